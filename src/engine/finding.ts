import type { Failure, Finding, FindingFix, Notice, TextEdit } from '../api.ts';
import type { Edit } from '../rule.ts';

/** What a run found. Plain data, with absolute paths. */
export interface Report {
  /** The project's folder. */
  readonly root: string;
  /** The files that were checked. */
  readonly paths: readonly string[];
  readonly findings: readonly ReportedFinding[];
  readonly failures: readonly RunFailure[];
  readonly notices?: readonly Notice[];
  readonly baselined: number;
  /** How many findings the baseline holds for these files and rules that are no longer there. */
  readonly stale: number;
  readonly fixed: number;
}

export interface ReportedFinding extends Finding {
  readonly excerpt: Excerpt;
  readonly anchor: Anchor;
  readonly fix?: ReportedFix;
  /** A warning that is never folded away. */
  readonly isProminent?: true;
}

export interface ReportedFix extends FindingFix {
  readonly edits: readonly (TextEdit & Edit)[];
}

/** The finding's first line, split where the finding starts and ends. Long parts are cut short. */
export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

/** Where a finding is, in terms that survive moved lines and reworded messages. */
export interface Anchor {
  /** The definitions and blocks around it. */
  readonly scope: string;
  /** Its line, without layout or comment. */
  readonly code: string;
}

export interface RunFailure extends Failure {
  /** For `--debug`, when the fault is rblint's own. */
  readonly stack?: string;
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
