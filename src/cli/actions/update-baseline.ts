import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../../config/usage-error.ts';
import { baselineText } from '../../engine/baseline-file.ts';
import type { Report } from '../../engine/finding.ts';
import { writeAtomically } from '../../engine/write-atomically.ts';
import { runLint, type LintRequest } from '../../lint.ts';
import { relativePath } from '../../relative-path.ts';
import { counted } from '../../report/summary-line.ts';
import { causeOf } from '../../workspace/disk/errors.ts';
import { asksForReport, type CheckFlags } from '../options/check-flags.ts';
import { printReport } from './print-report.ts';
import { printMessage, printNotices } from './terminal.ts';

/** Accepts the present findings. Returns the report without them. */
export async function updateBaseline(request: LintRequest, flags: CheckFlags): Promise<Report> {
  const { unfiltered, baseline } = await runLint(request);
  const entries = baseline.updatedWith(unfiltered);
  const shownPath = relativePath(request.cwd, baseline.path);
  try {
    mkdirSync(dirname(baseline.path), { recursive: true });
    writeAtomically(baseline.path, baselineText(entries));
  } catch (error) {
    throw new UsageError(`${shownPath}: cannot be written: ${causeOf(error)}`);
  }
  const total = entries.reduce((sum, { count }) => sum + count, 0);
  printMessage(`${shownPath} now holds ${counted(total, 'finding')}.`);
  const report = { ...unfiltered, findings: [], baselined: unfiltered.findings.length };
  if (asksForReport(flags)) printReport(report, flags, process.stdout);
  else printNotices(report);
  return report;
}
