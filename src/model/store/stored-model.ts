import type { Outline } from '../../facts/file-facts.ts';
import type { SourceFile } from '../../facts/project-input.ts';
import { isInVocabulary } from '../../libraries/vocabulary.ts';
import type { Graph } from '../graph/graph.ts';
import type { LinkState } from '../link/linker.ts';
import { relinkMethods } from '../link/relink-methods.ts';
import type { Connections, Loading } from '../loading/loading.ts';
import { HeapReader } from './heap-reader.ts';
import { writeHeap } from './heap-writer.ts';
import type { Heap } from './heap.ts';
import { OutlineEdit } from './outline-edit.ts';
import { describerFor, revivalsFor } from './stored-types.ts';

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
 * The stored model, read as lookups come to its parts. `files` are those that it was linked from, and `formerOutlines`
 * has what those that were edited since said then. Undefined if an edit may change what the linker does.
 */
export function readModel(
  heap: Heap,
  files: readonly SourceFile[],
  formerOutlines: ReadonlyMap<string, Outline>,
): LinkedModel | undefined {
  const sources = new Map(files.map((file) => [file.path, file]));
  const edits = new Map<string, OutlineEdit>();
  const model = new HeapReader(
    heap,
    revivalsFor((path) => sources.get(path)!, edits),
  ).root as LinkedModel;
  const { loading, graph } = model;
  for (const [path, before] of formerOutlines) {
    const isAsked = (name: string): boolean => graph.askedMethods.has(name) || isInVocabulary(name);
    const edit = OutlineEdit.between(before, sources.get(path)!.outline, isAsked);
    if (!edit) return undefined;
    if (sources.get(path)!.gem !== undefined && edit.added.size > 0) return undefined;
    edits.set(path, edit);
  }
  if ([...edits.keys()].some((path) => loading.codebase.fileAt(path)!.isReadWhole)) return undefined;
  const changed = [...edits].filter(([, { added, removed }]) => added.size + removed.size > 0);
  relinkMethods(loading, graph, new Map(changed.map(([path, edit]) => [loading.codebase.fileAt(path)!, edit])));
  return model;
}
