import type { PackedFacts } from '../extraction/pack-facts.ts';
import { readSegment, SEGMENT_SUFFIX, writeSegment, type Segment, type StoredFacts } from './segment.ts';
import type { Shelf } from './shelf.ts';

const MAX_SEGMENTS = 8;

/** Facts by key. Each run adds one segment with what is new, so that an edit costs a write of its own size. */
export class FactStore {
  private readonly shelf: Shelf | undefined;
  private readonly records = new Map<string, StoredFacts>();
  private readonly unsaved = new Map<string, PackedFacts>();
  private segments: Segment[] = [];

  /** Without a shelf, facts last for this run. Those of `parent` are found here too. */
  constructor(
    shelf: Shelf | undefined,
    private readonly parent?: FactStore,
  ) {
    this.shelf = shelf;
    if (!shelf) return;
    for (const name of shelf.names().filter((each) => each.endsWith(SEGMENT_SUFFIX))) {
      const segment = readSegment(shelf, name);
      if (segment) this.segments.push(segment);
      else shelf.remove(name);
      for (const [key, record] of segment?.records ?? []) this.records.set(key, record);
    }
  }

  keys(): string[] {
    return [...this.records.keys()];
  }

  get(key: string): StoredFacts | undefined {
    return this.records.get(key) ?? this.parent?.get(key);
  }

  add(key: string, facts: PackedFacts): void {
    const { summary, uses } = facts;
    this.records.set(key, { summary, size: summary.length + uses.length, uses: () => uses });
    this.unsaved.set(key, facts);
  }

  /** Writes what was added. Records other than `liveKeys` are dropped when their segment is next rewritten. */
  save(liveKeys: ReadonlySet<string>): void {
    if (!this.shelf || this.unsaved.size === 0) return;
    const merged = this.segmentsToMerge(liveKeys).filter((segment) => this.adopt(segment, liveKeys));
    if (writeSegment(this.shelf, this.unsaved)) for (const { name } of merged) this.shelf.remove(name);
    this.segments = this.segments.filter((segment) => !merged.includes(segment));
    this.unsaved.clear();
  }

  /** Those that are mostly dead, and the smaller half when there are too many. */
  private segmentsToMerge(liveKeys: ReadonlySet<string>): Segment[] {
    const crowded = this.segments.length >= MAX_SEGMENTS ? this.segments.length - MAX_SEGMENTS / 2 : 0;
    const sizeOf = (records: [string, StoredFacts][]): number => records.reduce((sum, [, { size }]) => sum + size, 0);
    const isMostlyDead = (segment: Segment): boolean =>
      sizeOf(this.liveRecords(segment, liveKeys)) < sizeOf([...segment.records]) / 2;
    return this.segments
      .toSorted((a, b) => a.size - b.size)
      .filter((segment, rank) => rank < crowded || isMostlyDead(segment));
  }

  /** Takes the live records into memory, since their file is about to go. Returns whether all could be read. */
  private adopt(segment: Segment, liveKeys: ReadonlySet<string>): boolean {
    return this.liveRecords(segment, liveKeys).every(([key, record]) => {
      const uses = record.uses();
      if (uses) this.add(key, { summary: record.summary, uses });
      return uses !== undefined;
    });
  }

  private liveRecords(segment: Segment, liveKeys: ReadonlySet<string>): [string, StoredFacts][] {
    return [...segment.records].filter(([key, record]) => liveKeys.has(key) && this.records.get(key) === record);
  }
}
