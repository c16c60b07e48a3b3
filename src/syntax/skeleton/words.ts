import { BANG, COLON, COMMA, EQUALS, GREATER, isWordCharacter, QUESTION, startsConstant } from './characters.ts';
import { keywordAt } from './keywords.ts';
import type { Scan } from './scan.ts';

const ASSIGNMENT = /[ \t]*(?:=(?![=~>])|(?:[-+*/%&|^]|\*\*|&&|\|\||<<|>>)=)/y;
const MORE_TARGETS = /,[\w\x80-\uffff@$*,.() \t]{0,200}=(?![=~>])/y;

/** Reads a name, a label or a keyword. */
export function scanWord(scan: Scan): void {
  const { text, position: start } = scan;
  let length = 1;
  while (isWordCharacter(scan.peek(length))) length++;
  const hasSuffix = isSuffix(scan, length);
  if (hasSuffix) length++;
  scan.nameEnd = 0;

  const isMethodName = scan.expects === 'method-name';
  if (!isMethodName) {
    if (scan.peek(length) === COLON && scan.peek(length + 1) !== COLON && scan.allowsLabel)
      return scanLabel(scan, length);
    const keyword = keywordAt(text, start, length);
    if (keyword) return keyword.scan(scan, keyword.word);
  }
  if (startsConstant(text, start)) return scan.token(length, hasSuffix ? 'Z?' : 'Z', 'argument');
  scan.token(length, hasSuffix ? 'z?' : 'z', 'argument');
  if (isMethodName || hasSuffix) return;
  scan.nameStart = start;
  scan.nameEnd = scan.position;
  if (bindsName(scan)) scan.frame.locals.add(text.slice(start, scan.position));
  if (scan.frame.binding === 'lambda-locals') scan.skeleton.lambdaLocals.add(start);
}

/** Takes the colon of `key:` or `"key":`. */
export function scanLabelColon(scan: Scan): void {
  const { frame } = scan;
  scan.take(1, ':');
  scan.skeleton.space();
  // Elsewhere the value may be on the next line.
  scan.expects = frame.binding === 'pattern' || frame.kind === 'bare-parameters' ? 'optional-operand' : 'operand';
  if (frame.binding === 'parameters') frame.binding = 'default';
}

function isSuffix(scan: Scan, ahead: number): boolean {
  const code = scan.peek(ahead);
  return code === QUESTION || (code === BANG && (scan.peek(ahead + 1) !== EQUALS || scan.peek(ahead + 2) === GREATER));
}

function scanLabel(scan: Scan, length: number): void {
  const { binding, locals } = scan.frame;
  if (binding === 'parameters' || binding === 'pattern')
    locals.add(scan.text.slice(scan.position, scan.position + length));
  scan.token(length, 'z', 'operand');
  scanLabelColon(scan);
}

function bindsName(scan: Scan): boolean {
  const { frame } = scan;
  if (frame.binding !== 'none' && frame.binding !== 'default') return true;
  if (scan.peek() !== COMMA) return scan.measure(ASSIGNMENT) > 0;
  if (frame.kind !== 'statements' || frame.inCommand || !scan.measure(MORE_TARGETS)) return false;
  frame.binding = 'targets';
  return true;
}
