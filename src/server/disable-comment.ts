import type { Finding } from '../api.ts';
import type { Edit } from '../rule.ts';
import { isView } from '../libraries/views.ts';
import { parseText } from '../workspace/parse-problems.ts';
import type { EditorBuffer } from './buffer.ts';

const NEXT_LINE_DIRECTIVE = /^\s*(?:<%)?#\s*rblint:disable-next-line\s+[\w-]+(?:\s*,\s*[\w-]+)*/;

/** The edit that silences a finding on its line. Undefined where no comment can stand, as inside a heredoc. */
export async function disablingEdit(finding: Finding, buffer: EditorBuffer): Promise<Edit | undefined> {
  const { text, path } = buffer;
  const unparsed = (await parseText(text, path)).problems.length;
  for (const edit of candidates(finding, buffer)) {
    const { problems, comments } = await parseText(
      text.slice(0, edit.start) + edit.text + text.slice(edit.start),
      path,
    );
    const name = edit.start + edit.text.indexOf(finding.rule);
    if (problems.length <= unparsed && comments.some(({ start, end }) => start <= name && name < end)) return edit;
  }
  return undefined;
}

/** The best first. Only the parser can tell which of them is a comment. */
function* candidates({ rule, line }: Finding, buffer: EditorBuffer): Iterable<Edit> {
  const { text, lines } = buffer;
  const [above, own] = [line > 1 ? lines.textOf(line - 1) : '', lines.textOf(line)];
  const insertion = (at: number, added: string): Edit => ({ start: at, end: at, text: added });
  // In a view, a place is either inside a tag or outside.
  const spellings = (words: string): string[] => [`# ${words}`, ...(isView(buffer) ? [`<%# ${words} %>`] : [])];

  const directive = NEXT_LINE_DIRECTIVE.exec(above)?.[0];
  if (directive) yield insertion(lines.startOf(line - 1) + directive.length, `, ${rule}`);
  const [indent, lineEnd] = [/^[ \t]*/.exec(own)![0], /\r?\n/.exec(text)?.[0] ?? '\n'];
  // A comment would end a line that a backslash continues.
  for (const comment of above.endsWith('\\') ? [] : spellings(`rblint:disable-next-line ${rule}`)) {
    yield insertion(lines.startOf(line), indent + comment + lineEnd);
  }
  for (const comment of own.endsWith('\\') ? [] : spellings(`rblint:disable ${rule}`)) {
    yield insertion(lines.startOf(line) + own.length, ` ${comment}`);
  }
}
