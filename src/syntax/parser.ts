import { createRequire } from 'node:module';
import { Language, Parser, type Node } from 'web-tree-sitter';
import type { ParseProblem } from '../facts/file-facts.ts';
import type { Span } from '../facts/span.ts';
import type { RubyParser, SyntaxNode } from './syntax-node.ts';

export async function loadParser(): Promise<RubyParser> {
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(
    await Language.load(createRequire(import.meta.url).resolve('tree-sitter-ruby/tree-sitter-ruby.wasm')),
  );
  return {
    parse(text) {
      const comments: Span[] = [];
      const problems: ParseProblem[] = [];
      const copy = (node: Node, field: string | undefined): SyntaxNode => {
        const span = { start: node.startIndex, end: node.endIndex };
        if (node.isError || node.isMissing) problems.push({ ...span, message: 'unexpected syntax' });
        const children: SyntaxNode[] = [];
        node.children.forEach((child, index) => {
          const childField = node.fieldNameForChild(index) ?? undefined;
          if (child.type === 'comment') comments.push({ start: child.startIndex, end: child.endIndex });
          else if (child.isNamed || child.isMissing || childField) children.push(copy(child, childField));
        });
        return { type: node.type, field, ...span, children };
      };
      const tree = parser.parse(text)!;
      try {
        return { root: copy(tree.rootNode, undefined), comments, problems };
      } finally {
        tree.delete();
      }
    },
  };
}
