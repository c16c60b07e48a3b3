import type { Position, Range } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range as FindingRange } from '../api.ts';
import { SourceLines } from '../engine/source-lines.ts';
import type { Span } from '../facts/span.ts';

const BOM = '\uFEFF';

/** One version of an open file. Its offsets are the model's, which leave out a byte order mark. */
export class EditorBuffer {
  readonly text: string;
  private readonly document: TextDocument;
  private readonly markLength: number;
  private knownLines: SourceLines | undefined;

  constructor(
    readonly uri: string,
    readonly path: string,
    readonly version: number,
    content: string,
  ) {
    this.document = TextDocument.create(uri, 'ruby', version, content);
    this.markLength = content.startsWith(BOM) ? BOM.length : 0;
    this.text = content.slice(this.markLength);
  }

  get lines(): SourceLines {
    return (this.knownLines ??= new SourceLines(this.text));
  }

  /** The mark keeps an `# encoding:` comment from applying to text that the editor has decoded already. */
  bytes(): Uint8Array {
    return Buffer.from(/[^\0-\x7F]/.test(this.text) ? BOM + this.text : this.text);
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.document.offsetAt(position) - this.markLength);
  }

  rangeOf({ start, end }: Span): Range {
    const positionAt = (offset: number): Position => this.document.positionAt(offset + this.markLength);
    return { start: positionAt(start), end: positionAt(end) };
  }

  /** By way of offsets, since a lone CR ends a line for the editor and not for Ruby. */
  spanOf({ line, column, endLine, endColumn }: FindingRange): Span {
    return { start: this.lines.startOf(line) + column - 1, end: this.lines.startOf(endLine) + endColumn - 1 };
  }
}
