import { crc32 } from 'node:zlib';
import type { PackedFacts } from '../extraction/pack-facts.ts';
import { childOf, optionalStats } from '../disk/paths.ts';
import { uint32, uniqueName, type Shelf } from './shelf.ts';

/** A file's facts as JSON bytes, whose larger part may still be on disk. */
export interface StoredFacts {
  readonly summary: Uint8Array;
  readonly size: number;
  /** Undefined when the bytes turn out to be damaged or gone. */
  uses(): Uint8Array | undefined;
}

/**
 * A cache file with the facts of many source files. It never changes once written. Its layout:
 *
 *     head's length | head's checksum | head: index, line end, every summary | every file's uses
 *
 * So one read gives all outlines, and uses are read one by one, each under a checksum of its own.
 */
export interface Segment {
  readonly name: string;
  readonly size: number;
  readonly records: ReadonlyMap<string, StoredFacts>;
}

type IndexEntry = [key: string, summaryLength: number, usesLength: number, usesChecksum: number];

export const SEGMENT_SUFFIX = '.facts';
const PREFIX_LENGTH = 8;
/** A run that wants this many uses of a segment probably wants them all. */
const READS_BEFORE_READING_ALL = 200;

/** Undefined when the file is damaged or gone. */
export function readSegment(shelf: Shelf, name: string): Segment | undefined {
  const size = optionalStats(childOf(shelf.folder, name))?.size ?? 0;
  const prefix = shelf.readPart(name, 0, PREFIX_LENGTH);
  if (!prefix || prefix.readUInt32LE() > size) return undefined;
  const head = shelf.readPart(name, PREFIX_LENGTH, prefix.readUInt32LE());
  if (!head?.length || crc32(head) !== prefix.readUInt32LE(4)) return undefined;

  let whole: Buffer | undefined;
  let reads = 0;
  const readUses = (start: number, length: number, checksum: number): Buffer | undefined => {
    if (++reads === READS_BEFORE_READING_ALL) whole = shelf.read(name);
    const bytes = whole?.subarray(start, start + length) ?? shelf.readPart(name, start, length);
    return bytes && crc32(bytes) === checksum ? bytes : undefined;
  };

  const records = new Map<string, StoredFacts>();
  let summaryStart = head.indexOf('\n') + 1;
  let nextUses = PREFIX_LENGTH + head.length;
  const index = JSON.parse(head.toString('utf8', 0, summaryStart)) as IndexEntry[];
  for (const [key, summaryLength, usesLength, checksum] of index) {
    const usesStart = nextUses;
    records.set(key, {
      summary: head.subarray(summaryStart, summaryStart + summaryLength),
      size: summaryLength + usesLength,
      uses: () => readUses(usesStart, usesLength, checksum),
    });
    summaryStart += summaryLength;
    nextUses += usesLength;
  }
  return nextUses === size ? { name, size, records } : undefined;
}

/** Returns whether the segment is in place. */
export function writeSegment(shelf: Shelf, records: ReadonlyMap<string, PackedFacts>): boolean {
  const index = [...records].map(([key, { summary, uses }]): IndexEntry => [
    key,
    summary.length,
    uses.length,
    crc32(uses),
  ]);
  const facts = [...records.values()];
  const head = Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), ...facts.map(({ summary }) => summary)]);
  const parts = [uint32(head.length), uint32(crc32(head)), head, ...facts.map(({ uses }) => uses)];
  return shelf.write(uniqueName() + SEGMENT_SUFFIX, parts);
}
