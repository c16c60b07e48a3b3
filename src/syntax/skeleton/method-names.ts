import { COMMA, METHOD_NAME, startsConstant, sticky, VARIABLE, WORD } from './characters.ts';
import { skipLayout } from './layout.ts';
import { Locals } from './nesting.ts';
import type { Scan } from './scan.ts';

// After `def`, `alias` and `undef`, keywords, operators and `name=` are all plain names.

const NAME = sticky(METHOD_NAME);
const RECEIVER = sticky(String.raw`(?:${WORD}|${VARIABLE})(?=\s*\.(?!\.)|[ \t]*::)`);
const SEPARATOR = /\.|::/y;
const OPENING_PARENTHESIS = /\(/y;
const NO_PARAMETERS = /[ \t\r]*(?:[\n;#]|$)/y;
const ENDLESS_SIGN = /\s*=(?![=~>]|begin\s)/y;
const SYMBOL_OR_GLOBAL = /[:$]|%s\W/y;

export function scanDef(scan: Scan, word: string): void {
  scan.token(word.length, word, 'operand');
  scan.open('statements', 'end', word.length, new Locals());
  skipLayout(scan);
  scan.skeleton.space();
  if (scan.measure(OPENING_PARENTHESIS)) {
    scan.token(1, '(', 'operand');
    scan.open('def-receiver', ')', 1);
    return;
  }
  const length = scan.measure(RECEIVER);
  if (length === 0) return scanDefName(scan);
  scan.take(length, receiverSpelling(scan.text.slice(scan.position, scan.position + length)));
  continueAfterDefReceiver(scan);
}

export function continueAfterDefReceiver(scan: Scan): void {
  scan.expects = 'method-name';
  skipLayout(scan);
  const length = scan.measure(SEPARATOR);
  if (length === 0) return scan.fail('`def` has no method name');
  scan.take(length, '.');
  skipLayout(scan);
  scanDefName(scan);
}

export function continueAfterDefParameters(scan: Scan): void {
  if (scan.measure(ENDLESS_SIGN)) return startEndlessBody(scan);
  scan.endStatement();
  scan.skeleton.newline();
}

export function scanAlias(scan: Scan, word: string): void {
  scan.token(word.length, word, 'operand');
  scanListedName(scan);
  scanListedName(scan);
}

export function scanUndef(scan: Scan, word: string): void {
  scan.token(word.length, word, 'operand');
  for (;;) {
    scanListedName(scan);
    skipLayout(scan);
    if (scan.peek() !== COMMA) return;
    scan.take(1, ',');
  }
}

function receiverSpelling(receiver: string): string {
  if (receiver === 'self') return receiver;
  if (receiver === 'nil' || receiver === 'true' || receiver === 'false') return `(${receiver})`;
  return /^(?:@@?|\$)?/.exec(receiver)![0] + (startsConstant(receiver, 0) ? 'Z' : 'z');
}

function scanDefName(scan: Scan): void {
  const length = scan.measure(NAME);
  if (length === 0) return scan.fail('`def` has no method name');
  scan.take(length, 'z');
  scan.expects = 'operator';
  if (scan.measure(ENDLESS_SIGN)) return startEndlessBody(scan);
  if (scan.measure(NO_PARAMETERS)) return;
  scan.expects = 'operand';
  skipLayout(scan);
  const hasParenthesis = scan.measure(OPENING_PARENTHESIS) > 0;
  scan.take(hasParenthesis ? 1 : 0, '(');
  const parameters = hasParenthesis ? scan.open('def-parameters', ')', 1) : scan.open('bare-parameters', undefined, 0);
  parameters.binding = 'parameters';
}

/** The body goes in parentheses, where the grammar takes a call without them. */
function startEndlessBody(scan: Scan): void {
  scan.expects = 'operand';
  skipLayout(scan);
  scan.take(1, ' =');
  skipLayout(scan);
  scan.take(0, '(');
  scan.frame.kind = 'endless-def';
  scan.frame.closer = undefined;
}

function scanListedName(scan: Scan): void {
  scan.expects = 'operand';
  skipLayout(scan);
  scan.skeleton.space();
  const length = scan.measure(NAME);
  if (scan.measure(SYMBOL_OR_GLOBAL)) scan.step(scan);
  else if (length > 0) scan.token(length, 'z', 'operator');
  else scan.fail('a method name is missing');
}
