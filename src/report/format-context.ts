import type { Rule } from '../rule.ts';

export interface FormatContext {
  readonly cwd: string;
  /** What the paths given to a code host are relative to. */
  readonly repositoryRoot: string;
  readonly rules: readonly Rule[];
  readonly version: string;
  readonly colour: boolean;
  /** Show counts by rule. */
  readonly statistics: boolean;
  /** Given when a person reads the text on a terminal. */
  readonly terminal?: TerminalLayout;
  /** The command that accepts the findings, given for a project that has neither a config nor a baseline. */
  readonly adoptionCommand?: string;
}

export interface TerminalLayout {
  /** How to see all of a rule's findings, as a sentence. Without it nothing is folded. */
  readonly howToUnfold: ((rule: string) => string) | undefined;
}
