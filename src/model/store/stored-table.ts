import { ENTRY_WORDS, hashOfId, hashOfText, slotCountFor, type WordSource } from './heap-format.ts';
import { idOfInstance } from './lazy-fields.ts';
import { LazyMap } from './lazy-map.ts';

/** A table to be written: its former entries, new values for some of those by their number, and further entries. */
export class TableChanges {
  constructor(
    readonly former: Int32Array,
    readonly replaced: ReadonlyMap<number, unknown>,
    readonly added: ReadonlyMap<unknown, unknown>,
  ) {}
}

const ABSENT = -1;
/** After so many searches for each key that it has, a table is cheaper as a plain map. */
const SEARCHES_PER_KEY = 2;

/**
 * A large map of objects in a heap, where each key is searched when it is first asked for. Until something needs all
 * its keys, the map itself holds only those that were found or set.
 */
export class StoredTable<Key> extends LazyMap<Key> {
  private readonly words: Int32Array;
  private readonly count: number;
  private readonly first: number;
  private hasAllKeys = false;
  private searches = 0;
  private addedCount = 0;

  constructor(source: WordSource, start: number) {
    super(source);
    this.words = source.words;
    this.count = source.words[start]!;
    this.first = start + 1;
  }

  override get size(): number {
    return this.hasAllKeys ? super.size : this.count + this.addedCount;
  }

  override has(key: Key): boolean {
    if (super.has(key)) return true;
    if (this.hasAllKeys) return false;
    if (++this.searches > SEARCHES_PER_KEY * this.count) {
      this.readKeys();
      return super.has(key);
    }
    const entry = this.entryOf(key);
    if (entry !== ABSENT) super.set(key, this.words[this.first + ENTRY_WORDS * entry + 1]);
    return entry !== ABSENT;
  }

  override get(key: Key): unknown {
    return super.get(key) ?? (!this.hasAllKeys && this.has(key) ? super.get(key) : undefined);
  }

  override set(key: Key, value: unknown): this {
    if (!this.has(key)) this.addedCount += 1;
    return super.set(key, value);
  }

  override delete(key: Key): boolean {
    if (!this.has(key)) return false;
    this.readKeys();
    return super.delete(key);
  }

  override keys(): MapIterator<Key> {
    this.readKeys();
    return super.keys();
  }

  override asRead(): object {
    if (this.hasAllKeys) return super.asRead();
    const replaced = new Map<number, unknown>();
    const added = new Map<Key, unknown>();
    for (const [key, value] of super.asRead() as Map<Key, unknown>) {
      const entry = this.entryOf(key);
      if (entry === ABSENT) added.set(key, value);
      else replaced.set(entry, value);
    }
    return new TableChanges(this.words.subarray(this.first, this.first + ENTRY_WORDS * this.count), replaced, added);
  }

  /** Puts every key in, in its order. */
  readKeys(): void {
    if (this.hasAllKeys) return;
    this.hasAllKeys = true;
    const { words, first, count } = this;
    const known = [...Map.prototype.entries.call(this)] as [Key, unknown][];
    this.clear();
    for (let at = first; at < first + ENTRY_WORDS * count; at += ENTRY_WORDS)
      super.set(this.source.read(words[at]!) as Key, words[at + 1]);
    for (const [key, value] of known) super.set(key, value);
  }

  private entryOf(key: Key): number {
    const { words, first, count } = this;
    const id = typeof key === 'string' ? undefined : idOfInstance(key);
    if (id === undefined && typeof key !== 'string') return ABSENT;
    const hash = id === undefined ? hashOfText(key as string) : hashOfId(id);
    const [slots, slotCount] = [first + ENTRY_WORDS * count, slotCountFor(count)];
    for (let slot = hash % slotCount; words[slots + slot] !== 0; slot = (slot + 1) % slotCount) {
      const entry = words[slots + slot]! - 1;
      const at = first + ENTRY_WORDS * entry;
      if (words[at + 2] === hash && this.source.read(words[at]!) === key) return entry;
    }
    return ABSENT;
  }
}
