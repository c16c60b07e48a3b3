import type { Tree } from 'web-tree-sitter';
import type { Skeleton } from '../skeleton/skeleton.ts';
import type { SyntaxNode } from '../tree/syntax-node.ts';
import { addressOf, type Tables } from './tables.ts';

// Walking through the public API costs about as much as parsing, so this reads tree-sitter's `Subtree` from memory.
// That layout is private: package.json pins the version, and a test compares the result with the public cursor's.

// A `Subtree` is two 32-bit words: a whole small leaf when its lowest bit is set, or else the address of these words.
const PADDING_BYTES = 1;
const SIZE_BYTES = 4;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const PRODUCTION = 16;
const INLINE_EXTRA = 1 << 3;
const HEAP_EXTRA = 1 << 2;

const NAME = 'z'.charCodeAt(0);
const NO_CHILDREN: readonly SyntaxNode[] = [];

/** A subtree whose children are being read. */
class Level {
  /** The word index of the next child, and of the end of the children. */
  next = 0;
  end = 0;
  /** The next child's index in the tables. */
  slot = 0;
  /** Undefined for a hidden subtree, whose children count as its parent's. */
  type: string | undefined = undefined;
  field: string | undefined = undefined;
  startByte = 0;
  firstNode = 0;
}

/** Copies a tree into plain nodes with the file's positions. Undefined when it holds an error. Does not recurse. */
export function readTree(tree: Tree, memory: ArrayBuffer, tables: Tables, skeleton: Skeleton): SyntaxNode | undefined {
  const { types, isNamed, stride, aliases, fields } = tables;
  const words = new Int32Array(memory);
  const root = addressOf(tree) >> 2;
  if ((words[root]! & 1) === 0 && words[(words[root]! >> 2) + ERROR_COST]! > 0) return undefined;

  const nodes: SyntaxNode[] = [];
  let nodeCount = 0;
  let level = new Level();
  level.next = root;
  level.end = root + 2;
  const levels = [level];
  let depth = 0;
  let byte = 0;

  for (;;) {
    if (level.next === level.end) {
      if (depth === 0) return nodes[0];
      const { type, field, startByte, firstNode } = level;
      if (type !== undefined) {
        const children = nodeCount > firstNode ? nodes.slice(firstNode, nodeCount) : NO_CHILDREN;
        nodeCount = firstNode;
        nodes[nodeCount++] = restore(makeNode(type, field, startByte, byte, children, skeleton), skeleton);
      }
      level = levels[--depth]!;
      continue;
    }

    const head = words[level.next]!;
    const isInline = (head & 1) === 1;
    const data = isInline ? words[level.next + 1]! : head >> 2;
    level.next += 2;
    let symbol = isInline ? (head >> 8) & 0xff : words[data + SYMBOL]! & 0xffff;
    let field: string | undefined;
    if ((isInline ? head & INLINE_EXTRA : words[data + FLAGS]! & HEAP_EXTRA) === 0) {
      // Production 0 has no aliases and no fields, and may be longer than the stride; the next slots are not its own.
      if (level.slot >= stride) {
        symbol = aliases[level.slot] || symbol;
        field = fields[level.slot++];
      }
      if (level.type === undefined) field ??= level.field;
    }
    const type = types[symbol];
    const startByte = byte + (isInline ? (data >> 16) & 0xff : words[data + PADDING_BYTES]!);
    const childCount = isInline ? 0 : words[data + CHILD_COUNT]!;

    if (childCount > 0) {
      level = levels[++depth] ??= new Level();
      level.next = data - 2 * childCount;
      level.end = data;
      level.slot = (words[data + PRODUCTION]! >>> 16) * stride;
      level.type = type;
      level.field = field;
      level.startByte = startByte;
      level.firstNode = nodeCount;
    } else {
      byte = startByte + (isInline ? data >>> 24 : words[data + SIZE_BYTES]!);
      if (type === undefined || (field === undefined && !isNamed[symbol])) continue;
      // The grammar takes a keyword that is out of place for a name.
      if (type === 'identifier' && skeleton.codeAt(startByte >> 1) !== NAME) return undefined;
      nodes[nodeCount++] = makeNode(type, field, startByte, byte, NO_CHILDREN, skeleton);
    }
  }
}

function makeNode(
  type: string,
  field: string | undefined,
  startByte: number,
  endByte: number,
  children: readonly SyntaxNode[],
  skeleton: Skeleton,
): SyntaxNode {
  const end = endByte === 0 ? 0 : skeleton.endOf((endByte >> 1) - 1);
  return { type, field, start: endByte > startByte ? skeleton.startOf(startByte >> 1) : end, end, children };
}

/** Undoes the two respellings that change what a node is. */
function restore(node: SyntaxNode, { heredocBodies, lambdaLocals }: Skeleton): SyntaxNode {
  const { type, field, start, end, children } = node;
  const span = type === 'string' && heredocBodies.size > 0 ? heredocBodies.get(start) : undefined;
  if (span) {
    const body = { type: 'heredoc_body', field: undefined, start: span.start, end: span.end, children };
    return { type: 'heredoc_beginning', field, start, end, children: [body] };
  }
  if (type !== 'lambda_parameters' || lambdaLocals.size === 0) return node;
  const parameters = children.map((child) => (lambdaLocals.has(child.start) ? { ...child, field: 'locals' } : child));
  return { type, field, start, end, children: parameters };
}
