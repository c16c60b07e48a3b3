import { hashOfName } from '../../facts/name-hash.ts';

/** The hashes of the names in a file's uses and root names, each in the first free slot from its own. An empty slot holds 0. */
export type NameTable = Int32Array;

const SLOTS_PER_NAME = 1.6;

/** Of every string in the data. */
export function nameTableOf(data: unknown): NameTable {
  const hashes = new Set<number>();
  gather(data, hashes);
  const table = new Int32Array(Math.ceil(hashes.size * SLOTS_PER_NAME) + 1);
  for (const hash of hashes) table[slotOf(table, hash, 0, table.length)] = hash;
  return table;
}

/** The table may be a stretch of a longer array. */
export function holdsHash(table: NameTable, hash: number, start = 0, end = table.length): boolean {
  return table[slotOf(table, hash, start, end)] === hash;
}

/** The hashes that only the first table has. */
export function hashesGained(table: NameTable, former: NameTable): number[] {
  return [...table].filter((hash) => hash !== 0 && !holdsHash(former, hash));
}

function slotOf(table: NameTable, hash: number, start: number, end: number): number {
  let slot = start + (hash % (end - start));
  while (table[slot] !== 0 && table[slot] !== hash) slot = slot + 1 === end ? start : slot + 1;
  return slot;
}

function gather(value: unknown, hashes: Set<number>): void {
  if (typeof value === 'string') {
    hashes.add(hashOfName(value));
  } else if (Array.isArray(value)) {
    for (const item of value) if (typeof item !== 'number') gather(item, hashes);
  } else if (typeof value === 'object' && value !== null) {
    for (const key in value) gather((value as Record<string, unknown>)[key], hashes);
  }
}
