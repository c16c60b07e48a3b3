import { RefusedFileError } from '../disk/errors.ts';
import { extractBlocking } from '../extraction/thread.ts';
import type { Source, SourceSet } from './indexer.ts';
import { optional } from '../disk/paths.ts';

const rebuiltSets = new WeakSet<SourceSet>();

/** A file's uses from its store, or extracted again if the store has lost them. */
export function packedUses(set: SourceSet, source: Source): Uint8Array {
  const stored = (): Uint8Array | undefined => set.store.get(source.key)?.uses();
  let uses = stored();
  if (!uses && !rebuiltSets.has(set)) {
    rebuildLostUses(set);
    uses = stored();
  }
  if (!uses) throw new RefusedFileError(`${source.path} and the cache both changed during the run`);
  return uses;
}

/** The cache was damaged, or cleared under us. Leaves all the set's uses in memory, where that cannot happen again. */
function rebuildLostUses(set: SourceSet): void {
  rebuiltSets.add(set);
  const lost: { key: string; content: Uint8Array }[] = [];
  for (const source of set.sources) {
    const { key } = source;
    const record = set.store.get(key);
    const uses = record?.uses();
    if (record && uses) set.store.add(key, { ...record, uses });
    const content = record && !uses ? optional(() => source.bytes()) : undefined;
    if (content) lost.push({ key, content });
  }
  for (const [index, extraction] of extractBlocking(lost.map(({ content }) => content))) {
    if (!('fault' in extraction)) set.store.add(lost[index]!.key, extraction);
  }
  set.store.save(() => set.store.keys());
}
