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
export const FIRST_RECORD = 4;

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
