import { MAX_INTERPOLATIONS } from '../tree/limits.ts';
import { LimitError } from '../tree/syntax-node.ts';
import { BACKSLASH, COLON, ESCAPE, HASH, isWhitespace, NEWLINE, RETURN, sticky, VARIABLE } from './characters.ts';
import { scanVariable } from './literals.ts';
import type { Scan } from './scan.ts';
import { scanLabelColon } from './words.ts';

interface Style {
  /** The opener in the skeleton. The closer is its last character. */
  readonly spelling: string;
  readonly noun: string;
  readonly interpolates: boolean;
  readonly splitsWords: boolean;
}

const style = (spelling: string, noun: string, interpolates: boolean, splitsWords = false): Style => ({
  spelling,
  noun,
  interpolates,
  splitsWords,
});

/** By the letter after `%`. */
const STYLES = {
  q: style('"', 'string', false),
  Q: style('"', 'string', true),
  s: style(':"', 'symbol', false),
  r: style('%r"', 'regular expression', true),
  x: style('`', 'command', true),
  w: style('%W"', 'list', false, true),
  W: style('%W"', 'list', true, true),
  i: style('%I"', 'list', false, true),
  I: style('%I"', 'list', true, true),
};
const QUOTES = { "'": STYLES.q, '"': STYLES.Q, '/': STYLES.r, '`': STYLES.x };
const INTERPOLATED_SYMBOL = style(':"', 'symbol', true);

const PAIRS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const PERCENT_OPENER = /%([qQsrxwWiI])?(\r\n|[^A-Za-z\d\x80-\uffff])/y;
const HEREDOC_OPENER = /<<([-~])?(?:([\w\x80-\uffff]+)|(["'`])([^\n]*?)\3)/y;
const ESCAPE_HERE = sticky(ESCAPE);
const INTERPOLATION = sticky(`#(?:\\{|${VARIABLE})`);
const REGEXP_FLAGS = /[a-z]*/y;

export function scanQuoted(scan: Scan, quote: keyof typeof QUOTES): void {
  const mayBeLabel = scan.allowsLabel && QUOTES[quote].spelling === '"';
  scanDelimited(scan, 1, quote, QUOTES[quote]);
  if (mayBeLabel && scan.peek() === COLON && scan.peek(1) !== COLON) scanLabelColon(scan);
}

// Each of these returns false, having read nothing, when its literal is not here.

export function scanQuotedSymbol(scan: Scan): boolean {
  const quote = scan.text[scan.position + 1];
  if (quote !== '"' && quote !== "'") return false;
  if (scan.expects !== 'operand') scan.skeleton.space();
  scanDelimited(scan, 2, quote, quote === '"' ? INTERPOLATED_SYMBOL : STYLES.s);
  return true;
}

export function scanPercentLiteral(scan: Scan): boolean {
  const opener = scan.match(PERCENT_OPENER);
  if (opener)
    scanDelimited(scan, opener[0].length, opener[2]!.at(-1)!, STYLES[(opener[1] ?? 'Q') as keyof typeof STYLES]);
  return opener !== null;
}

/** The body is read at once and spelled as a string in the opener's place, which is also where Ruby evaluates it. */
export function scanHeredoc(scan: Scan): boolean {
  const opener = scan.match(HEREDOC_OPENER);
  if (!opener) return false;
  const [written, allowsIndentation, bareName, quote, quotedName] = opener;
  const name = bareName ?? quotedName!;
  const { position: start, afterHeredocs } = scan;
  scan.token(written.length, '"', 'operator');
  const bodyStart = afterHeredocs ?? scan.lineAfter(start);
  scan.position = bodyStart;
  scan.afterHeredocs = undefined;

  const { text } = scan;
  let end: number | undefined;
  while (end === undefined && scan.position < text.length) {
    const next = scan.lineAfter(scan.position);
    const line = text.slice(scan.position, next).replace(/\r?\n$/, '');
    if (line === name || (allowsIndentation && line.endsWith(name) && line.trimStart() === name.trimStart())) {
      end = scan.position + line.length;
      scan.position = next;
    } else if (quote === "'" || !/[#\\]/.test(line)) scan.position = next;
    else scanHeredocLine(scan);
  }

  // Reading on from the next line after a first missing terminator lets the rest of the file be recovered.
  scan.afterHeredocs = end === undefined && !scan.fault ? afterHeredocs : scan.position;
  if (end === undefined) scan.fail(`the heredoc \`${written}\` has no terminator`, 'missing-end');
  scan.skeleton.heredocBodies.set(start, { start: bodyStart - 1, end: end ?? text.length });
  scan.position = start + written.length;
  scan.skeleton.write('"', start, scan.position);
  scan.expects = 'operator';
  return true;
}

/** Of a heredoc's text, only the interpolations are kept. */
function scanHeredocLine(scan: Scan): void {
  while (scan.position < scan.text.length) {
    const code = scan.peek();
    if (code === NEWLINE) return scan.passNewline();
    if (code === BACKSLASH) skipEscape(scan);
    else if (code === HASH && scan.measure(INTERPOLATION)) scanInterpolation(scan);
    else scan.position++;
  }
}

function scanDelimited(scan: Scan, openerLength: number, delimiter: string, style: Style): void {
  const { text, skeleton } = scan;
  const opening = delimiter.charCodeAt(0);
  const closing = (PAIRS[delimiter] ?? delimiter).charCodeAt(0);
  const isCut = scan.options.cutsQuotes && openerLength === 1;
  scan.token(openerLength, style.spelling, 'operator');
  let contentStart = scan.position;
  let depth = 1;
  while (scan.position < text.length) {
    const code = text.charCodeAt(scan.position);
    if (code === closing) {
      if (--depth === 0) break;
    } else if (code === opening) depth++;
    else if (code === NEWLINE && isCut) break;
    else if (code === BACKSLASH && !style.interpolates) {
      skipEscape(scan);
      continue;
    } else if (code === BACKSLASH || (code === HASH && style.interpolates && scan.measure(INTERPOLATION))) {
      writeContent(scan, contentStart);
      if (code === HASH) scanInterpolation(scan);
      else scanEscape(scan);
      contentStart = scan.position;
      continue;
    } else if (style.splitsWords && isWhitespace(code)) {
      writeContent(scan, contentStart);
      skeleton.space();
      pass(scan, code);
      contentStart = scan.position;
      continue;
    }
    pass(scan, code);
  }
  writeContent(scan, contentStart);
  scan.expects = 'operator';
  if (depth > 0) return scan.fail(`a ${style.noun} has no closing ${quoteSign(String.fromCharCode(closing))}`);
  const closerStart = scan.position;
  pass(scan, closing);
  if (style === STYLES.r) scan.position += scan.measure(REGEXP_FLAGS);
  skeleton.write(style.spelling.at(-1)!, closerStart, scan.position);
}

function quoteSign(sign: string): string {
  return sign > ' ' && sign !== '`' ? `\`${sign}\`` : 'delimiter';
}

function pass(scan: Scan, code: number): void {
  if (code === NEWLINE) scan.passNewline();
  else scan.position++;
}

function writeContent(scan: Scan, start: number): void {
  if (scan.position > start) scan.skeleton.write('z', start, scan.position);
}

function scanEscape(scan: Scan): void {
  const start = scan.position;
  const length = scan.measure(ESCAPE_HERE);
  if (length > 0) scan.position += length;
  else skipEscape(scan);
  scan.skeleton.write('\\z', start, scan.position);
}

function skipEscape(scan: Scan): void {
  scan.position += scan.peek(1) === RETURN && scan.peek(2) === NEWLINE ? 2 : 1;
  if (scan.position < scan.text.length) pass(scan, scan.peek());
}

function scanInterpolation(scan: Scan): void {
  const { frame, skeleton } = scan;
  scan.followsSpace = false;
  if (scan.text[scan.position + 1] !== '{') {
    scan.take(1, '#{');
    scanVariable(scan);
    skeleton.append('}');
    return;
  }
  scan.token(2, '#{', 'statement');
  scan.open('interpolation', '}', 2);
  if (++scan.interpolations > MAX_INTERPOLATIONS) {
    throw new LimitError(`it nests strings deeper than the limit of ${MAX_INTERPOLATIONS} levels`);
  }
  while (scan.frame !== frame && scan.step(scan));
  scan.interpolations--;
  if (scan.frame !== frame) scan.failUnclosed();
  scan.frame = frame;
}
