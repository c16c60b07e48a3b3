import type { RubyParser, SyntaxNode } from '../tree/syntax-node.ts';
import type { FactSheet } from './fact-sheet.ts';
import type { Place } from './place.ts';

/** Records a node's facts and schedules the children that it wants walked. */
export type Visitor = (node: SyntaxNode, place: Place, walk: Walk) => void;

export type Visitors = Readonly<Record<string, Visitor>>;

/** A walk in source order on a stack of its own, since a chain of calls can be far deeper than JavaScript's. */
export class Walk {
  private readonly nodes: SyntaxNode[] = [];
  private readonly places: Place[] = [];

  constructor(
    readonly text: string,
    readonly sheet: FactSheet,
    readonly parser: RubyParser,
    private readonly visitors: ReadonlyMap<string, Visitor>,
  ) {}

  run(root: SyntaxNode): void {
    const { nodes, places, sheet } = this;
    this.visitChildren(root, sheet.top);
    this.reverseFrom(0);
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      const place = places.pop()!;
      if (sheet.isUnparsed(node, place)) continue;
      const scheduled = nodes.length;
      const visitor = this.visitors.get(node.type);
      if (visitor) visitor(node, place, this);
      else this.visitChildren(node, place);
      this.reverseFrom(scheduled);
    }
  }

  /** Nodes are walked after the current visitor returns, in the order of these calls. */
  visit(node: SyntaxNode | undefined, place: Place): void {
    if (!node) return;
    this.nodes.push(node);
    this.places.push(place);
  }

  visitChildren(node: SyntaxNode, place: Place): void {
    for (const child of node.children) this.visit(child, place);
  }

  textOf(node: SyntaxNode): string {
    return this.text.slice(node.start, node.end);
  }

  private reverseFrom(first: number): void {
    const { nodes, places } = this;
    for (let low = first, high = nodes.length - 1; low < high; low++, high--) {
      const node = nodes[low]!;
      const place = places[low]!;
      nodes[low] = nodes[high]!;
      places[low] = places[high]!;
      nodes[high] = node;
      places[high] = place;
    }
  }
}
