import type { Span } from './facts/span.ts';
import type { Project, ProjectFile } from './model/index.ts';

export type Severity = 'error' | 'warning';

export interface Rule {
  readonly id: string;
  readonly severity: Severity;
  /** One sentence, for `rblint rules`. */
  readonly summary: string;
  /** Markdown: what Ruby does, what to do instead, and when the rule stays silent. */
  readonly explanation: string;
  /**
   * Ruby that the rule reports, and the same program put right. A line `--- path` starts another file;
   * without one the text is `main.rb`.
   */
  readonly examples: { readonly wrong: string; readonly right: string };
  readonly options?: Readonly<Record<string, RuleOption>>;
  /** The RuboCop cop whose `rubocop:disable` comments silence this rule too. */
  readonly cop?: string;
  /** The rule runs on ERB views too. */
  readonly checksViews?: true;
  /** The kind of fix that the rule can offer. */
  readonly fixes?: FixSafety;
  /** The rule runs after the others, and sees in `context.suppressions` what became of each comment. */
  readonly reviewsSuppressions?: true;
  /** Yields the problems whose main location is in `context.file`. */
  check(context: RuleContext): Iterable<Problem>;
}

export interface RuleOption {
  readonly default: boolean;
  readonly description: string;
}

export interface RuleContext {
  readonly file: ProjectFile;
  readonly project: Project;
  readonly options: Readonly<Record<string, boolean>>;
  /** The file's decoded text, which spans refer to. */
  text(): string;
  /** Given when a change is being judged, and it leaves the lock as it was. */
  readonly removed?: RemovedNames;
  /** Given only to a rule that `reviewsSuppressions`. */
  readonly suppressions?: readonly SuppressionOutcome[];
}

/** What the project's own files defined before a change, and the changed files no longer do. */
export interface RemovedNames {
  /** Such as `Shop::Cart`. */
  readonly constants: ReadonlySet<string>;
  /** Such as `Shop::Cart#total` and `Shop::Cart.build`. */
  readonly methods: ReadonlySet<string>;
}

/** What came of one rule name in an `rblint:` comment, or of a comment that has none. */
export interface SuppressionOutcome {
  readonly at: Span;
  /** The rule's name as written; for `unknown-action` and `no-rule`, the action. */
  readonly name: string;
  readonly verdict: 'used' | 'unused' | 'unknown-rule' | 'unknown-action' | 'no-rule' | 'nothing-to-enable';
  /** For an unknown name, a sentence that offers the nearest known one, or nothing. */
  readonly hint?: string;
}

export interface Problem {
  readonly at: Span;
  /** One line: the consequence, then the remedy. Holds no line numbers or paths, so it survives moved code. */
  readonly message: string;
  /** Lines shown under the code frame, such as a lookup order or a loop. */
  readonly notes?: readonly string[];
  readonly related?: readonly RelatedPlace[];
  readonly fix?: Fix | WithheldFix;
  /** Unlike most of its rule's warnings it is likely a bug, so a terminal never folds it away. */
  readonly isProminent?: true;
}

export interface RelatedPlace {
  readonly file: ProjectFile;
  readonly at: Span;
  readonly message: string;
}

export type FixSafety = 'safe' | 'unsafe';

export interface Fix {
  readonly safety: FixSafety;
  readonly description: string;
  /** Edits of the problem's own file that do not overlap; applied all together or not at all. */
  readonly edits: readonly Edit[];
}

export interface WithheldFix {
  /** Why no fix is offered. */
  readonly withheld: string;
}

export interface Edit extends Span {
  readonly text: string;
}
