import type { Outline } from '../../facts/file-facts.ts';
import type { SourceFile } from '../../facts/project-input.ts';
import type { IndexedBundle } from './bundle.ts';
import { layoutOf, mentionOf } from './gem-layout.ts';
import type { LocatedGem } from './locate-gems.ts';

/** What indexing the bundle came to. It holds until the project starts or stops mentioning a gem. */
export interface BundleManifest extends Pick<IndexedBundle, 'gems' | 'loadPaths'> {
  /** The indexed files of each installed gem, from its folder on. */
  readonly files: readonly (readonly [gem: string, paths: readonly string[]])[];

  /** For each mention that calls for a gem, the number of the project's files that have it. */
  readonly mentions: readonly (readonly [mention: string, files: number])[];
}

/** An edited file's outline, then and now. */
export interface OutlineChange {
  readonly file: SourceFile;
  readonly before: Outline;
}

export function manifestOf(
  bundle: IndexedBundle,
  located: readonly LocatedGem[],
  projectFiles: readonly SourceFile[],
): BundleManifest {
  const onDisk = located.filter((gem) => 'folder' in gem);
  const counts = new Map(onDisk.flatMap((gem) => layoutOf(gem).mentions.map((mention) => [mention, 0])));
  for (const { outline } of counts.size > 0 ? projectFiles : []) count(counts, outline, 1);
  const paths = new Map<string | undefined, string[]>(onDisk.map(({ name }) => [name, []]));
  for (const { gem, path } of bundle.files) paths.get(gem)!.push(path);
  const indexed = onDisk.filter(({ name }) => paths.get(name)!.length > 0);
  return {
    gems: bundle.gems,
    loadPaths: bundle.loadPaths,
    files: indexed
      .filter(({ kind }) => kind !== 'path')
      .map(({ name, folder }) => [name, paths.get(name)!.map((path) => path.slice(folder.length))]),

    mentions: [...counts],
  };
}

/** Whether the same gems would be indexed after the edits. */
export function callsForSameGems(manifest: BundleManifest, changes: readonly OutlineChange[]): boolean {
  const counts = new Map(manifest.mentions);
  for (const { file, before } of changes) {
    if (file.gem !== undefined && before.rootNames.join() !== file.outline.rootNames.join()) return false;
    count(counts, before, -1);
    count(counts, file.outline, 1);
  }
  return agree(manifest, counts);
}

/** The manifest with the mentions of these files. Undefined if they call for other gems. */
export function recounted(manifest: BundleManifest, projectFiles: readonly SourceFile[]): BundleManifest | undefined {
  const counts = new Map(manifest.mentions.map(([mention]) => [mention, 0]));
  for (const { outline } of projectFiles) count(counts, outline, 1);
  return agree(manifest, counts) ? { ...manifest, mentions: [...counts] } : undefined;
}

function agree({ mentions }: BundleManifest, counts: ReadonlyMap<string, number>): boolean {
  return mentions.every(([mention, files]) => files > 0 === counts.get(mention)! > 0);
}

function count(counts: Map<string, number>, { requiredFeatures, rootNames }: Outline, step: number): void {
  for (const mention of new Set([...requiredFeatures, ...rootNames].map(mentionOf))) {
    if (counts.has(mention)) counts.set(mention, counts.get(mention)! + step);
  }
}
