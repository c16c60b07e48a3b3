import { SourceLines } from '../../../src/engine/source-lines.ts';
import type { Span } from '../../../src/facts/span.ts';

const DEFAULT_STEP = '  ';
const OPENS_BODY = /^[ \t]*(?:class|module|def)[ \t]/;

/** How a file is laid out: its lines, its indentation, and the stretches in which white space is a value. */
export class Layout {
  readonly lines: SourceLines;
  /** The literal in which each line starts, if it does. */
  private readonly literals = new Map<number, Span>();
  /** The first line of the `=begin` block that each line belongs to, if it does. */
  private readonly blockComments = new Map<number, number>();
  readonly indentStep: string;

  constructor(
    readonly text: string,
    verbatim: readonly Span[],
  ) {
    this.lines = new SourceLines(text);
    for (const span of verbatim) {
      const last = this.lines.lineOf(span.end - 1);
      for (let line = this.lines.lineOf(span.start) + 1; line <= last; line++) this.literals.set(line, span);
    }
    if (text.includes('=begin')) this.findBlockComments();
    this.indentStep = this.usualStep();
  }

  literalAt(line: number): Span | undefined {
    return this.literals.get(line);
  }

  isVerbatim(line: number): boolean {
    return this.literals.has(line);
  }

  blockCommentStart(line: number): number | undefined {
    return this.blockComments.get(line);
  }

  /** The part of its line before the offset. */
  textBefore(offset: number): string {
    return this.text.slice(this.lines.startOf(this.lines.lineOf(offset)), offset);
  }

  /** The part of its line after the offset, without the line end. */
  textAfter(offset: number): string {
    const line = this.lines.lineOf(offset);
    return this.lines.textOf(line).slice(offset - this.lines.startOf(line));
  }

  lineEndNear(line: number): string {
    const next = this.lines.startOf(Math.min(line + 1, this.lines.count));
    return this.text.endsWith('\r\n', next) ? '\r\n' : '\n';
  }

  private findBlockComments(): void {
    let start: number | undefined;
    for (let line = 1; line <= this.lines.count; line++) {
      const text = this.lines.textOf(line);
      if (/^=begin(?:\s|$)/.test(text) && !this.isVerbatim(line)) start ??= line;
      if (start !== undefined) this.blockComments.set(line, start);
      if (/^=end(?:\s|$)/.test(text)) start = undefined;
    }
  }

  /** What the first line of a class or method is most often indented by. */
  private usualStep(): string {
    const counts = new Map<string, number>();
    let opener: string | undefined;
    for (let line = 1; line <= this.lines.count; line++) {
      const text = this.lines.textOf(line);
      if (text === '__END__' && !this.isVerbatim(line)) break;
      if (text.trim() === '' || this.isVerbatim(line) || this.blockComments.has(line)) continue;
      const margin = /^[ \t]*/.exec(text)![0];
      const step = opener !== undefined && margin.startsWith(opener) ? margin.slice(opener.length) : '';
      if (/^(?:\t| +)$/.test(step)) counts.set(step, (counts.get(step) ?? 0) + 1);
      opener = OPENS_BODY.test(text) && !/[,(]\s*$/.test(text) ? margin : undefined;
    }
    return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? DEFAULT_STEP;
  }
}
