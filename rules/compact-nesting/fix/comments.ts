import type { Layout } from './layout.ts';

/** What Ruby, an editor or a type checker reads only at the top of a file. */
const MAGIC_COMMENT =
  /^#!|-\*-|coding\s*[:=]|^\s*#\s*(?:frozen[-_]string[-_]literal|warn[-_]indent|shareable[-_]constant[-_]value|typed|rbs_inline|vim?)\s*:/i;

/** The first line of the comments that stand directly above a line, and so belong to it. */
export function firstAttachedLine(line: number, layout: Layout): number {
  let first = line;
  while (first > 1 && !layout.isVerbatim(first - 1)) {
    const above = layout.lines.textOf(first - 1);
    const blockStart = layout.blockCommentStart(first - 1);
    if (blockStart !== undefined) first = blockStart;
    else if (/^[ \t]*#/.test(above) && !MAGIC_COMMENT.test(above)) first -= 1;
    else break;
  }
  return first;
}
