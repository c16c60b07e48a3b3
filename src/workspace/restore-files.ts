import type { Outline } from '../facts/file-facts.ts';
import type { SourceFile } from '../facts/project-input.ts';
import type { FactStore } from './cache/fact-store.ts';
import { callsForSameGems, type BundleManifest } from './gems/bundle-manifest.ts';
import { outlineIn, type IndexedSet, type Indexer, type Source, type SourceSet } from './indexing/indexer.ts';
import type { FileFailure } from './types/workspace.ts';

/** The working files of a snapshot as they are now, with no outline read but those of the edited ones. */
export interface RestoredFiles {
  fileOf(source: Source): SourceFile;
  /** Between them, their stores have the facts of all. */
  readonly sets: readonly SourceSet[];
  /** The paths of those that are no Ruby after all. */
  readonly withoutOutline: ReadonlySet<string>;
  /** What the edited files said when the snapshot was taken, by path. */
  readonly formerOutlines: ReadonlyMap<string, Outline>;
}

export interface Manifest {
  /** Stands for the build, the settings and the paths of the working files. */
  readonly label: string;
  /** The key of each working file's facts, in the order in which they were found. */
  readonly keys: readonly string[];
  /** Those of them that have no outline, by their place in `keys`. */
  readonly withoutOutline: readonly number[];
  readonly failures: readonly FileFailure[];
  readonly bundle: BundleManifest | undefined;
  /** The store of the facts that it was made from, if those are not on disk. */
  readonly store?: FactStore;
}

/** Undefined if facts are lost, or an edit changes which files count. */
export async function restoreFiles(
  manifest: Manifest,
  { store, sources }: SourceSet,
  indexer: Indexer,
): Promise<RestoredFiles | undefined> {
  const { keys, bundle, store: formerStore = store } = manifest;
  const withoutOutline = new Set(manifest.withoutOutline);
  const edited = new Map<Source, Outline>();
  for (let index = 0; index < sources.length; index++) {
    const [source, key] = [sources[index]!, keys[index]!];
    if (withoutOutline.has(index) ? source.key !== key : !formerStore.has(key)) return undefined;
    if (source.key === key) continue;
    const summary = formerStore.get(key)!.summary();
    if (!summary) return undefined;
    edited.set(source, outlineIn(summary));
  }

  const [{ files }] = (await indexer.index([{ store, sources: [...edited.keys()] }])) as [IndexedSet];
  if (files.length < edited.size) return undefined;
  const changes = [...edited.values()].map((before, index) => ({ before, file: files[index]! }));
  if (bundle && !callsForSameGems(bundle, changes)) return undefined;

  const editedFiles = new Map(files.map((file) => [file.path, file]));
  const kept = { store: formerStore, sources };
  return {
    fileOf: (source) => editedFiles.get(source.path) ?? indexer.storedFile(kept, source),
    sets: formerStore === store ? [kept] : [kept, { store, sources }],
    withoutOutline: new Set(manifest.withoutOutline.map((index) => sources[index]!.path)),
    formerOutlines: new Map(changes.map(({ file, before }) => [file.path, before])),
  };
}
