import { BACKSLASH, EQUALS, HASH, isWhitespace, NEWLINE, RETURN } from './characters.ts';
import type { Scan } from './scan.ts';

const BLOCK_COMMENT_START = /=begin(?!\S)/y;
const BLOCK_COMMENT_END = /\n=end(?!\S)[^\r\n]*/g;
const DATA_START = /__END__(?:\r?\n|$)/y;
/** The logical operators are Ruby 4.0's. */
const CONTINUATION = /\.(?!\.)|&[.&]|\|\||(?:and|or)(?![\w\x80-\uffff?!:])/y;

/** Moves past spaces, comments and line breaks, and ends the statement if one of those breaks does. */
export function skipLayout(scan: Scan): void {
  const from = scan.position;
  let lineStart = from === 0 ? startLine(scan) : -1;
  for (;;) {
    const code = scan.peek();
    if (code === NEWLINE) {
      scan.passNewline();
      lineStart = startLine(scan);
    } else if (isWhitespace(code)) scan.position++;
    else if (code === HASH) skipComment(scan);
    else if (code !== BACKSLASH || !skipEscapedNewline(scan)) break;
  }
  scan.followsSpace = scan.position > from;
  if (lineStart >= 0) breakLine(scan, lineStart);
}

/** Skips what counts only in the first column. Returns where the line starts. */
function startLine(scan: Scan): number {
  const start = scan.position;
  const code = scan.peek();
  if (code === EQUALS && scan.measure(BLOCK_COMMENT_START)) {
    BLOCK_COMMENT_END.lastIndex = start;
    const isClosed = BLOCK_COMMENT_END.test(scan.text);
    if (!isClosed) {
      scan.fail('`=begin` has no closing `=end`');
      noteLine(scan, start, false);
    }
    scan.position = isClosed ? BLOCK_COMMENT_END.lastIndex : scan.text.length;
    scan.comments.push({ start, end: scan.position });
  } else if (code === 0x5f && scan.measure(DATA_START)) scan.position = scan.text.length;
  return start;
}

function skipComment(scan: Scan): void {
  const { text, position: start } = scan;
  const newline = text.indexOf('\n', start);
  scan.position = newline < 0 ? text.length : newline;
  scan.comments.push({ start, end: scan.position - (scan.peek(-1) === RETURN ? 1 : 0) });
}

function skipEscapedNewline(scan: Scan): boolean {
  const ahead = scan.peek(1) === RETURN ? 2 : 1;
  if (scan.peek(ahead) !== NEWLINE) return false;
  scan.position += ahead;
  scan.passNewline();
  return true;
}

function breakLine(scan: Scan, lineStart: number): void {
  const { expects } = scan;
  const continues =
    expects === 'operand' || expects === 'method-name' || (expects !== 'statement' && scan.measure(CONTINUATION) > 0);
  if (!continues) {
    scan.endStatement();
    scan.skeleton.newline();
    boundStatement(scan);
  }
  if (scan.position < scan.text.length) noteLine(scan, lineStart, continues);
}

function boundStatement({ frame, skeleton }: Scan): void {
  if (frame.kind !== 'statements') return;
  const { statementStart = skeleton.length } = frame;
  if (statementStart < skeleton.length) skeleton.statementBounds.push(statementStart, skeleton.length - 1);
  frame.statementStart = skeleton.length;
}

function noteLine(scan: Scan, start: number, continuesStatement: boolean): void {
  if (scan.interpolations > 0) return;
  scan.options.lines?.push({ start, indentation: scan.position - start, depth: scan.frame.depth, continuesStatement });
}
