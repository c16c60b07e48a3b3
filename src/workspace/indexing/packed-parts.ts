import { readWhole } from '../cache/fact-store.ts';
import { RefusedFileError } from '../disk/errors.ts';
import { extractBlocking } from '../extraction/thread.ts';
import type { Source, SourceSet } from './indexer.ts';
import { optional } from '../disk/paths.ts';

const rebuiltSets = new WeakSet<SourceSet>();

/** A part of a file's facts from its store, or extracted again if the store has lost it. */
export function packedPart(part: 'summary' | 'uses', set: SourceSet, source: Source): Uint8Array {
  const stored = (): Uint8Array | undefined => set.store.get(source.key)?.[part]();
  let bytes = stored();
  if (!bytes && !rebuiltSets.has(set)) {
    rebuildLostFacts(set);
    bytes = stored();
  }
  if (!bytes) throw new RefusedFileError(`${source.path} and the cache both changed during the run`);
  return bytes;
}

/** The cache was damaged, or cleared under us. Leaves all the set's facts in memory, where that cannot happen again. */
function rebuildLostFacts(set: SourceSet): void {
  rebuiltSets.add(set);
  const lost: { key: string; content: Uint8Array }[] = [];
  for (const source of set.sources) {
    const { key } = source;
    const record = set.store.get(key);
    const facts = record && readWhole(record);
    if (facts) set.store.add(key, facts);
    const content = record && !facts ? optional(() => source.bytes()) : undefined;
    if (content) lost.push({ key, content });
  }
  for (const [index, extraction] of extractBlocking(lost.map(({ content }) => content))) {
    if (!('fault' in extraction)) set.store.add(lost[index]!.key, extraction);
  }
  set.store.save(() => set.store.keys());
}
