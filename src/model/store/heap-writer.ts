import {
  CONSTANTS,
  FIRST_RECORD,
  LIST,
  MAP,
  MAX_INTEGER,
  NUMBER,
  SET,
  TAG,
  TAG_BITS,
  type Fields,
  type Shape,
} from './heap-format.ts';

/** What to store for an object that is more than its fields; undefined for an object literal that is not. */
export type Describe = (object: object) => { readonly type: string; readonly fields: Fields } | undefined;

/** Shapes are found by their keys, one step for each. */
interface ShapeNode {
  readonly next: Map<string, ShapeNode>;
  number?: number;
}

/** @throws if something that the root leads to is not data. */
export function writeHeap(root: object, describe: Describe): Uint8Array[] {
  return new HeapWriter(describe).write(root);
}

class HeapWriter {
  private words = new Int32Array(1 << 16);
  private length = 0;
  private readonly queue: unknown[] = [];
  private readonly ids = new Map<object, number>();
  private readonly strings = new Map<string, number>();
  private readonly shapes: Shape[] = [];
  private readonly shapesByType: ShapeNode = { next: new Map() };

  constructor(private readonly describe: Describe) {}

  write(root: object): Uint8Array[] {
    // Every empty list is stored as the first object, and read as a new one.
    this.queue.push([]);
    this.wordFor(root);
    const positions: number[] = [];
    for (const object of this.queue) {
      positions.push(this.length);
      this.writeObject(object);
    }
    let end = 0;
    const strings = [...this.strings.keys()];
    const stringEnds = Int32Array.from(strings, ({ length }) => (end += length));
    const shapes = Buffer.from(JSON.stringify(this.shapes));
    const counts = Int32Array.of(positions.length, this.length, strings.length, shapes.length);
    const tables = [counts, Int32Array.from(positions), this.words.subarray(0, this.length), stringEnds];
    const bytes = tables.map(({ buffer, byteLength }) => new Uint8Array(buffer, 0, byteLength));
    // UTF-16 keeps a lone surrogate, and decodes by a plain copy.
    return [...bytes, shapes, Buffer.from(strings.join(''), 'utf16le')];
  }

  private writeObject(object: unknown): void {
    if (typeof object === 'number') return this.writeValues(NUMBER, [String(object)]);
    if (Array.isArray(object)) return this.writeValues(LIST, object);
    if (object instanceof Set) return this.writeValues(SET, [...object]);
    if (object instanceof Map) return this.writeMap(object);
    const { type = '', fields = object as Fields } = this.describe(object as object) ?? {};
    const keys = Object.keys(fields);
    this.reserve(keys.length + 1);
    this.words[this.length++] = this.shapeNumberOf(type, keys);
    for (const key of keys) this.words[this.length++] = this.wordFor(fields[key]);
  }

  private writeValues(shape: number, values: readonly unknown[]): void {
    this.reserve(values.length + 2);
    this.words[this.length++] = shape;
    this.words[this.length++] = values.length;
    for (const value of values) this.words[this.length++] = this.wordFor(value);
  }

  private writeMap(map: ReadonlyMap<unknown, unknown>): void {
    this.reserve(2 * map.size + 2);
    this.words[this.length++] = MAP;
    this.words[this.length++] = 2 * map.size;
    map.forEach((value, key) => {
      this.words[this.length++] = this.wordFor(key);
      this.words[this.length++] = this.wordFor(value);
    });
  }

  private wordFor(value: unknown): number {
    if (typeof value === 'string') {
      let index = this.strings.get(value);
      if (index === undefined) this.strings.set(value, (index = this.strings.size));
      return (index << TAG_BITS) | TAG.string;
    }
    if (typeof value === 'object' && value) return (this.idOf(value) << TAG_BITS) | TAG.object;
    if (typeof value === 'number') {
      const fits = Number.isInteger(value) && Math.abs(value) < MAX_INTEGER;
      return fits ? (value << TAG_BITS) | TAG.integer : ((this.queue.push(value) - 1) << TAG_BITS) | TAG.object;
    }
    const index = CONSTANTS.indexOf(value as undefined);
    if (index < 0) throw new TypeError(`A ${typeof value} cannot be stored: ${String(value).slice(0, 80)}`);
    return (index << TAG_BITS) | TAG.constant;
  }

  /** A list belongs to the one object that holds it. Anything else is stored once, however many refer to it. */
  private idOf(object: object): number {
    if (Array.isArray(object)) return object.length === 0 ? 0 : this.queue.push(object) - 1;
    let id = this.ids.get(object);
    if (id === undefined) this.ids.set(object, (id = this.queue.push(object) - 1));
    return id;
  }

  private shapeNumberOf(type: string, keys: readonly string[]): number {
    let node = stepFrom(this.shapesByType, type);
    for (const key of keys) node = stepFrom(node, key);
    return (node.number ??= FIRST_RECORD + this.shapes.push({ type, keys }) - 1);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.words.length) return;
    const larger = new Int32Array(2 * (this.length + count));
    larger.set(this.words);
    this.words = larger;
  }
}

function stepFrom({ next }: ShapeNode, key: string): ShapeNode {
  let node = next.get(key);
  if (!node) next.set(key, (node = { next: new Map() }));
  return node;
}
