import { holdsHash, type NameTable } from '../extraction/name-table.ts';
import type { PackedFacts } from '../extraction/pack-facts.ts';
import { Segment, SEGMENT_SUFFIX, writeSegment, type StoredFacts } from './segment.ts';
import type { Shelf } from './shelf.ts';

const MAX_SEGMENTS = 8;
/** One of this size does not count among those, and is rewritten only when it is mostly dead. */
const LARGE_SEGMENT = 16 * 1024 * 1024;
/** Until segments crowd, a save looks for dead records only if there are at most this many for each that it adds. */
const LOOKS_PER_RECORD = 100;

/** Facts by key. Each run adds one segment with what is new, so that an edit costs a write of its own size. */
export class FactStore {
  private readonly inMemory = new Map<string, StoredFacts>();
  private readonly unsaved = new Map<string, PackedFacts>();
  /** Newest first. */
  private segments: Segment[] = [];
  private lastFound: Segment | undefined;

  /** Without a shelf, facts last for this run. Those of `parent` are found here too. */
  constructor(
    private readonly shelf: Shelf | undefined,
    private readonly parent?: FactStore,
  ) {
    if (!shelf) return;
    for (const name of shelf.names().filter((each) => each.endsWith(SEGMENT_SUFFIX))) {
      const segment = Segment.read(shelf, name);
      if (segment) this.segments.unshift(segment);
      else shelf.remove(name);
    }
  }

  keys(): string[] {
    return [...new Set([...this.segments.flatMap(({ keys }) => keys), ...this.inMemory.keys()])];
  }

  has(key: string): boolean {
    // Files are asked for in much the order in which they were stored.
    if (this.lastFound?.has(key) || this.inMemory.has(key)) return true;
    const segment = this.segmentOf(key);
    this.lastFound = segment ?? this.lastFound;
    return !!segment || !!this.parent?.has(key);
  }

  get(key: string): StoredFacts | undefined {
    return this.inMemory.get(key) ?? this.segmentOf(key)?.get(key) ?? this.parent?.get(key);
  }

  namesOf(key: string): NameTable | undefined {
    return this.inMemory.get(key)?.names ?? this.segmentOf(key)?.namesOf(key) ?? this.parent?.namesOf(key);
  }

  /** The keys of the files whose name tables hold the hash. Some may be of contents that are gone. */
  *keysHolding(hash: number): Iterable<string> {
    for (const segment of this.segments) yield* segment.keysHolding(hash);
    for (const [key, { names }] of this.inMemory) if (holdsHash(names, hash)) yield key;
    if (this.parent) yield* this.parent.keysHolding(hash);
  }

  add(key: string, facts: PackedFacts): void {
    const { summary, names, uses } = facts;
    this.inMemory.set(key, { names, summary: () => summary, uses: () => uses });
    this.unsaved.set(key, facts);
  }

  /** Writes what was added. Records other than the live ones are dropped when their segment is next rewritten. */
  save(liveKeys: () => Iterable<string>): void {
    const { shelf } = this;
    if (!shelf || this.unsaved.size === 0) return;
    let keys: ReadonlySet<string> | undefined;
    const isLive = (key: string): boolean => (keys ??= new Set(liveKeys())).has(key);
    const merged = this.segmentsToMerge(isLive).filter((segment) => this.adopt(segment, isLive));
    if (writeSegment(shelf, this.unsaved)) for (const { name } of merged) shelf.remove(name);
    this.lastFound = undefined;
    this.segments = this.segments.filter((segment) => !merged.includes(segment));
    this.unsaved.clear();
  }

  /** Writes what was added and lets it go, to be read back as it is needed. */
  spill(): void {
    const { shelf, unsaved } = this;
    const name = shelf && unsaved.size > 0 ? writeSegment(shelf, unsaved) : undefined;
    const segment = name === undefined ? undefined : Segment.read(shelf!, name);
    if (!segment) return;
    this.segments.unshift(segment);
    for (const key of unsaved.keys()) this.inMemory.delete(key);
    unsaved.clear();
  }

  private segmentOf(key: string): Segment | undefined {
    for (const segment of this.segments) if (segment.has(key)) return segment;
    return undefined;
  }

  /** Those that are mostly dead, and the smaller half when there are too many. */
  private segmentsToMerge(isLive: (key: string) => boolean): Segment[] {
    const small = this.segments.filter(({ size }) => size < LARGE_SEGMENT).length;
    const crowded = small >= MAX_SEGMENTS ? small - MAX_SEGMENTS / 2 : 0;
    const records = this.segments.reduce((sum, { keys }) => sum + keys.length, 0);
    if (!crowded && records > LOOKS_PER_RECORD * this.unsaved.size) return [];
    const isMostlyDead = (segment: Segment): boolean => {
      const sizeOf = (keys: readonly string[]): number => keys.reduce((sum, key) => sum + segment.sizeOf(key), 0);
      return sizeOf(this.liveKeysIn(segment, isLive)) < sizeOf(segment.keys) / 2;
    };
    return this.segments
      .toSorted((a, b) => a.size - b.size)
      .filter((segment, rank) => rank < crowded || isMostlyDead(segment));
  }

  /** Takes the live records into memory, since their file is about to go. Returns whether all could be read. */
  private adopt(segment: Segment, isLive: (key: string) => boolean): boolean {
    return this.liveKeysIn(segment, isLive).every((key) => {
      const facts = readWhole(segment.get(key)!);
      if (facts) this.add(key, facts);
      return facts !== undefined;
    });
  }

  private liveKeysIn(segment: Segment, isLive: (key: string) => boolean): string[] {
    return segment.keys.filter((key) => isLive(key) && !this.inMemory.has(key) && this.segmentOf(key) === segment);
  }
}

/** Undefined if a part is lost. */
export function readWhole(record: StoredFacts): PackedFacts | undefined {
  const [summary, uses] = [record.summary(), record.uses()];
  return summary && uses && { names: record.names, summary, uses };
}
