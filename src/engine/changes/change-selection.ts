/** Asks for a report on a change: on the files that it edits, and on the errors that it causes in others. */
export interface ChangeSelection {
  /** The change is all that differs from this git revision. */
  readonly changedSince?: string;
  /** The change is what git has staged, and files are read as they are staged. */
  readonly staged?: boolean;
  /** The change is the one that pre-commit is looking at, and these are the files that it chose, which may be none. */
  readonly preCommitFiles?: readonly string[];
}

export function selectsChange({ changedSince, staged, preCommitFiles }: ChangeSelection): boolean {
  return changedSince !== undefined || staged === true || preCommitFiles !== undefined;
}
