import {
  scanCloser,
  scanLambdaArrow,
  scanOpeningBrace,
  scanOpeningBracket,
  scanOpeningParenthesis,
  scanParameterBar,
  scanSemicolon,
} from './brackets.ts';
import { COLON, EQUALS, GREATER, METHOD_NAME, sticky } from './characters.ts';
import { scanCharacter, scanSymbol, scanVariable } from './literals.ts';
import { scanHeredoc, scanPercentLiteral, scanQuoted } from './quoted.ts';
import type { Scan } from './scan.ts';

const OPERATOR = /<=>|===?|=[~>]?|![=~]|(?:\*\*?|&&?|\|\|?|<<?|>>?|[-+/%^])=?|\.\.\.?|[!~]/y;
const OPERATOR_AS_NAME = sticky(METHOD_NAME);
const PREFIXES = new Set(['-', '+', '*', '**', '&']);

/** Reads a token that starts with neither a letter nor a digit. */
export function scanPunctuation(scan: Scan): void {
  const sign = scan.text[scan.position]!;
  const operatorName = scan.expects === 'method-name' ? scan.measure(OPERATOR_AS_NAME) : 0;
  if (operatorName > 0) scan.token(operatorName, 'z', 'argument');
  else if (!scanSpecial(scan, sign)) scanOperator(scan);
  scan.nameEnd = 0;
}

/** False when the sign is a plain operator here. */
function scanSpecial(scan: Scan, sign: string): boolean {
  switch (sign) {
    case '(':
      scanOpeningParenthesis(scan);
      return true;
    case '[':
      scanOpeningBracket(scan);
      return true;
    case '{':
      scanOpeningBrace(scan);
      return true;
    case ')':
    case ']':
    case '}':
      scanCloser(scan, sign);
      return true;
    case ',':
      if (scan.frame.binding === 'default') scan.frame.binding = 'parameters';
      scan.take(1, ',');
      scan.expects = 'operand';
      return true;
    case ';':
      scanSemicolon(scan);
      return true;
    case '"':
    case "'":
    case '`':
      scanQuoted(scan, sign);
      return true;
    case '@':
    case '$':
      return scanVariable(scan);
    case '.':
      return scan.peek(1) !== 0x2e && scanCallSign(scan, '.');
    case '&':
      return scan.peek(1) === 0x2e && scanCallSign(scan, '&.');
    case ':':
      scanColon(scan);
      return true;
    case '?':
      if (scan.signStartsOperand(1) && scanCharacter(scan)) return true;
      scan.frame.openTernaries++;
      scanInfix(scan, '?');
      return true;
    case '/':
      if (!startsLiteral(scan)) return false;
      scanQuoted(scan, sign);
      return true;
    case '%':
      return startsLiteral(scan) && scanPercentLiteral(scan);
    case '<':
      return scan.signStartsOperand(2) && scanHeredoc(scan);
    case '-':
      if (scan.peek(1) !== GREATER) return false;
      scanLambdaArrow(scan);
      return true;
    case '|':
      if (scan.expects !== 'statement' && scan.frame.closer !== '|') return false;
      scanParameterBar(scan);
      return true;
    default:
      return false;
  }
}

/** After a name, `/=` and `%=` assign. */
function startsLiteral(scan: Scan): boolean {
  return scan.expectsOperand || (scan.peek(1) !== EQUALS && scan.signStartsOperand(1));
}

function scanCallSign(scan: Scan, sign: string): true {
  scan.take(sign.length, sign);
  scan.expects = 'method-name';
  return true;
}

function scanColon(scan: Scan): void {
  const { frame, expects } = scan;
  if (scan.peek(1) === COLON) {
    if (scan.signStartsOperand(2)) scan.token(2, '::', 'method-name');
    else scanCallSign(scan, '::');
    return;
  }
  const endsBranch = frame.openTernaries > 0 && expects !== 'operand';
  if (!endsBranch && scanSymbol(scan)) return;
  if (frame.openTernaries > 0) frame.openTernaries--;
  scanInfix(scan, ':');
}

function scanOperator(scan: Scan): void {
  const operator = scan.text.slice(scan.position, scan.position + scan.measure(OPERATOR));
  if (operator === '') {
    const sign = scan.text[scan.position]!;
    scan.fail(`${sign > ' ' && sign <= '~' ? `\`${sign}\`` : 'a control character'} is out of place`);
    scan.position++;
  } else if (operator === '!' || operator === '~' || (operator === '!~' && scan.expectsOperand)) {
    scan.token(1, operator[0]!, 'operand');
  } else if (PREFIXES.has(operator) && scan.signStartsOperand(operator.length)) scanPrefix(scan, operator);
  else if (operator === '...' && scan.frame.kind === 'bare-parameters') scan.token(3, operator, 'operator');
  else scanInfix(scan, operator);
}

function scanPrefix(scan: Scan, operator: string): void {
  const { binding, kind } = scan.frame;
  const mayStandAlone = binding === 'pattern' || kind === 'bare-parameters';
  // The grammar always takes `puts +1` for a sum.
  const spelling = operator === '+' && scan.expects === 'argument' ? ' ' : operator;
  scan.token(operator.length, spelling, mayStandAlone ? 'optional-operand' : 'operand');
}

/** With a space on both sides, the grammar takes no operator for the start of an operand or the end of a name. */
function scanInfix(scan: Scan, operator: string): void {
  const { frame, skeleton } = scan;
  skeleton.space();
  scan.take(operator.length, operator);
  skeleton.append(' ');
  scan.expects = 'operand';
  if (operator === '=') {
    if (frame.binding === 'parameters') frame.binding = 'default';
    else if (frame.binding === 'targets') frame.binding = 'none';
  } else if (operator === '=>' && frame.kind !== 'list' && !frame.inCommand) {
    frame.binding = 'pattern';
    // The grammar takes `call { value => pattern }` for a hash, unless it starts with a semicolon.
    if (frame.spareSpace !== undefined) skeleton.overwrite(frame.spareSpace, ';');
  }
}
