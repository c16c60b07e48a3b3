import { checkNumber, isRecording, markLog, noteRead, readsSince, type Read } from '../scopes/reads.ts';

/** A table of results. Taking one from it counts as reading all that was read between missing it and putting it in. */
class WatchedMemo<Key, Result> extends Map<Key, Result> {
  /** Where each key was first missed, in the check of that number. */
  declare misses: { readonly check: number; readonly places: Map<Key, number> } | undefined;
  declare reads: Map<Key, Read> | undefined;

  override has(key: Key): boolean {
    const isKnown = super.has(key);
    if (isKnown) this.noteHit(key);
    else this.noteMiss(key);
    return isKnown;
  }

  override get(key: Key): Result | undefined {
    const result = super.get(key);
    if (result !== undefined || super.has(key)) this.noteHit(key);
    else this.noteMiss(key);
    return result;
  }

  override set(key: Key, result: Result): this {
    if (typeof result === 'object' && super.get(key) === result) return this;
    const missedAt = this.misses?.check === checkNumber() ? this.misses.places.get(key) : undefined;
    const read = readsSince(missedAt ?? 0);
    if (read !== undefined) (this.reads ??= new Map()).set(key, read);
    watchTablesIn(result);
    return super.set(key, result);
  }

  private noteHit(key: Key): void {
    const read = this.reads?.get(key);
    if (read !== undefined) noteRead(read);
  }

  private noteMiss(key: Key): void {
    if (this.misses?.check !== checkNumber()) this.misses = { check: checkNumber(), places: new Map() };
    if (!this.misses.places.has(key)) this.misses.places.set(key, markLog());
  }
}

/**
 * While reads are recorded, makes a plain map a watched one, and so in turn the maps that are put into it, alone or as
 * the fields of a literal. So an analysis need only keep its results in `project.once`.
 */
export function watchTablesIn(value: unknown): void {
  if (typeof value !== 'object' || value === null || !isRecording()) return;
  if (Object.getPrototypeOf(value) !== Object.prototype) return watch(value);
  for (const key in value) watch((value as Record<string, unknown>)[key]);
}

function watch(value: unknown): void {
  if (value instanceof Map && Object.getPrototypeOf(value) === Map.prototype)
    Object.setPrototypeOf(value, WatchedMemo.prototype);
}
