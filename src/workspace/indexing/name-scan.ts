import { hashesOfNames } from '../../facts/name-hash.ts';
import type { Source, SourceSet } from './indexer.ts';

const indexes = new WeakMap<readonly Source[], Map<string, string[]>>();

/** The paths of the files that may use one of the names, from the stores' name tables alone. */
export function* pathsUsing(names: readonly string[], sets: Iterable<SourceSet>): Iterable<string> {
  const hashes = new Set(hashesOfNames(names));
  for (const { store, sources } of sets) {
    for (const hash of hashes) for (const key of store.keysHolding(hash)) yield* pathsByKey(sources).get(key) ?? [];
  }
}

/** Files of the same content share a key. */
function pathsByKey(sources: readonly Source[]): Map<string, string[]> {
  let index = indexes.get(sources);
  if (index) return index;
  indexes.set(sources, (index = new Map()));
  for (const { key, path } of sources) if (!index.get(key)?.push(path)) index.set(key, [path]);
  return index;
}
