import type { Workspace } from '../../workspace/types/workspace.ts';
import type { Report, ReportedFinding, RunFailure } from '../finding.ts';
import { applyFixes, BREAKS_SYNTAX } from './apply-fixes.ts';
import { causeOf } from '../../workspace/disk/errors.ts';

/** A pass makes all the fixes that do not overlap, so this is far beyond any real nesting of them. */
const MAX_PASSES = 50;

/** Lints the project with these bytes standing in for files. */
export type LintPass = (overlays: ReadonlyMap<string, Uint8Array>) => Promise<PassResult>;

export interface PassResult {
  readonly report: Report;
  readonly read: Workspace['read'];
}

export interface FileChange {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  readonly fixes: number;
}

export interface FixPlan {
  readonly changes: ReadonlyMap<string, FileChange>;
  /** The findings as the files are now. */
  readonly before: Report;
  /** The findings once the changes are made. */
  readonly after: Report;
}

/** Fixes in memory and lints again, until nothing is left to fix. Writes nothing. */
export async function planFixes(lint: LintPass, unsafe: boolean): Promise<FixPlan> {
  const changes = new Map<string, FileChange>();
  const abandoned = new Map<string, RunFailure>();
  const abandon = (path: string, cause: string): void => {
    changes.delete(path);
    abandoned.set(path, { path, message: `not fixed: ${cause}` });
  };
  let before: Report | undefined;
  for (let pass = 1; ; pass++) {
    const { report, read } = await lint(new Map([...changes].map(([path, { after }]) => [path, after])));
    const dropped = new Set<ReportedFinding>();
    let isSettled = true;
    for (const [path, findings] of fixableByFile(report, unsafe)) {
      if (abandoned.has(path)) continue;
      try {
        const file = read(path);
        const { bytes, applied, breaking } = await applyFixes(file, findings);
        for (const finding of breaking) dropped.add(finding);
        if (applied === 0) continue;
        const { before = file.bytes, fixes = 0 } = changes.get(path) ?? {};
        changes.set(path, { before, after: bytes, fixes: fixes + applied });
        if (pass > MAX_PASSES) abandon(path, 'its fixes never come to an end');
      } catch (error) {
        abandon(path, causeOf(error));
      }
      isSettled = false;
    }
    const findings = report.findings.map((it) =>
      dropped.has(it) ? { ...it, fix: undefined, fixWithheld: BREAKS_SYNTAX } : it,
    );
    before ??= { ...report, findings };
    if (!isSettled) continue;
    const failures = [...report.failures, ...abandoned.values()];
    return { changes, before: { ...before, failures }, after: { ...report, findings, failures } };
  }
}

function fixableByFile({ findings }: Report, unsafe: boolean): Map<string, ReportedFinding[]> {
  const byFile = new Map<string, ReportedFinding[]>();
  for (const finding of findings) {
    if (!finding.fix || (finding.fix.safety === 'unsafe' && !unsafe)) continue;
    if (!byFile.has(finding.path)) byFile.set(finding.path, []);
    byFile.get(finding.path)!.push(finding);
  }
  return byFile;
}
