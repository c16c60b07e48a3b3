import type { ParseProblem } from '../../facts/file-facts.ts';
import type { Span } from '../../facts/span.ts';

/** A tree-sitter node copied out of WebAssembly, so that walking it is cheap and nothing needs freeing. */
export interface SyntaxNode extends Span {
  /** The grammar's node type, or the token itself for an anonymous node. */
  readonly type: string;
  /** The field of its parent that this node fills. */
  readonly field: string | undefined;
  /**
   * Named children, and anonymous ones that fill a field (operators). Comments are left out. A `heredoc_beginning` has
   * one child, its `heredoc_body`, which lies outside its span and holds only the interpolations.
   */
  readonly children: readonly SyntaxNode[];
}

export interface ParsedSource {
  /** Spans refer to the original text: slice names from it. */
  readonly root: SyntaxNode;
  readonly comments: readonly Span[];
  /** Regions that could not be read, in order. The tree has nothing for them, but for the first side of a conflict. */
  readonly problems: readonly ParseProblem[];
}

export interface RubyParser {
  /** @throws LimitError when the text is past a documented limit. */
  parse(text: string): ParsedSource;
}

export class LimitError extends Error {}

export function childAt(node: SyntaxNode, field: string): SyntaxNode | undefined {
  for (const child of node.children) if (child.field === field) return child;
  return undefined;
}
