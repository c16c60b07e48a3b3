import type { Outline } from '../facts/file-facts.ts';
import type { SourceFile } from '../facts/project-input.ts';
import type { FactStore } from './cache/fact-store.ts';
import type { Snapshot } from './cache/snapshot.ts';
import { callsForSameGems, type BundleManifest } from './gems/bundle-manifest.ts';
import { outlineIn, type IndexedSet, type Indexer, type Source, type SourceSet } from './indexing/indexer.ts';
import type { FileFailure } from './types/workspace.ts';

/** The files of a snapshot as they are now, with no outline read but those of the edited ones. */
export interface RestoredFiles {
  readonly project: SourceFile[];
  readonly gems: SourceFile[];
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
}

/** A snapshot, and the store that has the facts that it was made from. */
export interface StoredProject extends Snapshot<Manifest> {
  readonly store: FactStore;
}

/** Undefined if facts are lost, or an edit changes which files count. `installed` are the files of installed gems. */
export async function restoreFiles(
  { manifest, store: formerStore }: StoredProject,
  { store, sources }: SourceSet,
  installed: readonly SourceSet[],
  indexer: Indexer,
): Promise<RestoredFiles | undefined> {
  const { keys, bundle } = manifest;
  const withoutOutline = new Set(manifest.withoutOutline);
  const kept: Source[] = [];
  const edited = new Map<Source, Outline>();
  for (const [index, source] of sources.entries()) {
    const former = formerStore.get(keys[index]!);
    const isEdited = source.key !== keys[index];
    if (withoutOutline.has(index) ? isEdited : !former) return undefined;
    if (withoutOutline.has(index)) continue;
    if (isEdited) edited.set(source, outlineIn(former!));
    else kept.push(source);
  }

  const [{ files }] = (await indexer.index([{ store, sources: [...edited.keys()] }])) as [IndexedSet];
  if (files.length < edited.size) return undefined;
  const changes = [...edited.values()].map((before, index) => ({ before, file: files[index]! }));
  if (bundle && !callsForSameGems(bundle, changes)) return undefined;

  const working = [...files, ...indexer.stored({ store: formerStore, sources: kept })];
  return {
    project: working.filter(({ gem }) => gem === undefined),
    gems: [...working.filter(({ gem }) => gem !== undefined), ...installed.flatMap((set) => indexer.stored(set))],
    formerOutlines: new Map(changes.map(({ file, before }) => [file.path, before])),
  };
}
