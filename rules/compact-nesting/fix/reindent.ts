import type { Span } from '../../../src/facts/span.ts';
import type { Layout } from './layout.ts';

/** The lines from `first` to `last` that can all be indented further with no value changed. */
export function indentableLines(first: number, last: number, layout: Layout): number[] {
  const indentable: number[] = [];
  const heredocs = new Map<Span, boolean>();
  for (let line = first; line <= last; line++) {
    if (layout.blockCommentStart(line) !== undefined || /^[ \t]*$/.test(layout.lines.textOf(line))) continue;
    const literal = layout.literalAt(line);
    if (literal && !heredocs.has(literal)) heredocs.set(literal, dropsItsMargin(literal, line, layout));
    if (!literal || heredocs.get(literal)) indentable.push(line);
  }
  return indentable;
}

/** Whether it is the body of a `<<~` heredoc with nothing in it that Ruby's removal of the margin treats specially. */
function dropsItsMargin({ start, end }: Span, line: number, layout: Layout): boolean {
  const [lead, ...body] = layout.text.slice(start, end).split(/\r?\n/);
  const terminator = body.at(-1)?.trim() ?? '';
  if (lead !== '' || !/^\w+$/.test(terminator) || layout.indentStep === '\t') return false;
  let opening = line - 1;
  while (layout.isVerbatim(opening)) opening--;
  const openers = [...layout.lines.textOf(opening).matchAll(new RegExp(`<<([~-]?)["'\`]?${terminator}\\b`, 'g'))];
  return openers.length > 0 && openers.every(([, style]) => style === '~') && body.every(isPlainLine);
}

/** No tab in its margin, not only blanks, not continued, and no interpolation that may run on. */
function isPlainLine(text: string): boolean {
  return !/^ *\t|^\s+$|\\$|#\{/.test(text.replace(/#\{[^{}<#"'`%/]*\}/g, 'x'));
}
