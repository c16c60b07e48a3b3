import type { Span } from '../../facts/span.ts';
import type { SyntaxNode } from '../tree/syntax-node.ts';

const LITERALS = new Set([
  'string',
  'regex',
  'subshell',
  'delimited_symbol',
  'bare_string',
  'bare_symbol',
  'heredoc_body',
]);

/** The literals that span lines, whose value would change with their indentation. */
export function verbatimSpans(root: SyntaxNode, text: string): Span[] {
  const spans: Span[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { start, end } = node;
    if (LITERALS.has(node.type) && text.slice(start, end).includes('\n')) spans.push({ start, end });
    else for (const child of node.children) pending.push(child);
  }
  return spans.sort((a, b) => a.start - b.start);
}
