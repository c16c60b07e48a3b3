import type { Outline } from '../facts/file-facts.ts';
import type { ProjectInput, UserFinder } from '../facts/project-input.ts';
import { nothingLinked, startLinker } from './link/linker.ts';
import { followLoads, noConnections } from './loading/loading.ts';
import { openProject, type Project } from './lookup/project.ts';
import { Heap } from './store/heap.ts';
import { readGems, readModel, writeGems, writeModel, type LinkedGems } from './store/stored-model.ts';
import type { SourceFinder } from './store/stored-types.ts';

export type { SourceFinder };
export { recordReads } from './scopes/reads.ts';
export { notePlaceIn, readsVoidedBy } from './store/voided-reads.ts';

/** Is offered something as bytes, and need not have them written. */
export type Keeper = (write: () => Uint8Array[]) => void;

export interface Storage {
  /** What `keepGems` was given for the same gems and settings. */
  readonly linkedGems?: Uint8Array;
  readonly keepGems?: Keeper;
  /** For `restoreProject`. Not offered along with the gems, which would then be written twice. */
  readonly keepModel?: Keeper;
}

const heaps = new WeakMap<Uint8Array, Heap>();

/** Facts in, a linked graph out. The gems are linked first and by themselves, so that this can be stored. */
export function buildProject(input: ProjectInput, storage: Storage = {}): Project {
  const stored = storage.linkedGems && readGems(heapOf(storage.linkedGems), input.files);
  const gems = (stored?.root as LinkedGems | undefined) ?? linkGems(input, storage.keepGems);
  const { connections, state } = gems ?? { connections: noConnections(input.root), state: nothingLinked() };
  const { loading, added } = followLoads(input, connections, true);
  const { graph } = state;
  graph.history = startLinker(loading, state, added).link();
  // This lets go of the linker and its caches, which a huge model cannot spare room for while it is written.
  const project = openProject(loading, graph, { needsProof: true });
  if (stored || !gems) storage.keepModel?.(() => writeModel({ loading, graph }, stored));
  return project;
}

function linkGems(input: ProjectInput, keepGems: Keeper | undefined): LinkedGems | undefined {
  const { root, loadPaths, targetRuby, gems, isNeededByGems } = input;
  const files = input.files.filter(({ gem }) => gem !== undefined);
  if (files.length === 0 || isNeededByGems) return undefined;

  const linked = { connections: noConnections(root), state: nothingLinked() };
  const { loading, added } = followLoads(
    { root, files, loadPaths, targetRuby, gems, unreadPaths: [] },
    linked.connections,
    false,
  );
  startLinker(loading, linked.state, added).link();
  linked.state.graph.leavePlaceholdersOpen();
  keepGems?.(() => writeGems(linked));
  return linked;
}

function heapOf(bytes: Uint8Array): Heap {
  if (!heaps.has(bytes)) heaps.set(bytes, new Heap(bytes));
  return heaps.get(bytes)!;
}

/**
 * What `buildProject` would give, read from a model of the same files. `formerOutlines` has what the edited ones said
 * when it was linked, by path. Undefined if an edit calls for linking again.
 */
export function restoreProject(
  bytes: Uint8Array,
  sourceAt: SourceFinder,
  formerOutlines: ReadonlyMap<string, Outline>,
  findUsers?: UserFinder,
): Project | undefined {
  const model = readModel(heapOf(bytes), sourceAt, formerOutlines);
  return model && openProject(model.loading, model.graph, { needsProof: true, findUsers });
}
