import { version } from '../assets.ts';
import { UsageError } from '../config/usage-error.ts';
import { causeOf, MissingPathError } from '../workspace/disk/errors.ts';
import { enterAction } from './action.ts';
import { parseArguments } from './arguments.ts';
import type { ExitCode } from './options/command.ts';
import { commands } from './commands/index.ts';
import { helpText } from './help.ts';
import { endQuietlyOnClosedPipe, printMessage } from './actions/terminal.ts';
import { missingPathText } from './usage-mistakes.ts';

export function main(args: readonly string[]): Promise<void> {
  return runProcess(() => args);
}

/** What `action.yml` calls. */
export function action(): Promise<void> {
  return runProcess(() => enterAction(process.env));
}

async function runProcess(commandLine: () => readonly string[]): Promise<void> {
  endQuietlyOnClosedPipe();
  let args: readonly string[] = [];
  try {
    args = commandLine();
    process.exitCode = await dispatch(args);
  } catch (error) {
    process.exitCode = 2;
    if (error instanceof UsageError) printMessage(error.message);
    else if (error instanceof MissingPathError) printMessage(missingPathText(error, args, commands));
    else if (args.includes('--debug')) printMessage(`internal error: ${(error as Error).stack ?? error}`);
    else printMessage(`internal error: ${causeOf(error)}. Run with --debug for a stack trace.`);
  }
}

async function dispatch(args: readonly string[]): Promise<ExitCode> {
  const { command, operands, flags } = await parseArguments(args, commands);
  if (!flags.help && !flags.version) return command.run(operands, flags as never);
  process.stdout.write(`${flags.help ? helpText(command, commands) : version}\n`);
  return 0;
}
