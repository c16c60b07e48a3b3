import { ruleNamed } from '../../config/rule-names.ts';
import { UsageError } from '../../config/usage-error.ts';
import { LiveProject } from '../../engine/live/live-project.ts';
import type { LintRequest } from '../../lint.ts';
import { causeOf, MissingPathError } from '../../workspace/disk/errors.ts';
import type { CheckFlags } from '../options/check-flags.ts';
import { printReport } from './print-report.ts';
import { printFailures, printMessage } from './terminal.ts';

const NOT_WITH_WATCH = ['fix', 'diff', 'update-baseline', 'changed-since', 'staged', 'pre-commit', 'timing'] as const;
/** Leaves the scrollback alone. */
const CLEAR_SCREEN = '\x1b[H\x1b[2J';

/** `--watch`: reports again after each change, until it is interrupted or nothing reads its output. */
export async function watch(request: LintRequest, flags: CheckFlags): Promise<0> {
  const conflict = request.overlays ? '`-`' : NOT_WITH_WATCH.filter((name) => flags[name]).map((it) => `--${it}`)[0];
  if (conflict) throw new UsageError(`--watch cannot be given with ${conflict}.`);
  for (const id of [...(request.select ?? []), ...(request.ignore ?? [])]) ruleNamed(id, request.rules);

  let wake = (): void => {};
  let isRead = true;
  let obstacle = '';
  process.stdout.once('error', () => {
    isRead = false;
    wake();
  });
  const project = new LiveProject(request, {
    changed: () => wake(),
    cannotWatch: (message) => (obstacle = ` ${message}`),
  });
  try {
    for (let isFirst = true; isRead; isFirst = false) {
      const changed = new Promise<void>((resolve) => (wake = resolve));
      await report(project, request, flags).catch((error: unknown) => {
        if (isFirst && error instanceof MissingPathError) throw error;
        startAfresh(request);
        printMessage(causeOf(error));
      });
      printMessage(`${new Date().toTimeString().slice(0, 8)} watching for changes; Ctrl-C ends.${obstacle}`);
      await changed;
    }
  } finally {
    project.close();
  }
  return 0;
}

async function report(project: LiveProject, request: LintRequest, flags: CheckFlags): Promise<void> {
  const whole = (await project.open()).check(() => true);
  const findings = whole.findings.filter(({ severity }) => severity === 'error' || !request.errorsOnly);
  startAfresh(request);
  printReport({ ...whole, findings }, flags, process.stdout);
  printFailures(whole.failures, request.cwd, flags.debug);
}

function startAfresh({ monitor }: LintRequest): void {
  monitor?.phase('report');
  if (process.stdout.isTTY && process.env.TERM !== 'dumb') process.stdout.write(CLEAR_SCREEN);
}
