import type { Range } from '../api.ts';
import type { Span } from '../facts/span.ts';
import type { Excerpt } from './finding.ts';

const EXCERPT_MARGIN = 100;

/** Turns offsets in a text into lines and columns, which count from 1. */
export class SourceLines {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  get count(): number {
    return this.starts.length;
  }

  lineOf(offset: number): number {
    let low = 0;
    for (let high = this.starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Without its line end. */
  textOf(line: number): string {
    let end = this.startOf(line + 1);
    const start = this.startOf(line);
    while (end > start && '\r\n'.includes(this.text[end - 1]!)) end--;
    return this.text.slice(start, end);
  }

  rangeOf({ start, end }: Span): Range {
    const line = this.lineOf(start);
    const endLine = this.lineOf(end);
    return { line, column: start - this.startOf(line) + 1, endLine, endColumn: end - this.startOf(endLine) + 1 };
  }

  excerptOf({ start, end }: Span): Excerpt {
    const line = this.lineOf(start);
    const text = this.textOf(line);
    const [from, to] = [start - this.startOf(line), end - this.startOf(line)];
    return {
      before: from > EXCERPT_MARGIN ? `…${text.slice(from - EXCERPT_MARGIN, from)}` : text.slice(0, from),
      marked: clipped(text.slice(from, to), 2 * EXCERPT_MARGIN),
      after: clipped(text.slice(to), EXCERPT_MARGIN),
    };
  }
}

const MAX_KEPT_FILES = 100;

/** Gives a file's lines by its path, and keeps those that were last read. */
export function sourceLinesCache(read: (path: string) => { readonly text: string }): (path: string) => SourceLines {
  const known = new Map<string, SourceLines>();
  return (path) => {
    if (!known.has(path) && known.size >= MAX_KEPT_FILES) known.delete(known.keys().next().value!);
    if (!known.has(path)) known.set(path, new SourceLines(read(path).text));
    return known.get(path)!;
  };
}

function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
