import type { Stats } from 'node:fs';
import { bytesOf } from './shelf.ts';

type Stamp = Pick<Stats, 'size' | 'mtimeMs' | 'ctimeMs' | 'ino'>;

/** What a file held when it had this stamp. */
export interface Stamped extends Stamp {
  readonly path: string;
  readonly hash: string;
  readonly hasErbTags: boolean;
}

const [SIZE, MODIFIED, CHANGED, INODE, HAS_ERB_TAGS, ROW] = [0, 1, 2, 3, 4, 5];

/** Stamps as an earlier run stored them: their count, a row of numbers for each, and then each one's path and hash. */
export class StampTable {
  private readonly numbers: Float64Array;
  private readonly texts: readonly string[];
  private rowsByPath: Map<string, number> | undefined;
  /** Files are asked for in much the same order each time. */
  private next = 0;

  constructor(bytes: Buffer | undefined) {
    this.numbers = new Float64Array(ROW * (bytes?.readDoubleLE() ?? 0));
    const textStart = Float64Array.BYTES_PER_ELEMENT + this.numbers.byteLength;
    bytes?.copy(bytesOf(this.numbers), 0, Float64Array.BYTES_PER_ELEMENT, textStart);
    this.texts = bytes?.toString('utf8', textStart).split('\0') ?? [];
  }

  /** Undefined unless the file had this very stamp. */
  rowOf(path: string, { size, mtimeMs, ctimeMs, ino }: Stamp): number | undefined {
    const { numbers } = this;
    const row = this.texts[2 * this.next] === path ? this.next : this.search(path);
    if (row === undefined) return undefined;
    this.next = row + 1;
    const at = ROW * row;
    const hasSameTimes = numbers[at + MODIFIED] === mtimeMs && numbers[at + CHANGED] === ctimeMs;
    return hasSameTimes && numbers[at + SIZE] === size && numbers[at + INODE] === ino ? row : undefined;
  }

  hashAt(row: number): string {
    return this.texts[2 * row + 1]!;
  }

  hasErbTagsAt(row: number): boolean {
    return this.numbers[ROW * row + HAS_ERB_TAGS] === 1;
  }

  /** The bytes of a table with these entries, of which a number is a row of this one. */
  rewrittenAs(entries: readonly (Stamped | number)[]): Uint8Array[] {
    const numbers = new Float64Array(ROW * entries.length);
    const texts: string[] = [];
    entries.forEach((entry, row) => {
      if (typeof entry === 'number') {
        numbers.set(this.numbers.subarray(ROW * entry, ROW * (entry + 1)), ROW * row);
        texts.push(this.texts[2 * entry]!, this.hashAt(entry));
      } else {
        numbers.set([entry.size, entry.mtimeMs, entry.ctimeMs, entry.ino, Number(entry.hasErbTags)], ROW * row);
        texts.push(entry.path, entry.hash);
      }
    });
    const count = Buffer.alloc(Float64Array.BYTES_PER_ELEMENT);
    count.writeDoubleLE(entries.length);
    return [count, bytesOf(numbers), Buffer.from(texts.join('\0'))];
  }

  private search(path: string): number | undefined {
    if (!this.rowsByPath) {
      this.rowsByPath = new Map();
      for (let row = 0; 2 * row < this.texts.length; row++) this.rowsByPath.set(this.texts[2 * row]!, row);
    }
    return this.rowsByPath.get(path);
  }
}
