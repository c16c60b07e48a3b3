/** A map whose values are read from a heap when they are first asked for. */
export class LazyMap<Key, Value> extends Map<Key, Value> {
  private readonly unread = new Map<Key, number>();

  constructor(private readonly read: (word: number) => Value) {
    super();
  }

  setUnread(key: Key, word: number): void {
    super.set(key, undefined as Value);
    this.unread.set(key, word);
  }

  override get(key: Key): Value | undefined {
    const word = this.unread.get(key);
    if (word !== undefined) this.set(key, this.read(word));
    return super.get(key);
  }

  override set(key: Key, value: Value): this {
    this.unread.delete(key);
    return super.set(key, value);
  }

  override delete(key: Key): boolean {
    this.unread.delete(key);
    return super.delete(key);
  }

  override values(): MapIterator<Value> {
    this.readAll();
    return super.values();
  }

  override entries(): MapIterator<[Key, Value]> {
    this.readAll();
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.entries();
  }

  override forEach(visit: (value: Value, key: Key, map: Map<Key, Value>) => void): void {
    this.readAll();
    super.forEach(visit);
  }

  private readAll(): void {
    for (const key of this.unread.keys()) this.get(key);
  }
}
