import type { MethodFact, NamespaceFact, ScopeFact, TopFact } from './scope-fact.ts';
import type { Span } from './span.ts';
import type { CallValue, Dispatch, Origin, Value } from './value.ts';

/** What one file says. Plain JSON data that depends on the file's text alone. */
export interface FileFacts {
  readonly outline: Outline;
  readonly uses: Uses;
}

/** What other files can observe. Every run loads the outline of every file. */
export interface Outline {
  readonly top: TopFact;
  readonly hasShebang: boolean;
  /** In the order in which they take effect. */
  readonly statements: readonly Statement[];
  /** The scopes around the statements, apart from those that are statements themselves. */
  readonly scopes: readonly ScopeFact[];
  /** Every `require` of a literal name, as written. */
  readonly requiredFeatures: readonly string[];
  /** Every `require_relative` of a literal name, as written. */
  readonly relativeFeatures: readonly string[];
  /** The first segment of every constant path in the file. */
  readonly rootNames: readonly string[];
}

export type Statement = NamespaceFact | MethodFact | AssignmentFact | CallStatement | UnparsedFact;

/** The span is the constant's. */
export interface AssignmentFact extends Span {
  readonly is: 'assignment';
  readonly scope: number;
  readonly name: Value;
  readonly value: Value;
  /** Where the value ends, and so where the constant starts to exist. */
  readonly valueEnd: number;
  /** `X ||= value` */
  readonly onlyIfUnset: boolean;
}

/** A call that may define or load something. The `alias` and `undef` keywords are calls of those names. */
export interface CallStatement extends CallValue {
  readonly scope: number;
  /** Of the names that it is given, inside a method. Left out, it is `data`, or the call is in no method. */
  readonly origin?: Origin;
}

/** A region that the parser could not read, with the words in it, any of which it may define. */
export interface UnparsedFact extends Span {
  readonly is: 'unparsed';
  readonly scope: number;
  readonly words: readonly string[];
}

/** What only a check of this file, or a walk through its methods, needs. Loaded on demand. */
export interface Uses {
  readonly problems: readonly ParseProblem[];
  /** Comments that mention `rblint:` or `rubocop:`. */
  readonly directives: readonly DirectiveComment[];
  /** The scopes that the outline leaves out. */
  readonly scopes: readonly ScopeFact[];
  readonly references: readonly ReferenceFact[];
  readonly members: readonly MemberFact[];
  /** Calls whose receiver the model may be able to infer. */
  readonly calls: readonly CallFact[];
  /** The other calls that have a name. */
  readonly untypedCalls: readonly UntypedCall[];
  readonly locals: readonly LocalsFact[];
  /** The words in its symbols, hash keys and strings. */
  readonly words: readonly string[];
  /** Those of them that a database query may give as a column. */
  readonly selectedWords: readonly string[];
  /** The locals that it may hand to a template other than a partial. */
  readonly pageLocals: readonly string[];
  /** Calls that may name a class by a literal, with their arguments: routes, and a string's `constantize`. */
  readonly namingCalls: readonly CallStatement[];
  /** The tables that it creates. */
  readonly tables: readonly TableFact[];
  /** In a schema, the number of the last migration that it holds. */
  readonly schemaVersion?: number;
  /** Writers called on any receiver, without the `=`. `*` stands for a computed one. */
  readonly writtenAttributes: readonly string[];
  readonly ivarAssignments: readonly IvarAssignment[];
  /** Text whose lines cannot be re-indented: heredoc bodies and literals. Kept for files with a compact definition. */
  readonly verbatim: readonly Span[];
}

export interface DirectiveComment extends Span {
  /** For one that is about the statement after it, where that ends. */
  readonly statementEnd?: number;
}

export interface ParseProblem extends Span {
  readonly message: string;
}

/** A constant path that is read. The namespace of a compact definition or an assignment counts. */
export interface ReferenceFact extends Span {
  readonly path: string;
  readonly scope: number;
}

/** `expression::Name`, where the model may be able to infer the expression. `path` is the whole, as written. */
export interface MemberFact extends ReferenceFact {
  readonly of: Value;
  readonly name: string;
}

/** `super` is a call of that name. The span leaves out the block. */
export interface CallFact extends Span {
  readonly name: string;
  readonly scope: number;
  readonly receiver?: Value;
  /** Missing with a splat. Keywords count as one argument. */
  readonly argumentCount?: number;
  /**
   * Kept for calls that take a method's name, such as `send`, and where `method_missing` hands its name to a helper.
   */
  readonly firstArgument?: Value;
  readonly via?: Dispatch;
  /** Of its arguments. */
  readonly origin: Origin;
}

/** A call on a receiver of which nothing is known. The span is the name's. */
export interface UntypedCall extends Span {
  readonly name: string;
  readonly scope: number;
  readonly origin: Origin;
}

/** The local variables and parameters of a file, a body, a method or a block. */
export interface LocalsFact {
  readonly scope: number;
  readonly names: readonly string[];
  /** Those of them that nothing reads. */
  readonly unread?: readonly string[];
}

export interface TableFact {
  readonly name: string;
  readonly columns: readonly string[];
}

export interface IvarAssignment {
  /** `*` for a computed one. */
  readonly name: string;
  readonly scope: number;
  readonly value: Value;
}
