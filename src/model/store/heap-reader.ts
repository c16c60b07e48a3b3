import {
  CONSTANTS,
  FIRST_RECORD,
  LIST,
  MAP,
  NUMBER,
  TABLE,
  TAG,
  TAG_BITS,
  TAG_MASK,
  UnreadWord,
  type Fields,
  type Shape,
  type WordSource,
} from './heap-format.ts';
import type { Heap } from './heap.ts';
import { deferField, lazyInstance, lazyLiteral, ownKeysOf, UNREAD, valuesOf } from './lazy-fields.ts';
import { LazyMap } from './lazy-map.ts';
import { StoredTable } from './stored-table.ts';

/** How the objects of one type come back. */
export type Revival =
  /** An instance of a class, each of whose fields is read when it is first asked for. */
  | { readonly prototype: object }
  /**
   * Whatever the fields stand for. One that `isDeferred` is revived only once the literal that holds it is asked for
   * it.
   */
  | { readonly isDeferred?: true; revive(fields: never): object };

export interface Revivals {
  readonly types: Readonly<Record<string, Revival>>;
  /** Told of each object literal once it is whole. */
  readLiteral?(fields: Fields): void;
}

/** Up to this size, a map is cheaper read whole. */
const SMALL_MAP = 2;

/** Gives objects of its own: changing them leaves the heap as it is. */
export class HeapReader implements WordSource {
  readonly words: Int32Array;
  /** By id, the place in `objects` of what has been read, counted from 1. Untouched, such a table costs nothing. */
  private readonly places: Int32Array;
  private readonly objects: object[] = [];
  private readonly ids: number[] = [];
  private readonly deferredShapes: readonly boolean[];

  constructor(
    readonly heap: Heap,
    private readonly revivals: Revivals,
  ) {
    this.words = heap.words;
    this.places = new Int32Array(heap.positions.length);
    const isDeferred = heap.shapes.map(({ type }) => 'isDeferred' in (revivals.types[type] ?? {}));
    this.deferredShapes = [...Array.from({ length: FIRST_RECORD }, () => false), ...isDeferred];
  }

  read(word: number): unknown {
    const payload = word >> TAG_BITS;
    switch (word & TAG_MASK) {
      case TAG.object: {
        if (payload === 0) return [];
        const place = this.places[payload]!;
        return place > 0 ? this.objects[place - 1] : this.readObject(payload);
      }
      case TAG.string:
        return this.heap.string(payload);
      case TAG.constant:
        return CONSTANTS[payload];
      default:
        return payload;
    }
  }

  get root(): unknown {
    return this.read((this.heap.root << TAG_BITS) | TAG.object);
  }

  forEachRead(visit: (object: object, id: number) => void): void {
    this.objects.forEach((object, index) => visit(object, this.ids[index]!));
  }

  /** The object of this id as it is now, with nothing more read for it. Undefined for one that has not changed. */
  currentStateOf(id: number, object: object): object | undefined {
    const { positions, words, shapes } = this.heap;
    const start = positions[id]! + 1;
    if (words[start - 1] === MAP && this.isMapAsStored(object as Map<unknown, unknown>, start)) return undefined;
    if (object instanceof LazyMap) return object.asRead();
    const shape = shapes[words[start - 1]! - FIRST_RECORD];
    if (!shape) return object;
    const revival = this.revivals.types[shape.type];
    if (revival && !('prototype' in revival)) return undefined;
    const { keys } = shape;
    const ownKeys = ownKeysOf(object);
    let index = 0;
    while (index < keys.length && this.isFieldAsStored(object, keys, index, start)) index++;
    if (index === keys.length && ownKeys.length === (revival ? 0 : keys.length)) return undefined;

    const state = Object.create(revival?.prototype ?? Object.prototype) as Fields;
    keys.forEach((key, place) => {
      const isAsStored = this.isFieldAsStored(object, keys, place, start);
      state[key] = isAsStored ? new UnreadWord(words[start + place]!) : (object as Fields)[key];
    });
    for (const key of ownKeys) if (!Object.hasOwn(state, key)) state[key] = (object as Fields)[key];
    return state;
  }

  private isFieldAsStored(object: object, keys: readonly string[], index: number, start: number): boolean {
    const word = this.heap.words[start + index]!;
    const values = valuesOf(object);
    if (values) return values[index] === UNREAD || this.isAsStored(values[index], word);
    return this.isDeferred(word) || this.isAsStored((object as Fields)[keys[index]!], word);
  }

  private isMapAsStored(map: Map<unknown, unknown>, start: number): boolean {
    const { words } = this.heap;
    if (words[start] !== 2 * map.size) return false;
    const isLazy = map instanceof LazyMap;
    let at = start + 1;
    let isSame = true;
    Map.prototype.forEach.call(map, (value, key) => {
      const isUnread = isLazy && value === words[at + 1];
      isSame &&= this.isAsStored(key, words[at]!) && (isUnread || this.isAsStored(value, words[at + 1]!));
      at += 2;
    });
    return isSame;
  }

  private isAsStored(value: unknown, word: number): boolean {
    if ((word & TAG_MASK) !== TAG.object) return value === this.read(word);
    const id = word >> TAG_BITS;
    if (!Array.isArray(value)) return this.places[id]! > 0 && value === this.read(word);
    const { positions, words } = this.heap;
    const start = positions[id]!;
    const isAsLong = words[start] === LIST && words[start + 1] === value.length;
    return isAsLong && value.every((item, index) => this.isAsStored(item, words[start + 2 + index]!));
  }

  private readObject(id: number): unknown {
    const { positions, words, shapes } = this.heap;
    const start = positions[id]! + 1;
    const shape = words[start - 1]!;
    if (shape >= FIRST_RECORD) return this.readRecord(id, shapes[shape - FIRST_RECORD]!, start);
    if (shape === TABLE) return this.readTable(id, start);
    const end = start + 1 + words[start]!;
    if (shape === MAP) return this.readMap(id, start + 1, end);
    const values: unknown[] = [];
    for (let at = start + 1; at < end; at++) values.push(this.read(words[at]!));
    if (shape === LIST) return values;
    return shape === NUMBER ? Number(values[0]) : this.keep(id, new Set(values));
  }

  private readMap(id: number, start: number, end: number): Map<unknown, unknown> {
    const { words } = this.heap;
    let isLazy = end - start > 2 * SMALL_MAP;
    for (let at = start + 1; at < end; at += 2) isLazy &&= (words[at]! & TAG_MASK) === TAG.object;
    const map = this.keep(id, isLazy ? new LazyMap(this) : new Map());
    for (let at = start; at < end; at += 2)
      map.set(this.read(words[at]!), isLazy ? words[at + 1] : this.read(words[at + 1]!));
    return map;
  }

  private readTable(id: number, start: number): Map<unknown, unknown> {
    const { positions, words, shapes } = this.heap;
    const table = this.keep(id, new StoredTable(this, start));
    const key = words[start + 1]!;
    const shape = (key & TAG_MASK) === TAG.object && shapes[words[positions[key >> TAG_BITS]!]! - FIRST_RECORD];
    // Only a text or an instance can be found by its hash.
    const isHashed =
      (key & TAG_MASK) === TAG.string || (shape && 'prototype' in (this.revivals.types[shape.type] ?? {}));
    if (!isHashed) table.readKeys();
    return table;
  }

  private readRecord(id: number, shape: Shape, start: number): object {
    const { type, keys } = shape;
    if (type === '') return this.readLiteral(id, keys, start);
    const revival = this.revivals.types[type]!;
    if ('prototype' in revival) return this.keep(id, lazyInstance(shape, revival.prototype, this, id, start));
    const fields: Fields = {};
    for (let index = 0; index < keys.length; index++) fields[keys[index]!] = this.read(this.words[start + index]!);
    // Reading the fields may have led back to this object.
    const place = this.places[id]!;
    return place > 0 ? this.objects[place - 1]! : this.keep(id, revival.revive(fields as never));
  }

  private readLiteral(id: number, keys: readonly string[], start: number): object {
    const { words } = this.heap;
    const fields: Fields = this.keep(id, lazyLiteral(this, start));
    for (let index = 0; index < keys.length; index++) {
      const word = words[start + index]!;
      if (this.isDeferred(word)) deferField(fields, keys[index]!, index);
      else fields[keys[index]!] = this.read(word);
    }
    this.revivals.readLiteral?.(fields);
    return fields;
  }

  private isDeferred(word: number): boolean {
    const { positions, words } = this.heap;
    return (word & TAG_MASK) === TAG.object && this.deferredShapes[words[positions[word >> TAG_BITS]!]!]!;
  }

  private keep<Kept extends object>(id: number, object: Kept): Kept {
    this.places[id] = this.objects.push(object);
    this.ids.push(id);
    return object;
  }
}
