import type { Report, RunFailure } from '../../engine/finding.ts';
import { relativePath } from '../../relative-path.ts';
import { printable, withoutRunnerCommands } from '../../report/escapes.ts';
import { noticeLine } from '../../report/summary-line.ts';

export function isGithubActions(): boolean {
  return process.env.GITHUB_ACTIONS === 'true';
}

export function wantsColour(stream: NodeJS.WriteStream): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return !NO_COLOR && stream.isTTY === true && TERM !== 'dumb';
}

/** Writes text that may quote source or file names, so that a CI runner which reads it takes no orders from them. */
export function printText(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(isGithubActions() ? withoutRunnerCommands(text) : text);
}

/** A word from rblint itself, on standard error. */
export function printMessage(message: string): void {
  printText(`rblint: ${message.split('\n').map(printable).join('\n')}\n`, process.stderr);
}

/** For output that has no place of its own for them. */
export function printNotices({ notices = [] }: Report): void {
  for (const notice of notices) printMessage(printable(noticeLine(notice)));
}

export function printFailures(failures: readonly RunFailure[], cwd: string, debug = false): void {
  for (const { path, message, stack } of failures) {
    printMessage(printable(`${relativePath(cwd, path)}: ${message}`) + (debug && stack ? `\n${stack}` : ''));
  }
}

/** Writes source or a diff: byte for byte, except to a terminal, which would act on control characters. */
export function printBytes(bytes: Uint8Array): void {
  const shown = (): string => Buffer.from(bytes).toString().split(/\r?\n/).map(printable).join('\n');
  process.stdout.write(process.stdout.isTTY ? shown() : bytes);
}

/** A reader that has seen enough, such as `head`, is no failure: the exit code stays that of the findings. */
export function endQuietlyOnClosedPipe(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    printMessage(`standard output cannot be written: ${error.message}`);
    process.exit(2);
  });
}
