import type { Tree } from 'web-tree-sitter';
import { NO_FIELD, type NodeRows } from './node-rows.ts';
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

const HIDDEN = -1;

/** A subtree whose children are being read. */
class Level {
  /** The word index of the next child, and of the end of the children. */
  next = 0;
  end = 0;
  /** The next child's index in the tables. */
  slot = 0;
  /** The children of a hidden subtree count as its parent's. */
  symbol = HIDDEN;
  field = NO_FIELD;
  startByte = 0;
  firstNode = 0;
}

/** Adds a row for each node of the tree of `text`. False when it holds an error. Does not recurse. */
export function readTree(tree: Tree, text: string, memory: ArrayBuffer, tables: Tables, rows: NodeRows): boolean {
  const { types, isNamed, stride, aliases, fields } = tables;
  const words = new Int32Array(memory);
  const root = addressOf(tree) >> 2;
  if ((words[root]! & 1) === 0 && words[(words[root]! >> 2) + ERROR_COST]! > 0) return false;

  let nodeCount = 0;
  let level = new Level();
  level.next = root;
  level.end = root + 2;
  const levels = [level];
  let depth = 0;
  let byte = 0;

  for (;;) {
    if (level.next === level.end) {
      if (depth === 0) return true;
      const { symbol, field, startByte, firstNode } = level;
      if (symbol !== HIDDEN) {
        rows.add(symbol, field, startByte >> 1, byte >> 1, nodeCount - firstNode);
        nodeCount = firstNode + 1;
      }
      level = levels[--depth]!;
      continue;
    }

    const head = words[level.next]!;
    const isInline = (head & 1) === 1;
    const data = isInline ? words[level.next + 1]! : head >> 2;
    level.next += 2;
    let symbol = isInline ? (head >> 8) & 0xff : words[data + SYMBOL]! & 0xffff;
    let field = NO_FIELD;
    if ((isInline ? head & INLINE_EXTRA : words[data + FLAGS]! & HEAP_EXTRA) === 0) {
      // Production 0 has no aliases and no fields, and may be longer than the stride; the next slots are not its own.
      if (level.slot >= stride) {
        symbol = aliases[level.slot] || symbol;
        field = fields[level.slot++] ?? NO_FIELD;
      }
      if (level.symbol === HIDDEN && field === NO_FIELD) field = level.field;
    }
    const type = types[symbol];
    const startByte = byte + (isInline ? (data >> 16) & 0xff : words[data + PADDING_BYTES]!);
    const childCount = isInline ? 0 : words[data + CHILD_COUNT]!;

    if (childCount > 0) {
      level = levels[++depth] ??= new Level();
      level.next = data - 2 * childCount;
      level.end = data;
      level.slot = (words[data + PRODUCTION]! >>> 16) * stride;
      level.symbol = type === undefined ? HIDDEN : symbol;
      level.field = field;
      level.startByte = startByte;
      level.firstNode = nodeCount;
    } else {
      byte = startByte + (isInline ? data >>> 24 : words[data + SIZE_BYTES]!);
      if (type === undefined || (field === NO_FIELD && !isNamed[symbol])) continue;
      // The grammar takes a keyword that is out of place for a name.
      if (type === 'identifier' && text[startByte >> 1] !== 'z') return false;
      rows.add(symbol, field, startByte >> 1, byte >> 1, 0);
      nodeCount += 1;
    }
  }
}
