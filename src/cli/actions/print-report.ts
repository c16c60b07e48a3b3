import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { rules } from '../../../rules/index.ts';
import { version } from '../../assets.ts';
import { findUpward } from '../../config/find-upward.ts';
import { UsageError } from '../../config/usage-error.ts';
import type { Report } from '../../engine/finding.ts';
import { formatters } from '../../report/format.ts';
import { githubSummary, SUMMARY_LIMIT } from '../../report/github-summary.ts';
import { statisticsTable } from '../../report/statistics.ts';
import { summaryLine } from '../../report/summary-line.ts';
import { causeOf } from '../../workspace/disk/errors.ts';
import { absolute, isWithin, optionalStats, realPath } from '../../workspace/disk/paths.ts';
import type { CheckFlags } from '../options/check-flags.ts';
import { adoptionCommand, terminalLayout } from './next-commands.ts';
import { isGithubActions, printMessage, printNotices, printText, wantsColour } from './terminal.ts';

const FORMATS_WITH_NOTICES = ['text', 'github', 'json'];

/** Writes the report in the chosen format, to the output file or else to the stream. */
export function printReport(report: Report, flags: CheckFlags, stream: NodeJS.WriteStream): void {
  const { statistics = false } = flags;
  const named = flags['output-file'];
  // Opening /dev/stdout anew would empty a log that it is redirected to.
  const file = named === '-' || named === '/dev/stdout' ? undefined : named;
  const format = flags.format ?? (isGithubActions() && file === undefined ? 'github' : 'text');
  const cwd = absolute('.');
  const repositoryRoot = findRepositoryRoot(cwd);
  const colour = file === undefined && wantsColour(stream);
  const isReadOnTerminal = format === 'text' && file === undefined && stream.isTTY === true;
  const text = formatters[format](report, {
    cwd,
    repositoryRoot,
    rules,
    version,
    colour,
    statistics,
    terminal: isReadOnTerminal ? terminalLayout(process.argv.slice(2), flags) : undefined,
    adoptionCommand: format === 'text' ? adoptionCommand(report, flags, cwd) : undefined,
  });
  if (file !== undefined) writeReportFile(file, text);
  else if (format === 'github') stream.write(text);
  else printText(text, stream);
  if (file !== undefined || !FORMATS_WITH_NOTICES.includes(format)) printNotices(report);
  if (file !== undefined) printMessage(`${summaryLine(report)} The report is in ${file}.`);
  if (format === 'github') appendStepSummary(report, repositoryRoot);
  if (statistics && (format === 'sarif' || format === 'gitlab')) process.stderr.write(statisticsTable(report));
}

/** A checkout made without git has no `.git`, but Actions still names its folder. */
function findRepositoryRoot(cwd: string): string {
  const marker = findUpward('.git', cwd);
  const workspace = process.env.GITHUB_WORKSPACE ? realPath(process.env.GITHUB_WORKSPACE) : undefined;
  if (workspace === undefined || !isWithin(workspace, cwd)) return marker ? dirname(marker) : cwd;
  return marker && isWithin(workspace, marker) ? dirname(marker) : workspace;
}

function writeReportFile(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    throw new UsageError(`${file}: cannot be written: ${causeOf(error)}`);
  }
}

function appendStepSummary(report: Report, root: string): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  try {
    appendFileSync(file, githubSummary(report, root, SUMMARY_LIMIT - (optionalStats(file)?.size ?? 0)));
  } catch (error) {
    printMessage(`${file}: the job summary cannot be written: ${causeOf(error)}`);
  }
}
