import { UnreadWord, type WordSource } from './heap-format.ts';

/**
 * A map of objects, each of which is read from a heap when it is first asked for. Until then, it is there as its word.
 */
export class LazyMap<Key> extends Map<Key, unknown> {
  constructor(protected readonly source: WordSource) {
    super();
  }

  override get(key: Key): unknown {
    let value = super.get(key);
    if (typeof value === 'number') super.set(key, (value = this.source.read(value)));
    return value;
  }

  /** What to store for it. */
  asRead(): object {
    const state = new Map<Key, unknown>();
    super.forEach((value, key) => state.set(key, typeof value === 'number' ? new UnreadWord(value) : value));
    return state;
  }

  override *values(): MapIterator<unknown> {
    for (const key of this.keys()) yield this.get(key);
  }

  override *entries(): MapIterator<[Key, unknown]> {
    for (const key of this.keys()) yield [key, this.get(key)];
  }

  override [Symbol.iterator](): MapIterator<[Key, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, key: Key, map: Map<Key, unknown>) => void): void {
    for (const key of this.keys()) visit(this.get(key), key, this);
  }
}
