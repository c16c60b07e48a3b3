import type { Outline } from '../facts/file-facts.ts';
import type { ProjectInput } from '../facts/project-input.ts';
import { link } from './link/linker.ts';
import { followLoads } from './loading/loading.ts';
import { openProject, type Project } from './lookup/project.ts';
import { Heap } from './store/heap-reader.ts';
import { readModel, writeModel } from './store/stored-model.ts';

const heaps = new WeakMap<Uint8Array, Heap>();

/** Facts in, a linked graph out. `keep` may write the model out as bytes, for `restoreProject`. */
export function buildProject(input: ProjectInput, keep?: (write: () => Uint8Array[]) => void): Project {
  const loading = followLoads(input);
  const graph = link(loading);
  keep?.(() => writeModel({ loading, graph }));
  return openProject(loading, graph, { needsProof: true });
}

/**
 * What `buildProject` would give, read from a model of the same files. `formerOutlines` has what the edited ones said
 * when it was linked, by path. Undefined if an edit calls for linking again.
 */
export function restoreProject(
  bytes: Uint8Array,
  input: ProjectInput,
  formerOutlines: ReadonlyMap<string, Outline>,
): Project | undefined {
  if (!heaps.has(bytes)) heaps.set(bytes, new Heap(bytes));
  const model = readModel(heaps.get(bytes)!, input.files, formerOutlines);
  return model && openProject(model.loading, model.graph, { needsProof: true });
}
