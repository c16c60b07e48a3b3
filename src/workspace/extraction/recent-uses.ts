import { isAscii } from 'node:buffer';
import type { Uses } from '../../facts/file-facts.ts';
import { fromRows, type UsesInRows } from './uses-rows.ts';

/** In bytes of JSON, which become about five times as many on the heap. */
const BUDGET = 4 * 1024 * 1024;

/** The uses that were last asked for, as objects. All others stay packed, which bounds the heap. */
export class RecentUses {
  private young = new Map<string, { uses: Uses; size: number }>();
  private old = new Map<string, { uses: Uses; size: number }>();
  private youngSize = 0;

  get(path: string, load: () => Uint8Array): Uses {
    const known = this.young.get(path);
    if (known) return known.uses;
    const entry = this.old.get(path) ?? unpackUses(load());
    if (this.youngSize > BUDGET / 2) [this.old, this.young, this.youngSize] = [this.young, new Map(), 0];
    this.young.set(path, entry);
    this.youngSize += entry.size;
    return entry.uses;
  }
}

export function unpack(bytes: Uint8Array): unknown {
  // Decoding Latin-1 is a plain copy.
  const encoding = isAscii(bytes) ? 'latin1' : 'utf8';
  return JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding));
}

export function unpackUses(bytes: Uint8Array): { uses: Uses; size: number } {
  return { uses: fromRows(unpack(bytes) as UsesInRows), size: bytes.length };
}
