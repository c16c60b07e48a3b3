import type { Span } from './span.ts';
import type { CallValue, Value } from './value.ts';

/**
 * A node of a file's scope tree. Every fact names its scope, from which the model derives the lexical nesting, `self`,
 * the default definee and when the code runs. They are derived, since a block's meaning depends on its receiver.
 */
export type ScopeFact = TopFact | NamespaceFact | SingletonFact | MethodFact | BlockFact | BranchFact | ProtectedFact;

export const TOP_SCOPE = 0;

interface Nested {
  readonly id: number;
  /** The enclosing scope. */
  readonly scope: number;
}

/** A `return`, `next`, `break` or `raise`: what follows it may not run. */
export interface Exit {
  readonly offset: number;
  readonly scope: number;
  readonly raises: boolean;
}

interface Exitable {
  readonly exits?: readonly Exit[];
}

export interface TopFact extends Exitable {
  readonly is: 'top';
  readonly id: typeof TOP_SCOPE;
}

/** The span runs from the keyword to the end of the name. */
export interface NamespaceFact extends Nested, Span {
  readonly is: 'class' | 'module';
  readonly name: Value;
  readonly superclass?: Value;
  /** Where the superclass expression ends, and so where the class starts to exist. */
  readonly bodyStart: number;
  /** Just past the closing `end`. */
  readonly bodyEnd: number;
}

export interface SingletonFact extends Nested {
  readonly is: 'singleton';
  readonly of: Value;
}

export interface Callable extends Exitable {
  readonly minArguments: number;
  /** Missing when there is no bound. Keywords count as one argument. */
  readonly maxArguments?: number;
  readonly callsSuper?: true;
}

/** The span runs from `def` to the end of the name. */
export interface MethodFact extends Nested, Span, Callable {
  readonly is: 'def';
  readonly name: string;
  readonly receiver?: Value;
  /** It has a `&block` or `...` parameter, and so can do more with a block than yield to it. */
  readonly takesBlock?: true;
  /** For a reader, whose one statement is `@name`, `@name ||= value` or `Name.new`: that variable or that call. */
  readonly returns?: Value;
}

/** `-> {}` is the block of a call named `lambda`. */
export interface BlockFact extends Nested, Callable {
  readonly is: 'block';
  readonly call: CallValue;
}

/** Code that may not run. Arms of one `group` exclude each other. */
export interface BranchFact extends Nested {
  readonly is: 'branch';
  readonly group: number;
  readonly arm: number;
  /** What the condition asks about. `operand` is the inside of `defined?` itself. */
  readonly probes?: 'constant' | 'method' | 'both' | 'operand';
  /** It holds the exception classes of a `rescue`, which Ruby reads only once something is raised. */
  readonly isRescueList?: true;
  /** What must hold, and what must not, to get here. Recorded only where it can decide a recursion. */
  readonly when?: { readonly holds: readonly Value[]; readonly fails: readonly Value[] };
}

/** Code under a `rescue`. */
export interface ProtectedFact extends Nested {
  readonly is: 'protected';
  /** Last segments of the exception classes; `*` for a computed one. */
  readonly catches: readonly string[];
}
