import type { Span } from '../../facts/span.ts';
import { MAX_TOKENS } from '../tree/limits.ts';
import { LimitError } from '../tree/syntax-node.ts';
import { NEWLINE } from './characters.ts';

const SPACE = 0x20;
const AMPERSAND = 0x26;

/**
 * A file's tokens, each in the one spelling that the grammar is sure to read: every name is `z` or `Z`, every string is
 * in double quotes, and comments are gone. Each character remembers the span of the file that it stands for.
 */
export class Skeleton {
  length = 0;
  /** A heredoc is spelled as a string where it opens. These are the bodies, by the start of their opener. */
  readonly heredocBodies = new Map<number, Span>();
  /** A lambda's block-local variables are spelled as parameters. These are their starts. */
  readonly lambdaLocals = new Set<number>();
  /** Where each statement with lines of its own starts, and where its last line break stands. Inner ones come first. */
  readonly statementBounds: number[] = [];
  private codes: Buffer;
  /** The start and the end for each character. */
  private spans: Int32Array;
  private tokens = 0;

  constructor(expectedLength: number) {
    this.codes = Buffer.allocUnsafe(expectedLength);
    this.spans = new Int32Array(2 * expectedLength);
  }

  write(spelling: string, start: number, end: number): void {
    if (++this.tokens > MAX_TOKENS) {
      throw new LimitError(`it has more than the limit of ${MAX_TOKENS / 1e6} million tokens`);
    }
    this.put(spelling, start, end);
  }

  /** Adds something that the file does not have, just after the last token. */
  append(spelling: string): void {
    const at = this.length === 0 ? 0 : this.endOf(this.length - 1);
    this.put(spelling, at, at);
  }

  /** The grammar takes `&` for a block argument only when no space follows. */
  space(): void {
    if (this.length === 0) return;
    const { last } = this;
    if (last !== SPACE && last !== NEWLINE && last !== AMPERSAND) this.append(' ');
  }

  overwrite(index: number, character: string): void {
    this.codes[index] = character.charCodeAt(0);
  }

  newline(): void {
    if (this.length > 0 && this.last !== NEWLINE) this.append('\n');
  }

  codeAt(index: number): number {
    return this.codes[index]!;
  }

  startOf(index: number): number {
    return this.spans[2 * index]!;
  }

  endOf(index: number): number {
    return this.spans[2 * index + 1]!;
  }

  toString(): string {
    return this.codes.toString('latin1', 0, this.length);
  }

  private get last(): number {
    return this.codeAt(this.length - 1);
  }

  private put(spelling: string, start: number, end: number): void {
    if (this.length + spelling.length > this.codes.length) this.grow(2 * (this.length + spelling.length));
    const { codes, spans } = this;
    let at = this.length;
    for (let index = 0; index < spelling.length; index++, at++) {
      codes[at] = spelling.charCodeAt(index);
      spans[2 * at] = start;
      spans[2 * at + 1] = end;
    }
    this.length = at;
  }

  private grow(capacity: number): void {
    const { codes, spans } = this;
    this.codes = Buffer.allocUnsafe(capacity);
    this.codes.set(codes);
    this.spans = new Int32Array(2 * capacity);
    this.spans.set(spans);
  }
}
