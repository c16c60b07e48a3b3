import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { causeOf, RefusedFileError } from '../../workspace/disk/errors.ts';
import type { Report, RunFailure } from '../finding.ts';
import { writeAtomically } from '../write-atomically.ts';
import type { FileChange, FixPlan, LintPass } from './plan-fixes.ts';

/** Writes each change whole or not at all, and returns what is left to report. */
export async function writeFixes(plan: FixPlan, lint: LintPass): Promise<Report> {
  const refusals: RunFailure[] = [];
  let fixed = 0;
  for (const [path, change] of plan.changes) {
    try {
      replaceFile(path, change);
      fixed += change.fixes;
    } catch (error) {
      refusals.push({ path, message: `not fixed: ${causeOf(error)}` });
    }
  }
  const report = refusals.length === 0 ? plan.after : (await lint(new Map())).report;
  return { ...report, failures: [...plan.after.failures, ...refusals], fixed };
}

function replaceFile(path: string, { before, after }: FileChange): void {
  // The rename would replace a read-only file without complaint.
  if ((statSync(path).mode & 0o222) === 0) throw new RefusedFileError('it is read-only');
  accessSync(path, constants.W_OK);
  writeAtomically(path, after, () => {
    if (!readFileSync(path).equals(before)) throw new RefusedFileError('it changed while rblint ran');
  });
}
