import type { DirectiveComment } from '../facts/file-facts.ts';
import type { ParsedSource, SyntaxNode } from './tree/syntax-node.ts';

const DIRECTIVE = /r(?:blint|ubocop)\s*:/;
const ABOUT_NEXT_STATEMENT = /rubocop\s*:\s*(?:\w+-)?next\b/;
/** Comment lines may come between, but no blank one. */
const UP_TO_CODE = /\r?\n(?:[ \t]*#.*\r?\n)*[ \t]*(?=[^\s#])/y;
/** Nodes that only hold statements, and start where the first of those does. */
const BODIES = new Set(['program', 'body_statement', 'block_body', 'then', 'do']);

/** The comments that mention `rblint:` or `rubocop:`. */
export function directiveComments(
  { root, comments }: Omit<ParsedSource, 'problems'>,
  text: string,
): DirectiveComment[] {
  if (!DIRECTIVE.test(text)) return [];
  return comments.flatMap((span) => {
    const comment = text.slice(span.start, span.end);
    if (!DIRECTIVE.test(comment)) return [];
    UP_TO_CODE.lastIndex = span.end;
    if (!ABOUT_NEXT_STATEMENT.test(comment) || !UP_TO_CODE.test(text)) return span;
    const start = UP_TO_CODE.lastIndex;
    const lineEnd = text.indexOf('\n', start);
    return { ...span, statementEnd: endOfWhatStarts(root, start, lineEnd < 0 ? text.length : lineEnd) };
  });
}

/** Where the longest node ends that starts on a line. */
function endOfWhatStarts(root: SyntaxNode, from: number, to: number): number {
  let end = to;
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.start >= from && !BODIES.has(node.type)) end = Math.max(end, node.end);
    else for (const child of node.children) if (child.end > from && child.start < to) pending.push(child);
  }
  return end;
}
