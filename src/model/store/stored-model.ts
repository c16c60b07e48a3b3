import type { Outline } from '../../facts/file-facts.ts';
import type { SourceFile } from '../../facts/project-input.ts';
import { isInVocabulary } from '../../libraries/vocabulary.ts';
import type { Graph } from '../graph/graph.ts';
import type { LinkState } from '../link/linker.ts';
import { relink } from '../link/relink.ts';
import type { Connections, Loading } from '../loading/loading.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { HeapReader } from './heap-reader.ts';
import { writeHeap } from './heap-writer.ts';
import type { Heap } from './heap.ts';
import { OutlineEdit } from './outline-edit.ts';
import { describerFor, revivalsFor, type Anchor, type SourceFinder } from './stored-types.ts';

/** Loading and graph, as the linker leaves them. */
export interface LinkedModel {
  readonly loading: Loading;
  readonly graph: Graph;
}

/** The gems alone, ready for the project's files to be added. */
export interface LinkedGems {
  readonly connections: Connections;
  readonly state: LinkState;
}

export function writeGems(gems: LinkedGems): Uint8Array[] {
  return writeHeap(gems, describerFor(gems.connections.codebase));
}

/** Its root is a `LinkedGems`. */
export function readGems(heap: Heap, files: readonly SourceFile[]): HeapReader {
  const sources = new Map(files.map((file) => [file.path, file]));
  return new HeapReader(
    heap,
    revivalsFor((path) => sources.get(path)!, new Map()),
  );
}

/** The model as bytes, which hold no outline. To be called before any question is asked of it. */
export function writeModel(model: LinkedModel, gems: HeapReader | undefined): Uint8Array[] {
  return writeHeap(model, describerFor(model.loading.codebase), gems);
}

/**
 * The stored model, read as lookups come to its parts. `sourceAt` gives the files that it was linked from, and `formerOutlines`
 * has what those that were edited since said then. Undefined if an edit may change what the linker does.
 */
export function readModel(
  heap: Heap,
  sourceAt: SourceFinder,
  formerOutlines: ReadonlyMap<string, Outline>,
): LinkedModel | undefined {
  const edits = new Map<Anchor, OutlineEdit>();
  const changes = new Map<ProjectFile, OutlineEdit>();
  const model = new HeapReader(heap, revivalsFor(sourceAt, edits)).root as LinkedModel;
  const { loading, graph } = model;
  for (const [path, before] of formerOutlines) {
    const isAsked = (name: string): boolean => graph.history!.methods.has(name) || isInVocabulary(name);
    const file = loading.codebase.fileAt(path)!;
    const edit = file.isReadWhole ? undefined : OutlineEdit.between(before, file.outline, isAsked);
    if (!edit || (file.gem !== undefined && edit.added.size + edit.removed.size > 0)) return undefined;
    if (file.firstUnknownLoad !== undefined) file.firstUnknownLoad = edit.start(file.firstUnknownLoad);
    edits.set(path, edit).set(file, edit);
    if (edit.added.size + edit.removed.size > 0) changes.set(file, edit);
  }
  return changes.size === 0 || relink(loading, graph, changes) ? model : undefined;
}
