import { randomUUID } from 'node:crypto';
import type { Report } from '../../engine/finding.ts';
import { planFixes, type FixPlan, type LintPass } from '../../engine/fixes/plan-fixes.ts';
import { writeFixes } from '../../engine/fixes/write-fixes.ts';
import { runLint, type LintRequest } from '../../lint.ts';
import { relativePath } from '../../relative-path.ts';
import { withoutRunnerCommands } from '../../report/escapes.ts';
import { counted } from '../../report/summary-line.ts';
import { unifiedDiff } from '../../report/unified-diff.ts';
import { ancestry, isWithin, realPath } from '../../workspace/disk/paths.ts';
import { asksForReport, type CheckFlags } from '../options/check-flags.ts';
import { printReport } from './print-report.ts';
import { isGithubActions, printBytes, printMessage, printNotices } from './terminal.ts';

/** `--fix` and `--diff`. Returns the findings that remain in the files, or in the source that was printed. */
export async function fix(request: LintRequest, flags: CheckFlags): Promise<Report> {
  const lint: LintPass = async (fixed) => {
    const run = await runLint({
      ...request,
      overlays: new Map([...(request.overlays ?? []), ...fixed]),
    });
    request.monitor?.phase('fix');
    return run;
  };
  const plan = await planFixes(lint, flags['unsafe-fixes'] === true);
  if (flags.diff) return printDiff(plan, request.cwd, flags);
  const [standardInput] = request.overlays?.values() ?? [];
  if (standardInput) return printFixedSource(plan, standardInput, flags);
  const report = await writeFixes(plan, lint);
  request.monitor?.phase('report');
  printReport(report, flags, process.stdout);
  return report;
}

function printFixedSource(plan: FixPlan, original: Uint8Array, flags: CheckFlags): Report {
  const [change] = plan.changes.values();
  const report = { ...plan.after, fixed: change?.fixes ?? 0 };
  printBytes(change?.after ?? original);
  printReport(report, flags, process.stderr);
  return report;
}

function printDiff({ changes, before }: FixPlan, cwd: string, flags: CheckFlags): Report {
  // git patches the file itself, and refuses a path that leads through a link or holds `..`.
  const files = [...changes.keys()].sort().map((path) => ({ path: realPath(path), ...changes.get(path)! }));
  const base = ancestry(cwd).find((folder) => files.every(({ path }) => isWithin(folder, path))) ?? cwd;
  const diffs = files.map((file) => unifiedDiff(relativePath(base, file.path), file.before, file.after));
  printBytes(fencedFromRunner(Buffer.concat(diffs)));
  if (asksForReport(flags)) printReport(before, flags, process.stderr);
  else printNotices(before);
  const fixes = files.reduce((sum, file) => sum + file.fixes, 0);
  const outcome = fixes > 0 ? `the diff fixes ${fixes} in ${counted(files.length, 'file')}` : 'nothing to fix';
  const where = base === cwd ? '' : ` Apply it in \`${relativePath(cwd, base)}\`.`;
  printMessage(`${counted(before.findings.length, 'finding')}; ${outcome}. Nothing was written.${where}`);
  return before;
}

/** A diff cannot be escaped, so GitHub's runner is told to ignore it. `git apply` skips the two added lines. */
function fencedFromRunner(diff: Buffer): Buffer {
  const text = diff.toString();
  if (!isGithubActions() || withoutRunnerCommands(text) === text) return diff;
  const token = randomUUID();
  return Buffer.concat([Buffer.from(`::stop-commands::${token}\n`), diff, Buffer.from(`::${token}::\n`)]);
}
