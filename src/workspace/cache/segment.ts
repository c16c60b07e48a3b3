import { crc32 } from 'node:zlib';
import { holdsHash, type NameTable } from '../extraction/name-table.ts';
import type { PackedFacts } from '../extraction/pack-facts.ts';
import { childOf, optionalStats } from '../disk/paths.ts';
import { readPartOfFixed } from './fixed-files.ts';
import { bytesOf, uint32, uniqueName, type Shelf } from './shelf.ts';

/** A file's facts as JSON bytes, which may still be on disk. Each part is undefined if it turns out damaged or gone. */
export interface StoredFacts {
  readonly names: NameTable;
  summary(): Uint8Array | undefined;
  uses(): Uint8Array | undefined;
}

export const SEGMENT_SUFFIX = '.facts';
const PREFIX_LENGTH = 8;

/** The index has a row for each file, and one of zeros before them. Each row says where that file's parts end. */
const [NAMES_END, SUMMARY_END, SUMMARY_CHECKSUM, USES_END, USES_CHECKSUM, ROW] = [0, 1, 2, 3, 4, 5];

/**
 * A cache file with the facts of many source files. It never changes once written. Its layout:
 *
 *     head's length | head's checksum | head: count, index, name tables, keys | every file's summary and uses
 *
 * So a summary or uses are read when they are needed, each under a checksum of its own.
 */
export class Segment {
  readonly keys: readonly string[];
  private readonly index: Uint32Array;
  private readonly names: Int32Array;
  private readonly bodyStart: number;
  private readonly rows = new Map<string, number>();
  private readonly records = new Map<string, StoredFacts>();

  /** Undefined when the file is damaged or gone. */
  static read(shelf: Shelf, name: string): Segment | undefined {
    const path = childOf(shelf.folder, name);
    const size = optionalStats(path)?.size ?? 0;
    const prefix = readPartOfFixed(path, 0, PREFIX_LENGTH);
    if (!prefix || prefix.readUInt32LE() > size) return undefined;
    const head = readPartOfFixed(path, PREFIX_LENGTH, prefix.readUInt32LE());
    if (!head?.length || crc32(head) !== prefix.readUInt32LE(4)) return undefined;
    const segment = new Segment(path, name, size, head);
    return segment.bodyStart + segment.index.at(USES_END - ROW)! === size ? segment : undefined;
  }

  private constructor(
    private readonly path: string,
    readonly name: string,
    readonly size: number,
    head: Buffer,
  ) {
    const { buffer, byteOffset } = head;
    const index = (this.index = new Uint32Array(buffer, byteOffset + 4, ROW * (head.readUInt32LE() + 1)));
    this.names = new Int32Array(buffer, index.byteOffset + index.byteLength, index.at(NAMES_END - ROW));
    const keys = (this.keys = head.toString('utf8', 4 + index.byteLength + this.names.byteLength).split('\0'));
    this.bodyStart = PREFIX_LENGTH + head.length;
    for (let row = 0; row < keys.length; row++) this.rows.set(keys[row]!, ROW * (row + 1));
  }

  has(key: string): boolean {
    return this.rows.has(key);
  }

  /** In bytes. */
  sizeOf(key: string): number {
    const row = this.rows.get(key)!;
    return this.index[row + USES_END]! - this.index[row - ROW + USES_END]!;
  }

  namesOf(key: string): NameTable | undefined {
    const row = this.rows.get(key);
    return row === undefined
      ? undefined
      : this.names.subarray(this.index[row - ROW + NAMES_END], this.index[row + NAMES_END]);
  }

  /** The keys of the files whose name tables hold the hash. */
  keysHolding(hash: number): string[] {
    const { index, names, keys } = this;
    const found: string[] = [];
    for (let row = 0, start = 0; row < keys.length; row++) {
      const end = index[ROW * (row + 1) + NAMES_END]!;
      if (holdsHash(names, hash, start, end)) found.push(keys[row]!);
      start = end;
    }
    return found;
  }

  get(key: string): StoredFacts | undefined {
    const row = this.rows.get(key);
    if (row === undefined) return undefined;
    if (!this.records.has(key)) {
      this.records.set(key, {
        names: this.namesOf(key)!,
        summary: () => this.readPart(row - ROW + USES_END, row + SUMMARY_END, row + SUMMARY_CHECKSUM),
        uses: () => this.readPart(row + SUMMARY_END, row + USES_END, row + USES_CHECKSUM),
      });
    }
    return this.records.get(key);
  }

  /** Takes three places in the index. */
  private readPart(start: number, end: number, checksum: number): Uint8Array | undefined {
    const { index } = this;
    const bytes = readPartOfFixed(this.path, this.bodyStart + index[start]!, index[end]! - index[start]!);
    return bytes && crc32(bytes) === index[checksum] ? bytes : undefined;
  }
}

/** Gives its name, if it is in place. */
export function writeSegment(shelf: Shelf, records: ReadonlyMap<string, PackedFacts>): string | undefined {
  const facts = [...records.values()];
  const index = new Uint32Array(ROW * (facts.length + 1));
  facts.forEach(({ names, summary, uses }, place) => {
    const [former, row] = [ROW * place, ROW * (place + 1)];
    index[row + NAMES_END] = index[former + NAMES_END]! + names.length;
    index[row + SUMMARY_END] = index[former + USES_END]! + summary.length;
    index[row + SUMMARY_CHECKSUM] = crc32(summary);
    index[row + USES_END] = index[row + SUMMARY_END]! + uses.length;
    index[row + USES_CHECKSUM] = crc32(uses);
  });
  const head = Buffer.concat([
    uint32(facts.length),
    bytesOf(index),
    ...facts.map(({ names }) => bytesOf(names)),
    Buffer.from([...records.keys()].join('\0')),
  ]);
  const parts = [
    uint32(head.length),
    uint32(crc32(head)),
    head,
    ...facts.flatMap(({ summary, uses }) => [summary, uses]),
  ];
  const name = uniqueName() + SEGMENT_SUFFIX;
  return shelf.write(name, parts) ? name : undefined;
}
