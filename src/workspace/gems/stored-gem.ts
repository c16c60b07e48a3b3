import type { Cache } from '../cache/cache.ts';
import { FactStore } from '../cache/fact-store.ts';
import type { Shelf } from '../cache/shelf.ts';
import { extractBlocking } from '../extraction/thread.ts';
import type { Source, SourceSet } from '../indexing/indexer.ts';
import { readBytes } from '../text/read-bytes.ts';
import type { GemOnDisk } from './locate-gems.ts';

/** The files of a gem that an earlier run indexed. Their store is opened when the first of them is needed. */
export function storedGem(gem: GemOnDisk, paths: readonly string[], cache: Cache, onLoss: () => void): SourceSet {
  let sources: Source[] | undefined;
  let store: FactStore | undefined;
  return {
    get sources() {
      return (sources ??= paths.map((ending) => sourceInGem(gem.folder + ending, gem.name)));
    },
    get store() {
      if (store) return store;
      const stored = new FactStore(shelfOfGem(gem, cache));
      if (paths.every((ending) => stored.has(gem.folder + ending))) return (store = stored);
      onLoss();
      return (store = extractedAgain(this.sources));
    },
  };
}

/** An installed file stays as it is, so its path is its key. */
export function sourceInGem(path: string, gem: string): Source {
  return { path, gem, key: path, bytes: () => readBytes(path) };
}

export function shelfOfGem({ folder, stamp }: GemOnDisk, cache: Cache): Shelf {
  return cache.shelf(`gem ${folder} ${stamp}`);
}

/** For this run only, since the files that were refused are not among them. */
function extractedAgain(sources: readonly Source[]): FactStore {
  const store = new FactStore(undefined);
  for (const [index, extraction] of extractBlocking(sources.map((source) => source.bytes()))) {
    if (!('fault' in extraction)) store.add(sources[index]!.key, extraction);
  }
  return store;
}
