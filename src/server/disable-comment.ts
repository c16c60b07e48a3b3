import type { Finding } from '../api.ts';
import type { Span } from '../facts/span.ts';
import type { Edit } from '../rule.ts';
import { sharedParser } from '../workspace/extraction/shared-parser.ts';
import type { EditorBuffer } from './buffer.ts';

const NEXT_LINE_DIRECTIVE = /^\s*#\s*rblint:disable-next-line\s+[\w-]+(?:\s*,\s*[\w-]+)*/;

/** The edit that silences a finding on its line. Undefined where no comment can stand, as inside a heredoc. */
export async function disablingEdit({ rule, line }: Finding, buffer: EditorBuffer): Promise<Edit | undefined> {
  const { text, lines } = buffer;
  const [above, own] = [line > 1 ? lines.textOf(line - 1) : '', lines.textOf(line)];
  const insertion = (at: number, added: string): Edit => ({ start: at, end: at, text: added });
  const directive = NEXT_LINE_DIRECTIVE.exec(above)?.[0];
  const comment = `${/^[ \t]*/.exec(own)![0]}# rblint:disable-next-line ${rule}${/\r?\n/.exec(text)?.[0] ?? '\n'}`;
  const candidates = [
    ...(directive ? [insertion(lines.startOf(line - 1) + directive.length, `, ${rule}`)] : []),
    // A comment would end a line that a backslash continues.
    ...(above.endsWith('\\') ? [] : [insertion(lines.startOf(line), comment)]),
    ...(own.endsWith('\\') ? [] : [insertion(lines.startOf(line) + own.length, ` # rblint:disable ${rule}`)]),
  ];
  const parser = await sharedParser();
  const unparsed = parser.parse(text).problems.length;
  return candidates.find((edit) => {
    const edited = parser.parse(text.slice(0, edit.start) + edit.text + text.slice(edit.start));
    return edited.problems.length <= unparsed && isInComment(edit.start + edit.text.indexOf(rule), edited.comments);
  });
}

function isInComment(offset: number, comments: readonly Span[]): boolean {
  return comments.some(({ start, end }) => start <= offset && offset < end);
}
