import type { Span } from '../../facts/span.ts';
import type { CodeLine } from '../skeleton/scan.ts';

/** A line of code, with the comments and the rest of any literal after it. */
export interface Line extends Span {
  /** How far it is nested, in any unit. */
  readonly level: number;
  /** It belongs to the statement above it: `end`, `else`, the second line of a sum. */
  readonly isTail: boolean;
}

/** A statement: its own lines, and the more deeply nested ones between them. */
export type Block = readonly Line[];

const CLOSER_OR_CLAUSE = /[)\]}]|(?:end|else|elsif|when|in|then|rescue|ensure)(?![\w?!:])/y;
const DEFINITION = /(?:def|class|module)\s/y;
/** Some styles outdent these. */
const VISIBILITY = /(?:private|protected|public)[ \t\r]*[\n#]/y;

/** For a text whose keywords and brackets pair up, however it is indented. */
export function linesByNesting(text: string, lines: readonly CodeLine[]): Line[] {
  return lines.map((line, index) => {
    const next = lines[index + 1];
    const level = Math.min(line.depth - (startsWith(text, line, CLOSER_OR_CLAUSE) ? 1 : 0), next?.depth ?? 0);
    const isTail = line.continuesStatement || level < line.depth;
    return { start: line.start, end: next?.start ?? text.length, level, isTail };
  });
}

/** Where they do not pair up, the indentation shows what was meant. */
export function linesByIndentation(text: string, lines: readonly CodeLine[]): Line[] {
  return lines.map((line, index) => {
    const next = lines[index + 1];
    const level =
      next && startsWith(text, line, VISIBILITY) ? Math.max(line.indentation, next.indentation) : line.indentation;
    const isTail =
      startsWith(text, line, CLOSER_OR_CLAUSE) || (line.continuesStatement && !startsWith(text, line, DEFINITION));
    return { start: line.start, end: next?.start ?? text.length, level, isTail };
  });
}

export function splitIntoBlocks(lines: readonly Line[]): Block[] {
  const blocks: Line[][] = [];
  for (const line of lines) {
    const block = blocks.at(-1);
    if (block && (line.level > block[0]!.level || line.isTail)) block.push(line);
    else blocks.push([line]);
  }
  return blocks;
}

function startsWith(text: string, line: CodeLine, pattern: RegExp): boolean {
  pattern.lastIndex = line.start + line.indentation;
  return pattern.test(text);
}
