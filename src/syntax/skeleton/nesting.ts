import type { Span } from '../../facts/span.ts';

export type Closer = 'end' | ')' | ']' | '}' | '|';

export type FrameKind =
  /** The file, or the body of a keyword, block or pair of grouping parentheses. */
  | 'statements'
  /** Arguments, parameters, an array or a hash. */
  | 'list'
  | 'interpolation'
  /** A `while`, `until` or `for`, up to where its body starts. */
  | 'loop-head'
  /** From `->` up to where the body starts. */
  | 'lambda-head'
  /** The parentheses in `def (receiver).name`. */
  | 'def-receiver'
  | 'def-parameters'
  /** These two have no closer: they end with the statement. */
  | 'bare-parameters'
  | 'endless-def';

/** Whether a name here makes a local variable. `default` is a parameter's default value, where it does not. */
export type Binding = 'none' | 'parameters' | 'default' | 'lambda-locals' | 'pattern' | 'targets';

const NUMBERED_PARAMETER = /^_[1-9]$/;

/** Ruby reads `a /2`, `a -1` and `a <<b` differently once `a` is a local variable. */
export class Locals {
  private names: Set<string> | undefined;

  constructor(private readonly outer?: Locals) {}

  add(name: string): void {
    (this.names ??= new Set()).add(name);
  }

  has(name: string): boolean {
    return this.names?.has(name) || (this.outer ? this.outer.has(name) : NUMBERED_PARAMETER.test(name));
  }
}

/** Something that is open. The span is its opener's. */
export class Frame implements Span {
  readonly depth: number;
  binding: Binding = 'none';
  /** Each `?` that still waits for its `:`. */
  openTernaries = 0;
  /** The statement may be a call without parentheses, where `=>` makes a hash and not a pattern. */
  inCommand = false;
  /** Where in the skeleton its current statement starts, if that began a line. */
  statementStart: number | undefined = undefined;
  /** How many stand directly in it. */
  numbers = 0;
  /** The skeleton's space after the `{` of a block without parameters. */
  spareSpace: number | undefined = undefined;
  /** The skeleton has put a parenthesis before a lambda's parameters. */
  owesParenthesis = false;

  constructor(
    public kind: FrameKind,
    public closer: Closer | undefined,
    public start: number,
    public end: number,
    public locals: Locals,
    readonly parent: Frame | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}
