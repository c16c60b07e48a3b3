// A heap holds a graph of plain data, so that any one object can be read without the others:
//
//     4 counts | the root's id | each object's position | objects | where each string ends | shapes, as JSON | strings
//
// All but the last two parts are 32-bit words. An object is the number of its shape and then its values, each one word.

export const HEADER_WORDS = 5;
export const TAG_BITS = 2;
export const TAG_MASK = 3;

/** What the rest of a value's word is. */
export const TAG = { constant: 0, integer: 1, string: 2, object: 3 } as const;
export const CONSTANTS = [undefined, null, false, true] as const;
export const MAX_INTEGER = 2 ** 29;

/** Shapes whose values are preceded by their count. */
export const LIST = 0;
export const SET = 1;
export const MAP = 2;
/** A number that does not fit a word, as a string. */
export const NUMBER = 3;
/** A large map. Its count of entries is followed by each one's key, value and hash, and then by an index of them. */
export const TABLE = 4;
export const FIRST_RECORD = 5;

export const ENTRY_WORDS = 3;
/** From this size on, a run asks for few of a map's keys. */
export const LARGE_MAP = 200;

/** The slots of a table's index. Each is empty, or holds the number of an entry, counted from 1. */
export function slotCountFor(entries: number): number {
  return 2 * entries + 1;
}

/** FNV-1a, without its sign. */
export function hashOfText(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 2;
}

/** Ids run in sequence, and would crowd an index. */
export function hashOfId(id: number): number {
  return Math.imul(id, 0x9e3779b1) >>> 2;
}

export interface Shape {
  /** Empty for an object literal. */
  readonly type: string;
  readonly keys: readonly string[];
}

export type Fields = Record<string, unknown>;

/** A value that was never read, and so is stored again as it was. */
export class UnreadWord {
  constructor(readonly word: number) {}
}

/** Gives the values that a heap's words stand for. */
export interface WordSource {
  readonly words: Int32Array;
  read(word: number): unknown;
}
