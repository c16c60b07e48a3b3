import { crc32 } from 'node:zlib';
import type { NameTable } from '../extraction/name-table.ts';
import type { PackedFacts } from '../extraction/pack-facts.ts';
import { childOf, optionalStats } from '../disk/paths.ts';
import { bytesOf, uint32, uniqueName, type Shelf } from './shelf.ts';

/** A file's facts as JSON bytes, whose larger part may still be on disk. */
export interface StoredFacts {
  readonly summary: Uint8Array;
  readonly names: NameTable;
  /** Undefined when the bytes turn out to be damaged or gone. */
  uses(): Uint8Array | undefined;
}

export const SEGMENT_SUFFIX = '.facts';
const PREFIX_LENGTH = 8;

/** The index has a row for each file, and one of zeros before them. Each row says where that file's parts end. */
const [NAMES_END, SUMMARY_END, USES_END, USES_CHECKSUM, ROW] = [0, 1, 2, 3, 4];

/**
 * A cache file with the facts of many source files. It never changes once written. Its layout:
 *
 *     head's length | head's checksum | head: count, index, name tables, summaries, keys | every file's uses
 *
 * So one read gives all outlines, and uses are read one by one, each under a checksum of its own.
 */
export class Segment {
  readonly keys: readonly string[];
  private readonly index: Uint32Array;
  private readonly names: Int32Array;
  private readonly summaries: Buffer;
  private readonly usesStart: number;
  private readonly rows = new Map<string, number>();
  private readonly records = new Map<string, StoredFacts>();

  /** Undefined when the file is damaged or gone. */
  static read(shelf: Shelf, name: string): Segment | undefined {
    const size = optionalStats(childOf(shelf.folder, name))?.size ?? 0;
    const prefix = shelf.readPart(name, 0, PREFIX_LENGTH);
    if (!prefix || prefix.readUInt32LE() > size) return undefined;
    const head = shelf.readPart(name, PREFIX_LENGTH, prefix.readUInt32LE());
    if (!head?.length || crc32(head) !== prefix.readUInt32LE(4)) return undefined;
    const segment = new Segment(shelf, name, size, head);
    return segment.usesStart + segment.index.at(USES_END - ROW)! === size ? segment : undefined;
  }

  private constructor(
    private readonly shelf: Shelf,
    readonly name: string,
    readonly size: number,
    head: Buffer,
  ) {
    const { buffer, byteOffset } = head;
    const index = (this.index = new Uint32Array(buffer, byteOffset + 4, ROW * (head.readUInt32LE() + 1)));
    this.names = new Int32Array(buffer, index.byteOffset + index.byteLength, index.at(NAMES_END - ROW));
    this.summaries = head.subarray(4 + index.byteLength + this.names.byteLength);
    this.keys = this.summaries.toString('utf8', index.at(SUMMARY_END - ROW)).split('\0');
    this.usesStart = PREFIX_LENGTH + head.length;
    this.keys.forEach((key, row) => this.rows.set(key, ROW * (row + 1)));
  }

  has(key: string): boolean {
    return this.rows.has(key);
  }

  /** In bytes. */
  sizeOf(key: string): number {
    const { index } = this;
    const row = this.rows.get(key)!;
    const length = (column: number): number => index[row + column]! - index[row - ROW + column]!;
    return length(SUMMARY_END) + length(USES_END);
  }

  get(key: string): StoredFacts | undefined {
    const row = this.rows.get(key);
    if (row === undefined) return undefined;
    if (!this.records.has(key)) this.records.set(key, this.recordAt(row));
    return this.records.get(key);
  }

  private recordAt(row: number): StoredFacts {
    const { index, names, summaries, shelf, name, usesStart } = this;
    const former = row - ROW;
    return {
      summary: summaries.subarray(index[former + SUMMARY_END], index[row + SUMMARY_END]),
      names: names.subarray(index[former + NAMES_END], index[row + NAMES_END]),
      uses() {
        const start = index[former + USES_END]!;
        const bytes = shelf.readPart(name, usesStart + start, index[row + USES_END]! - start);
        return bytes && crc32(bytes) === index[row + USES_CHECKSUM] ? bytes : undefined;
      },
    };
  }
}

/** Gives its name, if it is in place. */
export function writeSegment(shelf: Shelf, records: ReadonlyMap<string, PackedFacts>): string | undefined {
  const facts = [...records.values()];
  const index = new Uint32Array(ROW * (facts.length + 1));
  facts.forEach(({ names, summary, uses }, place) => {
    const [former, row] = [ROW * place, ROW * (place + 1)];
    index[row + NAMES_END] = index[former + NAMES_END]! + names.length;
    index[row + SUMMARY_END] = index[former + SUMMARY_END]! + summary.length;
    index[row + USES_END] = index[former + USES_END]! + uses.length;
    index[row + USES_CHECKSUM] = crc32(uses);
  });
  const head = Buffer.concat([
    uint32(facts.length),
    bytesOf(index),
    ...facts.map(({ names }) => bytesOf(names)),
    ...facts.map(({ summary }) => summary),
    Buffer.from([...records.keys()].join('\0')),
  ]);
  const parts = [uint32(head.length), uint32(crc32(head)), head, ...facts.map(({ uses }) => uses)];
  const name = uniqueName() + SEGMENT_SUFFIX;
  return shelf.write(name, parts) ? name : undefined;
}
