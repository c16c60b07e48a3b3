import { skipLayout } from './layout.ts';
import { continueAfterDefParameters, continueAfterDefReceiver } from './method-names.ts';
import { Locals, type Closer } from './nesting.ts';
import type { Scan } from './scan.ts';

const LAMBDA_WITHOUT_BARE_PARAMETERS = /[({]|do(?![\w\x80-\uffff])/y;

export function scanOpeningParenthesis(scan: Scan): void {
  const { expects, frame } = scan;
  const holdsArguments = expects === 'method-name' || (expects === 'argument' && !scan.followsSpace);
  if (expects === 'method-name') scan.followsSpace = false;
  if (holdsArguments || (frame.binding !== 'none' && frame.binding !== 'default')) return openList(scan, '(', ')');
  // To the grammar, `return(` starts arguments.
  if (expects === 'optional-operand') scan.skeleton.space();
  scan.token(1, '(', 'statement');
  scan.open('statements', ')', 1);
}

export function scanOpeningBracket(scan: Scan): void {
  const isArray = scan.expectsOperand || (scan.expects === 'argument' && scan.followsSpace && !scan.followsLocal);
  if (!isArray) scan.followsSpace = false;
  openList(scan, '[', ']');
}

export function scanOpeningBrace(scan: Scan): void {
  if (scan.expectsOperand && scan.frame.kind !== 'lambda-head') openList(scan, '{', '}');
  else startBlock(scan, '{', '}');
}

export function scanCloser(scan: Scan, closer: ')' | ']' | '}'): void {
  const frame = scan.close(closer);
  scan.take(1, closer);
  scan.expects = 'operator';
  if (frame?.kind === 'def-parameters') continueAfterDefParameters(scan);
  else if (frame?.kind === 'def-receiver') continueAfterDefReceiver(scan);
}

export function startBlock(scan: Scan, opener: string, closer: Closer): void {
  let { locals } = scan.frame;
  if (scan.frame.kind === 'lambda-head') {
    if (scan.frame.owesParenthesis) scan.skeleton.append(')');
    scan.frame = scan.frame.parent!;
  } else locals = new Locals(locals);
  scan.skeleton.space();
  scan.token(opener.length, opener, 'statement');
  const block = scan.open('statements', closer, opener.length, locals);
  if (opener !== '{') return;
  block.spareSpace = scan.skeleton.length;
  scan.skeleton.space();
}

/** Parameters always get parentheses, so that the body cannot be taken for a default value. */
export function scanLambdaArrow(scan: Scan): void {
  scan.token(2, '->', 'operand');
  const head = scan.open('lambda-head', undefined, 2, new Locals(scan.frame.locals));
  head.binding = 'parameters';
  skipLayout(scan);
  head.owesParenthesis = !scan.measure(LAMBDA_WITHOUT_BARE_PARAMETERS);
  if (head.owesParenthesis) scan.take(0, '(');
}

/** No statement starts with `|`, so there it opens a block's parameters. */
export function scanParameterBar(scan: Scan): void {
  if (scan.frame.closer === '|') {
    scan.close('|');
    scan.take(1, '|');
    scan.expects = 'statement';
  } else {
    scan.frame.spareSpace = undefined;
    scan.token(1, '|', 'operand');
    scan.open('list', '|', 1).binding = 'parameters';
  }
}

export function scanSemicolon(scan: Scan): void {
  const { frame } = scan;
  if (frame.kind === 'list' && frame.parent?.kind === 'lambda-head') {
    const isFirst = scan.text.slice(frame.end, scan.position).trim() === '';
    scan.token(1, isFirst ? ' ' : ',', 'operand');
    frame.binding = 'lambda-locals';
  } else if (frame.closer === '|') {
    scan.token(1, ';', 'operand');
    frame.binding = 'parameters';
  } else if (scan.expects === 'statement' && frame.kind === 'statements') {
    // The grammar takes only one terminator after `case`.
    scan.position++;
    scan.skeleton.newline();
  } else {
    scan.endStatement();
    scan.token(1, ';', 'statement');
  }
}

function openList(scan: Scan, opener: string, closer: Closer): void {
  const { binding } = scan.frame;
  scan.token(1, opener, 'operand');
  scan.open('list', closer, 1).binding = binding === 'default' ? 'none' : binding;
}
