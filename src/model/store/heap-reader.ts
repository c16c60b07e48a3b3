import {
  CONSTANTS,
  COUNTS,
  FIRST_RECORD,
  LIST,
  MAP,
  NUMBER,
  TAG,
  TAG_BITS,
  TAG_MASK,
  type Fields,
  type Shape,
} from './heap-format.ts';
import { LazyMap } from './lazy-map.ts';

/** How the objects of one type come back. */
export type Revival =
  /** An instance of a class, each of whose fields is read when it is first asked for. */
  | { readonly prototype: object; complete?(instance: never): void }
  /** Whatever the fields stand for. One that `isDeferred` is revived only once the literal that holds it is asked for it. */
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

/** The parts of a heap. Several readers can share them. */
export class Heap {
  readonly positions: Int32Array;
  readonly words: Int32Array;
  readonly shapes: readonly Shape[];
  private readonly stringEnds: Int32Array;
  private readonly text: string;
  private readonly strings: (string | undefined)[];

  /** The bytes start at a multiple of four. */
  constructor({ buffer, byteOffset, byteLength }: Uint8Array) {
    let offset = byteOffset;
    const table = (count: number): Int32Array => new Int32Array(buffer, (offset += 4 * count) - 4 * count, count);
    const [objectCount = 0, wordCount = 0, stringCount = 0, shapesLength = 0] = table(COUNTS);
    this.positions = table(objectCount);
    this.words = table(wordCount);
    this.stringEnds = table(stringCount);
    const rest = Buffer.from(buffer, offset, byteOffset + byteLength - offset);
    this.shapes = JSON.parse(rest.toString('utf8', 0, shapesLength)) as Shape[];
    this.text = rest.toString('utf16le', shapesLength);
    this.strings = new Array<undefined>(stringCount);
  }

  string(index: number): string {
    return (this.strings[index] ??= this.text.slice(this.stringEnds[index - 1] ?? 0, this.stringEnds[index]));
  }
}

/** The root, which leads to objects of its own: changing them leaves the heap as it is. */
export function readHeap(heap: Heap, revivals: Revivals): unknown {
  return new HeapReader(heap, revivals).valueOf((1 << TAG_BITS) | TAG.object);
}

class HeapReader {
  private readonly objects = new Map<number, unknown>();
  private readonly deferredShapes: readonly boolean[];
  private readonly deferredFields: PropertyDescriptor[] = [];
  private readonly prototypes = new Map<Shape, object>();

  constructor(
    private readonly heap: Heap,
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
