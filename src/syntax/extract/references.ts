import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import type { Place } from './place.ts';
import { ValueReader } from './values.ts';
import type { Visitors, Walk } from './walk.ts';

export const referenceVisitors: Visitors = {
  constant: (node, place, walk) => walk.sheet.addReference(walk.textOf(node), node, place),
  scope_resolution(node, place, walk) {
    const { path, base } = splitConstantPath(node, walk.text);
    if (!base) return walk.sheet.addReference(path, node, place);
    walk.visit(base, place);
    const of = new ValueReader(walk.text, place).read(base);
    if ((of.is !== 'self' && of.is !== 'call') || path.includes(':')) return;
    const { start, end } = node;
    walk.sheet.addMember({ path: walk.textOf(node), of, name: path, scope: place.id, start, end }, place);
  },
};

/** The constant segments of `node`, and the expression that they hang from, if any. */
export function splitConstantPath(node: SyntaxNode, text: string): { path: string; base?: SyntaxNode } {
  const segments: string[] = [];
  let head: SyntaxNode | undefined = node;
  while (head?.type === 'scope_resolution') {
    const name = childAt(head, 'name');
    if (name) segments.push(text.slice(name.start, name.end));
    head = childAt(head, 'scope');
  }
  if (head && head.type !== 'constant') return { path: segments.reverse().join('::'), base: head };
  segments.push(head ? text.slice(head.start, head.end) : '');
  return { path: segments.reverse().join('::') };
}

/** Walks the part of a defined name that Ruby reads: `A::B` of `A::B::C`. */
export function visitNamespaceOf(name: SyntaxNode, place: Place, walk: Walk): void {
  if (name.type === 'scope_resolution') walk.visit(childAt(name, 'scope'), place);
}
