import { checkThreadPath } from '../../assets.ts';
import type { Report } from '../../engine/finding.ts';
import { runLint, type LintRequest } from '../../lint.ts';
import { checkOptions, rejectConflicts, type CheckFlags } from '../options/check-flags.ts';
import type { Command, ExitCode } from '../options/command.ts';
import { printReport } from '../actions/print-report.ts';
import { projectRequest } from '../options/project-flags.ts';
import { RunMonitor } from '../actions/run-monitor.ts';
import { printFailures } from '../actions/terminal.ts';
import { warnOfUnusedSettings } from '../actions/unused-settings.ts';

export const checkCommand: Command<CheckFlags> = {
  name: 'check',
  operands: '[paths...]',
  summary: 'Lint files and folders (default: .), or standard input (-)',
  options: checkOptions,
  async run(paths, flags) {
    rejectConflicts(paths, flags);
    const terminal = process.stderr.isTTY && process.env.TERM !== 'dumb' ? process.stderr : undefined;
    const monitor = new RunMonitor({ terminal, timesRules: flags.timing === true });
    const request: LintRequest = {
      ...(await projectRequest(flags['pre-commit'] ? [] : paths, flags)),
      select: flags.select,
      ignore: flags.ignore,
      errorsOnly: flags.quiet,
      changedSince: flags['changed-since'],
      staged: flags.staged,
      preCommitFiles: flags['pre-commit'] ? paths : undefined,
      baseline: flags['no-baseline'] ? false : flags.baseline,
      updatesBaseline: flags['update-baseline'],
      monitor,
      checkThreadPath: checkThreadPath(),
    };
    if (flags.watch) return (await import('../actions/watch.ts')).watch(request, flags);
    const report = await perform(request, flags).finally(() => monitor.clear());
    printFailures(report.failures, request.cwd, flags.debug);
    warnOfUnusedSettings(report, request);
    if (flags.timing) process.stderr.write(monitor.timingText());
    return exitCode(report, flags);
  },
};

/** Does what the flags ask, prints the outcome, and returns what the exit code rests on. */
async function perform(request: LintRequest, flags: CheckFlags): Promise<Report> {
  if (flags['update-baseline']) return (await import('../actions/update-baseline.ts')).updateBaseline(request, flags);
  if (flags.fix || flags.diff) return (await import('../actions/fix.ts')).fix(request, flags);
  const { report } = await runLint(request);
  printReport(report, flags, process.stdout);
  return report;
}

function exitCode({ failures, findings }: Report, { 'fail-level': level = 'warning' }: CheckFlags): ExitCode {
  if (failures.length > 0) return 2;
  return findings.some(({ severity }) => level === 'warning' || level === severity) ? 1 : 0;
}
