import type { Span } from './span.ts';

/** What one file says. Plain JSON data that depends on the file's text alone. */
export interface FileFacts {
  readonly outline: Outline;
  readonly uses: Uses;
}

/** What other files can observe. Every run loads the outline of every file. */
export interface Outline {
  /** Every `require` of a literal name, as written. */
  readonly requiredFeatures: readonly string[];
  /** The first segment of every constant path in the file. */
  readonly rootNames: readonly string[];
}

/** What only a check of this file, or a walk through its methods, needs. Loaded on demand. */
export interface Uses {
  readonly problems: readonly ParseProblem[];
  /** Comments that mention `rblint:` or `rubocop:`. */
  readonly directives: readonly Span[];
}

export interface ParseProblem extends Span {
  readonly message: string;
}
