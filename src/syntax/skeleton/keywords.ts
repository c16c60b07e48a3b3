import { startBlock } from './brackets.ts';
import { scanAlias, scanDef, scanUndef } from './method-names.ts';
import { Locals } from './nesting.ts';
import type { Expectation, Scan } from './scan.ts';
import { skipLayout } from './layout.ts';

export interface Keyword {
  readonly word: string;
  scan(scan: Scan, word: string): void;
}

const SINGLETON_SIGN = /<</y;

const followedBy = (next: Expectation) => (scan: Scan, word: string) => take(scan, word, next);

const MEANINGS: [string, Keyword['scan']][] = [
  ['nil true false self redo retry BEGIN END', followedBy('operator')],
  ['return break next', followedBy('optional-operand')],
  ['yield super', followedBy('argument')],
  ['not defined?', followedBy('operand')],
  ['and or', scanModifier],
  ['if unless while until', scanConditional],
  ['begin case', scanBody],
  ['class module', scanNamespace],
  ['then else ensure', (scan, word) => scanClause(scan, word, 'statement')],
  ['elsif when', (scan, word) => scanClause(scan, word, 'operand')],
  ['rescue', scanRescue],
  ['for', scanFor],
  ['in', scanIn],
  ['do', scanDo],
  ['end', scanEnd],
  ['def', scanDef],
  ['alias', scanAlias],
  ['undef', scanUndef],
  ['__FILE__ __LINE__ __ENCODING__', scanSourceFact],
];

/** By first character and length, so that looking a word up needs no copy of it. */
const KEYWORDS = new Map<number, Keyword[]>();
for (const [words, scan] of MEANINGS) {
  for (const word of words.split(' ')) {
    const key = keyOf(word, 0, word.length);
    KEYWORDS.set(key, [...(KEYWORDS.get(key) ?? []), { word, scan }]);
  }
}

export function keywordAt(text: string, start: number, length: number): Keyword | undefined {
  const candidates = KEYWORDS.get(keyOf(text, start, length));
  if (candidates) for (const keyword of candidates) if (text.startsWith(keyword.word, start)) return keyword;
  return undefined;
}

function keyOf(text: string, start: number, length: number): number {
  return length * 0x10000 + text.charCodeAt(start);
}

function take(scan: Scan, word: string, next: Expectation): void {
  // The `if` of `1if x` must not run into the respelled token before it.
  if (!scan.expectsOperand) scan.skeleton.space();
  scan.token(word.length, word, next);
}

/** The grammar has these as keywords in patterns, and as names elsewhere. */
function scanSourceFact(scan: Scan, word: string): void {
  scan.token(word.length, scan.frame.binding === 'pattern' ? word : 'z', 'operator');
}

function scanModifier(scan: Scan, word: string): void {
  scan.closeInlineFrames();
  if (scan.frame.binding === 'pattern') scan.frame.binding = 'none';
  take(scan, word, 'operand');
}

function scanConditional(scan: Scan, word: string): void {
  if (scan.expects !== 'statement' && scan.expects !== 'operand') return scanModifier(scan, word);
  take(scan, word, 'operand');
  scan.open(word === 'while' || word === 'until' ? 'loop-head' : 'statements', 'end', word.length);
}

function scanBody(scan: Scan, word: string): void {
  take(scan, word, 'statement');
  scan.open('statements', 'end', word.length);
}

function scanNamespace(scan: Scan, word: string): void {
  take(scan, word, 'operand');
  scan.open('statements', 'end', word.length, new Locals());
  skipLayout(scan);
  if (scan.measure(SINGLETON_SIGN)) scan.token(2, '<<', 'operand');
  else if (scan.followsSpace) scan.skeleton.space();
}

function scanClause(scan: Scan, word: string, next: Expectation): void {
  scan.endStatement();
  scan.frame.statementStart = undefined;
  scan.skeleton.space();
  take(scan, word, next);
}

function scanRescue(scan: Scan, word: string): void {
  const isClause = scan.expects === 'statement';
  if (isClause) scan.frame.statementStart = undefined;
  take(scan, word, isClause ? 'statement' : 'operand');
}

function scanFor(scan: Scan, word: string): void {
  take(scan, word, 'operand');
  scan.open('loop-head', 'end', word.length).binding = 'targets';
}

function scanIn(scan: Scan, word: string): void {
  if (scan.expects === 'statement') scan.frame.statementStart = undefined;
  take(scan, word, 'operand');
  scan.frame.binding = scan.frame.binding === 'targets' ? 'none' : 'pattern';
}

function scanDo(scan: Scan, word: string): void {
  if (scan.frame.kind === 'loop-head') scanClause(scan, word, 'statement');
  else startBlock(scan, word, 'end');
}

function scanEnd(scan: Scan, word: string): void {
  scan.close('end');
  take(scan, word, 'operator');
}
