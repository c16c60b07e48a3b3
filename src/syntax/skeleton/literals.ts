import { ESCAPE, METHOD_NAME, sticky, VARIABLE } from './characters.ts';
import { scanQuotedSymbol } from './quoted.ts';
import type { Scan } from './scan.ts';

const NUMBER =
  /(?:0[xX][\da-fA-F_]+|0[bBoOdD][\d_]+|[\d_]+(\.\d[\d_]*)?([eE][-+]?\d[\d_]*)?)((?:ri?|i)(?![\w\x80-\uffff]))?/y;
const SYMBOL = sticky(`:(?:${VARIABLE}|${METHOD_NAME})`);
const VARIABLE_HERE = sticky(VARIABLE);
const CHARACTER = sticky(
  String.raw`\?(?:${ESCAPE}|[\ud800-\udbff][\udc00-\udfff]|[\w\x80-\uffff](?![\w\x80-\uffff])|[^\s\w\x80-\uffff])`,
);

/** Generated parsers hold arrays of a million numbers. Past this many, more of them are left out. */
const TABLE_SIZE = 500;
const TABLE_ITEMS = /(?:,\s*(?:-?\d+|nil)(?=\s*,)){1,1000}/y;

export function scanNumber(scan: Scan): void {
  const [written, fraction, exponent, suffix = ''] = scan.match(NUMBER)!;
  scan.token(written.length, (fraction || exponent ? '1.1' : '1') + suffix, 'operator');
  if (scan.frame.closer === ']' && ++scan.frame.numbers > TABLE_SIZE && scan.afterHeredocs === undefined) {
    scan.position += scan.measure(TABLE_ITEMS);
  }
}

// Each of these returns false, having read nothing, when its token is not here.

export function scanSymbol(scan: Scan): boolean {
  const length = scan.measure(SYMBOL);
  if (length === 0) return scanQuotedSymbol(scan);
  // Without the space, `puts:a` would be a label.
  if (scan.expects !== 'operand') scan.skeleton.space();
  scan.token(length, ':z', 'operator');
  return true;
}

export function scanVariable(scan: Scan): boolean {
  const length = scan.measure(VARIABLE_HERE);
  if (length === 0) return false;
  const { text, position } = scan;
  scan.token(length, text[position] === '$' ? '$z' : text[position + 1] === '@' ? '@@z' : '@z', 'operator');
  return true;
}

export function scanCharacter(scan: Scan): boolean {
  const length = scan.measure(CHARACTER);
  if (length > 0) scan.token(length, '?z', 'operator');
  return length > 0;
}
