import { HEADER_WORDS, type Shape } from './heap-format.ts';

/** The parts of a heap. Several readers can share them. */
export class Heap {
  readonly root: number;
  readonly positions: Int32Array;
  readonly words: Int32Array;
  readonly shapes: readonly Shape[];
  readonly textBytes: Buffer;
  readonly stringEnds: Int32Array;
  /** Those that have been asked for. */
  readonly strings: (string | undefined)[];

  /** The bytes start at a multiple of four. */
  constructor({ buffer, byteOffset, byteLength }: Uint8Array) {
    let offset = byteOffset;
    const table = (count: number): Int32Array => new Int32Array(buffer, (offset += 4 * count) - 4 * count, count);
    const [objectCount = 0, wordCount = 0, stringCount = 0, shapesLength = 0, root = 0] = table(HEADER_WORDS);
    this.root = root;
    this.positions = table(objectCount);
    this.words = table(wordCount);
    this.stringEnds = table(stringCount);
    const rest = Buffer.from(buffer, offset, byteOffset + byteLength - offset);
    this.shapes = JSON.parse(rest.toString('utf8', 0, shapesLength)) as Shape[];
    this.textBytes = rest.subarray(shapesLength);
    this.strings = new Array<undefined>(stringCount);
  }

  string(index: number): string {
    const { strings, textBytes, stringEnds } = this;
    const start = index > 0 ? stringEnds[index - 1]! : 0;
    return (strings[index] ??= textBytes.toString('utf16le', 2 * start, 2 * stringEnds[index]!));
  }
}
