// The public types. They stand alone, and every field here keeps its meaning in later releases.

export interface LintOptions {
  /** Files and folders to report on. The project around them is read too. Default: the keys of `sources`, or `.`. */
  readonly paths?: readonly string[];
  /** The folder that paths are relative to, here and in the result. Default: the process's. */
  readonly cwd?: string;
  /** Text that stands in for a file, such as an editor's unsaved buffer, by path. The file need not exist. */
  readonly sources?: Readonly<Record<string, string>>;
  /** A config file to use in place of the nearest `.rblint.yml`. */
  readonly config?: string;
  /** Run only these rules. */
  readonly select?: readonly string[];
  /** Do not run these rules. */
  readonly ignore?: readonly string[];
  /** A baseline to use in place of the nearest `.rblint-baseline.json`, or `false` for none. */
  readonly baseline?: string | false;
  /** Whether to read the installed gems. Default: `true`. */
  readonly gems?: boolean;
  /** The cache's folder, or `false` for no cache. */
  readonly cache?: string | false;
  /** The most threads to parse on. */
  readonly jobs?: number;
}

/** What `rblint --format json` prints. */
export interface LintResult {
  readonly version: 1;
  /** Sorted by path, line, column and rule. */
  readonly findings: readonly Finding[];
  /** Files that could not be read, fully checked or written. */
  readonly failures: readonly Failure[];
  /** What switched checks off. With any, a result without findings is not a full one. */
  readonly notices: readonly Notice[];
  readonly summary: Summary;
  /** How many findings the baseline kept out of `findings`. */
  readonly baselined: number;
  /** How many fixes were applied. */
  readonly fixed: number;
}

export interface Summary {
  readonly files: number;
  readonly errors: number;
  readonly warnings: number;
}

/** Lines and columns count from 1, columns in UTF-16 code units. The end is exclusive. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Finding extends Range {
  readonly rule: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** Uses `/` on every system. */
  readonly path: string;
  /** Further lines of explanation, such as a lookup order. */
  readonly notes: readonly string[];
  readonly related: readonly RelatedLocation[];
  readonly fix?: FindingFix;
  /** Why a rule that has a fix offers none here. */
  readonly fixWithheld?: string;
}

export interface RelatedLocation extends Range {
  readonly path: string;
  readonly message: string;
}

export interface FindingFix {
  /** A safe fix keeps the program's meaning; an unsafe one changes it on purpose. */
  readonly safety: 'safe' | 'unsafe';
  readonly description: string;
  /** Replacements in the finding's file, in order, to be applied together. */
  readonly edits: readonly TextEdit[];
}

export interface TextEdit extends Range {
  readonly text: string;
}

export interface Failure {
  readonly path: string;
  readonly message: string;
}

export interface Notice {
  /** The cause, for programs, such as `gems-not-found`. Later releases may add kinds. */
  readonly kind: string;
  /** What is not checked, and why. */
  readonly message: string;
  readonly remedy: string;
}
