/** Watches a run, for the progress line and `--timing`. */
export interface Monitor {
  /** The run enters a phase, and so leaves the one before. */
  phase(name: string): void;
  progress(done: number, total: number): void;
  /** Present only when rules are to be timed. */
  ruleRan?(id: string, milliseconds: number): void;
}
