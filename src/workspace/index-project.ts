import type { SourceFile } from '../facts/project-input.ts';
import type { IndexedSet, Indexer } from './indexing/indexer.ts';
import { absolute, optionalStats } from './disk/paths.ts';
import type { WorkingFiles } from './indexing/working-files.ts';

/** The project's own files, and whatever its lone files reach through `require_relative`. */
export async function indexProject(
  workingFiles: WorkingFiles,
  loneFiles: readonly string[],
  indexer: Indexer,
): Promise<IndexedSet> {
  const sets = await indexer.index([workingFiles.sourcesOf()]);
  const lone = new Set(loneFiles);
  let reached = sets.flatMap(({ files }) => files).filter(({ path }) => lone.has(path));
  while (reached.length > 0) {
    const sources = reached.flatMap(requiredNeighbours).flatMap((path) => workingFiles.add(path) ?? []);
    sets.push(...(await indexer.index([{ store: workingFiles.store, sources }])));
    reached = sets.at(-1)!.files;
  }
  return {
    files: sets.flatMap(({ files }) => files),
    failures: sets.flatMap(({ failures }) => failures),
    isRepeatable: sets.every(({ isRepeatable }) => isRepeatable),
  };
}

function requiredNeighbours({ path, outline }: SourceFile): string[] {
  return outline.relativeFeatures
    .map((feature) => absolute(path, '..', feature.endsWith('.rb') ? feature : `${feature}.rb`))
    .filter(optionalStats);
}
