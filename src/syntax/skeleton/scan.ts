import type { Span } from '../../facts/span.ts';
import { MAX_NESTING } from '../tree/limits.ts';
import { LimitError } from '../tree/syntax-node.ts';
import { isWhitespace } from './characters.ts';
import { Frame, Locals, type Closer, type FrameKind } from './nesting.ts';
import { Skeleton } from './skeleton.ts';

/** What may come next. As in Ruby's own lexer, this decides whether `/` divides and whether `if` needs an `end`. */
export type Expectation =
  | 'statement'
  | 'operand'
  /** After `return` and its kin, where a line break ends the statement. */
  | 'optional-operand'
  /** After a name that may be a call without parentheses. */
  | 'argument'
  | 'operator'
  /** After `.`, `&.` or `::`. */
  | 'method-name';

/** A mistake that shows in the tokens alone. */
export interface Fault {
  readonly kind: 'missing-end' | 'stray-end' | 'other';
  readonly message: string;
}

/** A line on which code starts outside any literal. */
export interface CodeLine {
  readonly start: number;
  readonly indentation: number;
  readonly depth: number;
  readonly continuesStatement: boolean;
}

export interface ScanOptions {
  /** Receives the lines. */
  readonly lines?: CodeLine[];
  /** Supposes that a quote which is still open at the end of its line was meant to be closed there. */
  readonly cutsQuotes?: boolean;
}

/** The state of one pass over a text. */
export class Scan {
  position = 0;
  expects: Expectation = 'statement';
  followsSpace = false;
  frame = new Frame('statements', undefined, 0, 0, new Locals(), undefined);
  /** Where the last token starts and ends, if it is a bare name and so may be a local variable. */
  nameStart = 0;
  nameEnd = 0;
  /** Where the text goes on after this line, if heredoc bodies that are already read come between. */
  afterHeredocs: number | undefined = undefined;
  interpolations = 0;
  /** The first one. */
  fault: Fault | undefined = undefined;
  hasUnpairedEnd = false;
  readonly comments: Span[] = [];
  readonly skeleton: Skeleton;

  constructor(
    readonly text: string,
    readonly options: ScanOptions,
    /** Reads one token, with the layout before it; false at the end. Literals and keywords call back into it. */
    readonly step: (scan: Scan) => boolean,
  ) {
    this.skeleton = new Skeleton(64 + (text.length >> 1));
  }

  /** Past the end it gives 0, which Ruby also takes for the end. */
  peek(ahead = 0): number {
    const at = this.position + ahead;
    return at < this.text.length ? this.text.charCodeAt(at) : 0;
  }

  /** The length of the sticky pattern's match here, or 0. */
  measure(pattern: RegExp): number {
    pattern.lastIndex = this.position;
    return pattern.test(this.text) ? pattern.lastIndex - this.position : 0;
  }

  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text);
  }

  /** Moves past `length` characters, and writes `spelling` for them. */
  take(length: number, spelling: string): void {
    this.skeleton.write(spelling, this.position, (this.position += length));
  }

  /** Likewise for a whole token, keeping the space before it. */
  token(length: number, spelling: string, next: Expectation): void {
    if (this.followsSpace) this.skeleton.space();
    this.take(length, spelling);
    this.expects = next;
  }

  /** Where the line after the one that holds `at` starts, or the text ends. */
  lineAfter(at: number): number {
    return this.text.indexOf('\n', at) + 1 || this.text.length;
  }

  /** Moves past the line break here, and past any heredoc bodies after it. */
  passNewline(): void {
    this.position = this.afterHeredocs ?? this.position + 1;
    this.afterHeredocs = undefined;
  }

  get expectsOperand(): boolean {
    return this.expects === 'operand' || this.expects === 'statement' || this.expects === 'optional-operand';
  }

  get followsLocal(): boolean {
    return this.nameEnd > this.nameStart && this.frame.locals.has(this.text.slice(this.nameStart, this.nameEnd));
  }

  /** Whether the sign here, of this length, starts an operand, as in `puts -x`, rather than joins two. */
  signStartsOperand(length: number): boolean {
    if (this.expects !== 'argument') return this.expectsOperand;
    return this.followsSpace && !isWhitespace(this.peek(length)) && !this.followsLocal;
  }

  /** Whether `key:` may stand here. In `a ? b:c` it may not. */
  get allowsLabel(): boolean {
    return this.expects !== 'statement' && this.expects !== 'operator' && this.frame.openTernaries === 0;
  }

  /** Opens a frame with the `length` characters just taken. */
  open(kind: FrameKind, closer: Closer | undefined, length: number, locals = this.frame.locals): Frame {
    if (this.frame.depth === MAX_NESTING) {
      throw new LimitError(`it nests deeper than the limit of ${MAX_NESTING} levels`);
    }
    return (this.frame = new Frame(kind, closer, this.position - length, this.position, locals, this.frame));
  }

  /** Closes and returns the nearest frame that takes this closer. */
  close(closer: Closer): Frame | undefined {
    this.closeInlineFrames();
    let frame = this.frame;
    while (frame.closer !== closer && frame.parent && frame.kind !== 'interpolation') frame = frame.parent;
    if (frame.closer !== closer) {
      this.fail(`\`${closer}\` has nothing to close`, closer === 'end' ? 'stray-end' : 'other');
      return undefined;
    }
    if (frame !== this.frame) this.failUnclosed();
    this.frame = frame.parent!;
    return frame;
  }

  closeInlineFrames(): void {
    while (this.frame.kind === 'endless-def' || this.frame.kind === 'bare-parameters') {
      this.skeleton.append(')');
      this.frame = this.frame.parent!;
    }
  }

  endStatement(): void {
    this.closeInlineFrames();
    const { frame } = this;
    if (frame.kind === 'loop-head') frame.kind = 'statements';
    if (frame.kind !== 'statements' && frame.kind !== 'interpolation') return;
    frame.binding = 'none';
    frame.openTernaries = 0;
    frame.inCommand = false;
    this.expects = 'statement';
  }

  fail(message: string, kind: Fault['kind'] = 'other'): void {
    this.fault ??= { kind, message };
    if (kind !== 'other') this.hasUnpairedEnd = true;
  }

  failUnclosed(): void {
    const { start, end, closer } = this.frame;
    const missing = closer ? `closing \`${closer}\`` : 'body';
    this.fail(`\`${this.text.slice(start, end)}\` has no ${missing}`, closer === 'end' ? 'missing-end' : 'other');
  }
}
