import type { Skeleton } from '../skeleton/skeleton.ts';
import type { SyntaxNode } from '../tree/syntax-node.ts';
import { CHILD_COUNT, END, FIELD, HOLE, ROW, START, SYMBOL } from './node-rows.ts';
import type { Tables } from './tables.ts';

/** The rows of a piece of a skeleton, and where that piece stands. */
export interface PlacedRows {
  readonly from: number;
  readonly to: number;
  /** What to add to a row's position to get the skeleton's, up to the first hole. */
  readonly shift: number;
  readonly holes: readonly Hole[];
}

/** One character of a piece that stands for whole statements. */
export interface Hole {
  /** Counted as the rows count. */
  readonly position: number;
  /** The `shift` after it. */
  readonly shift: number;
  readonly statements: readonly SyntaxNode[];
}

const NO_CHILDREN: readonly SyntaxNode[] = [];

/** Turns rows into plain nodes with the file's positions. */
export class NodeBuilder {
  private readonly nodes: SyntaxNode[] = [];
  /** For each row that has no parent yet, the place of its first node. */
  private readonly firstNodes: number[] = [];

  constructor(
    private readonly tables: Tables,
    private readonly skeleton: Skeleton,
  ) {}

  /** Adds the nodes that have no parent to `roots`. */
  build(words: Int32Array, piece: PlacedRows, roots: SyntaxNode[]): void {
    const { nodes, firstNodes, tables } = this;
    const { holes } = piece;
    let [nodeCount, rowCount, holeCount] = [0, 0, 0];
    for (let at = piece.from; at < piece.to; at += ROW) {
      const symbol = words[at + SYMBOL]!;
      if (symbol === HOLE) {
        firstNodes[rowCount++] = nodeCount;
        for (const statement of holes[holeCount++]!.statements) nodes[nodeCount++] = statement;
        continue;
      }
      const childCount = words[at + CHILD_COUNT]!;
      rowCount -= childCount;
      const first = childCount > 0 ? firstNodes[rowCount]! : nodeCount;
      const children = first < nodeCount ? nodes.slice(first, nodeCount) : NO_CHILDREN;
      const start = words[at + START]!;
      const end = words[at + END]! + (holeCount > 0 ? holes[holeCount - 1]!.shift : piece.shift);
      const from = start + (holeCount > 0 ? shiftAt(start, piece, holeCount) : piece.shift);
      const node = this.node(tables.types[symbol]!, tables.fieldNames[words[at + FIELD]!], from, end, children);
      firstNodes[rowCount++] = first;
      nodes[first] = childCount > 0 || node.type === 'string' ? this.restore(node) : node;
      nodeCount = first + 1;
    }
    for (let index = 0; index < nodeCount; index++) roots.push(nodes[index]!);
  }

  node(type: string, field: string | undefined, from: number, to: number, children: readonly SyntaxNode[]): SyntaxNode {
    const { skeleton } = this;
    const end = to === 0 ? 0 : skeleton.endOf(to - 1);
    return { type, field, start: to > from ? skeleton.startOf(from) : end, end, children };
  }

  /** Undoes the two respellings that change what a node is. */
  private restore(node: SyntaxNode): SyntaxNode {
    const { heredocBodies, lambdaLocals } = this.skeleton;
    const { type, field, start, end, children } = node;
    const span = type === 'string' && heredocBodies.size > 0 ? heredocBodies.get(start) : undefined;
    if (span) {
      const body = { type: 'heredoc_body', field: undefined, start: span.start, end: span.end, children };
      return { type: 'heredoc_beginning', field, start, end, children: [body] };
    }
    if (type !== 'lambda_parameters' || lambdaLocals.size === 0) return node;
    const parameters = children.map((each) => (lambdaLocals.has(each.start) ? { ...each, field: 'locals' } : each));
    return { type, field, start, end, children: parameters };
  }
}

function shiftAt(position: number, { holes, shift }: PlacedRows, holesPassed: number): number {
  let before = holesPassed;
  while (before > 0 && holes[before - 1]!.position >= position) before--;
  return before > 0 ? holes[before - 1]!.shift : shift;
}
