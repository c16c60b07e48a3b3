import {
  CONSTANTS,
  FIRST_RECORD,
  LIST,
  MAP,
  NUMBER,
  TAG,
  TAG_BITS,
  TAG_MASK,
  UnreadWord,
  type Fields,
  type Shape,
} from './heap-format.ts';
import type { Heap } from './heap.ts';
import { LazyMap } from './lazy-map.ts';

/** How the objects of one type come back. */
export type Revival =
  /** An instance of a class, each of whose fields is read when it is first asked for. */
  | { readonly prototype: object; complete?(instance: never): void }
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
const POSITION = Symbol('position');
const VALUES = Symbol('values');

interface LazyInstance {
  [POSITION]: number;
  [VALUES]: unknown[];
}

/** Gives objects of its own: changing them leaves the heap as it is. */
export class HeapReader {
  /** What has been read, by id. */
  readonly objects = new Map<number, unknown>();
  private readonly deferredShapes: readonly boolean[];
  private readonly deferredFields: PropertyDescriptor[] = [];
  private readonly prototypes = new Map<Shape, object>();

  constructor(
    readonly heap: Heap,
    private readonly revivals: Revivals,
  ) {
    this.deferredShapes = heap.shapes.map(({ type }) => 'isDeferred' in (revivals.types[type] ?? {}));
  }

  readonly valueOf = (word: number): unknown => {
    const payload = word >> TAG_BITS;
    switch (word & TAG_MASK) {
      case TAG.constant:
        return CONSTANTS[payload];
      case TAG.integer:
        return payload;
      case TAG.string:
        return this.heap.string(payload);
      default:
        return payload === 0 ? [] : (this.objects.get(payload) ?? this.readObject(payload));
    }
  };

  get root(): unknown {
    return this.valueOf((this.heap.root << TAG_BITS) | TAG.object);
  }

  /** The object of this id as it is now, with nothing more read for it. Undefined for one that cannot change. */
  currentStateOf(id: number, object: object): object | undefined {
    if (object instanceof LazyMap) return object.asRead();
    const { positions, words, shapes } = this.heap;
    const start = positions[id]! + 1;
    const shape = shapes[words[start - 1]! - FIRST_RECORD];
    if (!shape) return object;
    const revival = this.revivals.types[shape.type];
    if (revival && !('prototype' in revival)) return undefined;
    const state = Object.create(revival?.prototype ?? Object.prototype) as Fields;
    const values = (object as Partial<LazyInstance>)[VALUES];
    for (const [index, key] of shape.keys.entries()) {
      const word = words[start + index]!;
      const isUnread = values ? values[index] === POSITION : this.isDeferred(word);
      state[key] = isUnread ? new UnreadWord(word) : (object as Fields)[key];
    }
    for (const key of Object.keys(object)) if (!Object.hasOwn(state, key)) state[key] = (object as Fields)[key];
    return state;
  }

  private readObject(id: number): unknown {
    const { positions, words, shapes } = this.heap;
    const start = positions[id]! + 1;
    const shape = words[start - 1]!;
    if (shape >= FIRST_RECORD) return this.readRecord(id, shapes[shape - FIRST_RECORD]!, start);
    const end = start + 1 + words[start]!;
    if (shape === MAP) return this.readMap(id, start + 1, end);
    const values: unknown[] = [];
    for (let at = start + 1; at < end; at++) values.push(this.valueOf(words[at]!));
    if (shape === LIST) return values;
    return shape === NUMBER ? Number(values[0]) : this.keep(id, new Set(values));
  }

  private readMap(id: number, start: number, end: number): Map<unknown, unknown> {
    const { words } = this.heap;
    let isLazy = end - start > 2 * SMALL_MAP;
    for (let at = start + 1; at < end; at += 2) isLazy &&= (words[at]! & TAG_MASK) === TAG.object;
    const map = this.keep(id, isLazy ? new LazyMap(this.valueOf) : new Map());
    for (let at = start; at < end; at += 2)
      map.set(this.valueOf(words[at]!), isLazy ? words[at + 1] : this.valueOf(words[at + 1]!));
    return map;
  }

  private readRecord(id: number, shape: Shape, start: number): object {
    const { type, keys } = shape;
    const revival = type === '' ? undefined : this.revivals.types[type]!;
    if (revival && 'prototype' in revival) {
      const instance = Object.create(this.lazyPrototypeOf(shape, revival.prototype)) as LazyInstance;
      instance[POSITION] = start;
      instance[VALUES] = new Array<unknown>(keys.length).fill(POSITION);
      revival.complete?.(this.keep(id, instance) as never);
      return this.keep(id, instance);
    }
    const fields: Fields = revival ? {} : this.keep(id, { [POSITION]: start });
    for (let index = 0; index < keys.length; index++) {
      const word = this.heap.words[start + index]!;
      if (this.isDeferred(word)) Object.defineProperty(fields, keys[index]!, this.deferredField(index));
      else fields[keys[index]!] = this.valueOf(word);
    }
    // Reading the fields may have led back to this object.
    if (revival) return (this.objects.get(id) as object | undefined) ?? this.keep(id, revival.revive(fields as never));
    this.revivals.readLiteral?.(fields);
    return fields;
  }

  private isDeferred(word: number): boolean {
    const { positions, words } = this.heap;
    return (
      (word & TAG_MASK) === TAG.object &&
      this.deferredShapes[words[positions[word >> TAG_BITS]!]! - FIRST_RECORD] === true
    );
  }

  /** Literals share these, and so their hidden classes. */
  private deferredField(index: number): PropertyDescriptor {
    const { valueOf, heap } = this;
    return (this.deferredFields[index] ??= {
      enumerable: true,
      get(this: LazyInstance) {
        return valueOf(heap.words[this[POSITION] + index]!);
      },
    });
  }

  private lazyPrototypeOf(shape: Shape, base: object): object {
    let prototype = this.prototypes.get(shape);
    if (prototype) return prototype;
    this.prototypes.set(shape, (prototype = Object.create(base) as object));
    const { valueOf, heap } = this;
    for (const [index, key] of shape.keys.entries()) {
      Object.defineProperty(prototype, key, {
        get(this: LazyInstance) {
          const value = this[VALUES][index];
          return value === POSITION ? (this[VALUES][index] = valueOf(heap.words[this[POSITION] + index]!)) : value;
        },
        set(this: LazyInstance, value: unknown) {
          this[VALUES][index] = value;
        },
      });
    }
    return prototype;
  }

  private keep<Kept>(id: number, object: Kept): Kept {
    this.objects.set(id, object);
    return object;
  }
}
