import {
  CONSTANTS,
  ENTRY_WORDS,
  FIRST_RECORD,
  hashOfId,
  hashOfText,
  LARGE_MAP,
  LIST,
  MAP,
  MAX_INTEGER,
  NUMBER,
  SET,
  slotCountFor,
  TABLE,
  TAG,
  TAG_BITS,
  UnreadWord,
  type Fields,
  type Shape,
} from './heap-format.ts';
import type { HeapReader } from './heap-reader.ts';
import { TableChanges } from './stored-table.ts';

/** What to store for an object that is more than its fields; undefined for an object literal that is not. */
export type Describe = (object: object) => { readonly type: string; readonly fields: Fields } | undefined;

const [FIRST_CHUNK, LARGEST_CHUNK] = [1 << 16, 1 << 20];
const NO_WORDS = new Int32Array();
const NO_HEAP = { positions: NO_WORDS, words: NO_WORDS, stringEnds: NO_WORDS };

/** Shapes are found by their keys, one step for each. */
interface ShapeNode {
  readonly next: Map<string, ShapeNode>;
  number?: number;
}

/**
 * With a `base`, what was not read from that is copied as it is.
 * @throws if something that the root leads to is not data.
 */
export function writeHeap(root: object, describe: Describe, base?: HeapReader): Uint8Array[] {
  return new HeapWriter(describe, base).write(root);
}

class HeapWriter {
  /** The chunk that is being filled, and how far. An object lies within one chunk. */
  private words = new Int32Array(FIRST_CHUNK);
  private length = 0;
  private readonly fullChunks: Int32Array[] = [];
  private wordsInFullChunks = 0;
  private queue: unknown[] = [];
  private nextId: number;
  private readonly ids = new Map<object, number>();
  private readonly strings = new Map<string, number>();
  private readonly newStrings: string[] = [];
  private readonly shapes: Shape[];
  /** The number of the first new string. */
  private readonly firstString: number;
  private readonly shapesByType: ShapeNode = { next: new Map() };

  constructor(
    private readonly describe: Describe,
    private readonly base: HeapReader | undefined,
  ) {
    this.shapes = [...(base?.heap.shapes ?? [])];
    this.nextId = base?.heap.positions.length ?? 0;
    this.firstString = base?.heap.strings.length ?? 0;
    base?.forEachRead((object, id) => this.ids.set(object, id));
    base?.heap.strings.forEach((text, index) => text !== undefined && this.strings.set(text, index));
  }

  write(root: object): Uint8Array[] {
    const { base } = this;
    const { positions: formerPositions, words: formerWords, stringEnds: formerEnds } = base?.heap ?? NO_HEAP;
    const positions = formerPositions.slice();
    const here = (): number => formerWords.length + this.wordsInFullChunks + this.length;
    // Every empty list is stored as the first object, and read as a new one.
    if (!base) this.enqueue([]);
    const rootId = this.idOf(root);
    base?.forEachRead((object, id) => {
      const state = base.currentStateOf(id, object);
      if (!state) return;
      positions[id] = here();
      this.writeObject(state);
    });
    const newPositions: Int32Array[] = [];
    // A generation at a time, so that the queue never holds them all.
    while (this.queue.length > 0) {
      const generation = this.queue;
      this.queue = [];
      const starts = new Int32Array(generation.length);
      for (let index = 0; index < generation.length; index++) {
        starts[index] = here();
        this.writeObject(generation[index]);
      }
      newPositions.push(starts);
    }

    let end = formerEnds.at(-1) ?? 0;
    const stringEnds = Int32Array.from(this.newStrings, ({ length }) => (end += length));
    const shapes = Buffer.from(JSON.stringify(this.shapes));
    const header = Int32Array.of(this.nextId, here(), this.firstString + stringEnds.length, shapes.length, rootId);
    const tables = [
      header,
      positions,
      ...newPositions,
      formerWords,
      ...this.fullChunks,
      this.words.subarray(0, this.length),
      formerEnds,
      stringEnds,
    ];
    const bytes = tables.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
    // UTF-16 keeps a lone surrogate, and decodes by a plain copy.
    return [
      ...bytes,
      shapes,
      base?.heap.textBytes ?? Buffer.alloc(0),
      Buffer.from(this.newStrings.join(''), 'utf16le'),
    ];
  }

  private enqueue(object: unknown): number {
    this.queue.push(object);
    return this.nextId++;
  }

  private writeObject(object: unknown): void {
    if (typeof object === 'number') return this.writeValues(NUMBER, [String(object)]);
    if (Array.isArray(object)) return this.writeValues(LIST, object);
    if (object instanceof Set) return this.writeValues(SET, [...object]);
    if (object instanceof Map) return this.writeMap(object);
    if (object instanceof TableChanges) return this.writeTable(object);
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
    const isTable = map.size >= LARGE_MAP && ![...map.values()].some((value) => typeof value === 'number');
    if (isTable) return this.writeTable(new TableChanges(NO_WORDS, new Map(), map));
    this.reserve(2 * map.size + 2);
    this.words[this.length++] = MAP;
    this.words[this.length++] = 2 * map.size;
    map.forEach((value, key) => {
      this.words[this.length++] = this.wordFor(key);
      this.words[this.length++] = this.wordFor(value);
    });
  }

  private writeTable({ former, replaced, added }: TableChanges): void {
    const count = former.length / ENTRY_WORDS + added.size;
    const slotCount = slotCountFor(count);
    this.reserve(2 + ENTRY_WORDS * count + slotCount);
    const { words } = this;
    words[this.length++] = TABLE;
    words[this.length++] = count;
    const first = this.length;
    words.set(former, first);
    replaced.forEach((value, entry) => (words[first + ENTRY_WORDS * entry + 1] = this.wordFor(value)));
    this.length += former.length;
    added.forEach((value, key) => {
      const word = (words[this.length++] = this.wordFor(key));
      words[this.length++] = this.wordFor(value);
      words[this.length++] = typeof key === 'string' ? hashOfText(key) : hashOfId(word >> TAG_BITS);
    });
    for (let entry = 0; entry < count; entry++) {
      let slot = words[first + ENTRY_WORDS * entry + 2]! % slotCount;
      while (words[this.length + slot] !== 0) slot = (slot + 1) % slotCount;
      words[this.length + slot] = entry + 1;
    }
    this.length += slotCount;
  }

  private wordFor(value: unknown): number {
    if (typeof value === 'string') {
      let index = this.strings.get(value);
      if (index === undefined) this.strings.set(value, (index = this.firstString + this.newStrings.push(value) - 1));
      return (index << TAG_BITS) | TAG.string;
    }
    if (value instanceof UnreadWord) return value.word;
    if (typeof value === 'object' && value) return (this.idOf(value) << TAG_BITS) | TAG.object;
    if (typeof value === 'number') {
      const fits = Number.isInteger(value) && Math.abs(value) < MAX_INTEGER;
      return fits ? (value << TAG_BITS) | TAG.integer : (this.enqueue(value) << TAG_BITS) | TAG.object;
    }
    const index = CONSTANTS.indexOf(value as undefined);
    if (index < 0) throw new TypeError(`A ${typeof value} cannot be stored: ${String(value).slice(0, 80)}`);
    return (index << TAG_BITS) | TAG.constant;
  }

  /** A list belongs to the one object that holds it. Anything else is stored once, however many refer to it. */
  private idOf(object: object): number {
    if (Array.isArray(object)) return object.length === 0 ? 0 : this.enqueue(object);
    let id = this.ids.get(object);
    if (id === undefined) this.ids.set(object, (id = this.enqueue(object)));
    return id;
  }

  private shapeNumberOf(type: string, keys: readonly string[]): number {
    let node = stepFrom(this.shapesByType, type);
    for (const key of keys) node = stepFrom(node, key);
    return (node.number ??= FIRST_RECORD + this.shapes.push({ type, keys }) - 1);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.words.length) return;
    this.fullChunks.push(this.words.subarray(0, this.length));
    this.wordsInFullChunks += this.length;
    this.words = new Int32Array(Math.max(count, Math.min(2 * this.words.length, LARGEST_CHUNK)));
    this.length = 0;
  }
}

function stepFrom({ next }: ShapeNode, key: string): ShapeNode {
  let node = next.get(key);
  if (!node) next.set(key, (node = { next: new Map() }));
  return node;
}
