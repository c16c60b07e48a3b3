import type { Span } from '../facts/span.ts';
import type { SourceLines } from './source-lines.ts';

/** One `# rblint:action name, name -- reason` in a comment. */
export interface Directive {
  readonly action: string;
  readonly names: readonly DirectiveName[];
  readonly at: Span;
  readonly line: number;
  /** An ERB comment may have several lines. */
  readonly lastLine: number;
  /** No code shares its line. */
  readonly standsAlone: boolean;
}

export interface DirectiveName {
  readonly name: string;
  readonly at: Span;
  /** It follows another with no comma between, and so may be the start of a reason. */
  readonly lacksComma: boolean;
}

/** With a space after the colon, only a real action counts: `# rblint: a linter` is prose. */
const DIRECTIVE = /(#\s*rblint\s*:(?:\s+(?=disable|enable|todo))?([\w-]+))([^#]*)/g;

export function parseDirectives(comments: readonly Span[], lines: SourceLines, isErb: boolean): Directive[] {
  return comments.flatMap(({ start, end }) => {
    const comment = lines.text.slice(start, end);
    const line = lines.lineOf(start);
    const lastLine = lines.lineOf(end);
    const around = lines.text.slice(lines.startOf(line), start) + lines.text.slice(end, lines.startOf(lastLine + 1));
    const standsAlone = (isErb ? /^(?:<%-?)?\s*(?:[-=]?%>)?$/ : /^$/).test(around.trim());
    const matches = [...comment.matchAll(DIRECTIVE)];
    // Documentation that quotes a directive, or one that is commented out.
    if (standsAlone && !/^#\s*r(?:blint|ubocop)\s*:/.test(comment)) return [];
    return matches.map((match): Directive => {
      const [, head = '', action = '', rest = ''] = match;
      const headEnd = start + match.index + head.length;
      const at = { start: start + match.index, end: headEnd };
      return {
        action,
        names: namesIn(rest, headEnd),
        at,
        line,
        lastLine,
        standsAlone,
      };
    });
  });
}

function namesIn(text: string, offset: number): DirectiveName[] {
  const list = text.split(/(?<=\s)--|--(?=\s)/)[0]!;
  return [...list.matchAll(/[^\s,]+/g)].map(({ 0: name, index }) => ({
    name,
    at: { start: offset + index, end: offset + index + name.length },
    lacksComma: /[^\s,]$/.test(list.slice(0, index).trimEnd()),
  }));
}
