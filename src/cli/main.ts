import yargs from 'yargs';
import { version } from '../assets.ts';
import { didYouMean } from '../config/did-you-mean.ts';
import { UsageError } from '../config/usage-error.ts';
import { causeOf, MissingPathError } from '../workspace/errors.ts';
import { switchOption, type Command } from './command.ts';
import { checkCommand } from './commands/check.ts';
import { explainCommand } from './commands/explain.ts';
import { initCommand } from './commands/init.ts';
import { rulesCommand } from './commands/rules.ts';
import { endQuietlyOnClosedPipe, printMessage } from './terminal.ts';

/** The first is the default. */
const COMMANDS: readonly Command[] = [checkCommand, rulesCommand, explainCommand, initCommand];

export async function main(args: readonly string[]): Promise<void> {
  endQuietlyOnClosedPipe();
  try {
    await dispatch(args);
  } catch (error) {
    process.exitCode = 2;
    const isUsersMistake = error instanceof UsageError || error instanceof MissingPathError;
    if (isUsersMistake) printMessage(error.message);
    else if (args.includes('--debug')) printMessage(`internal error: ${(error as Error).stack ?? error}`);
    else printMessage(`internal error: ${causeOf(error)}. Run with --debug for a stack trace.`);
  }
}

async function dispatch(args: readonly string[]): Promise<void> {
  // yargs takes a last word `help` for `--help`, but after a command's name it is a folder.
  const words = args.map((word, index) => (word === 'help' && index > 0 ? './help' : word));
  const parser = yargs(words)
    .scriptName('rblint')
    .detectLocale(false)
    .parserConfiguration({
      'boolean-negation': false,
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
    })
    .version(version)
    .alias('help', 'h')
    .option('debug', switchOption('Show a stack trace for an internal failure'))
    .strictOptions()
    .wrap(Math.min(100, process.stdout.columns || 100))
    .exitProcess(false)
    .fail((message, error) => {
      throw error && error.name !== 'YError' ? error : usageError(message);
    });
  for (const command of COMMANDS) {
    const isDefault = command === COMMANDS[0];
    const name = isDefault ? `[${command.name}]` : command.name;
    // Operands are not declared to yargs, which would drop `-` from them.
    parser.command(
      isDefault ? [command.name, '$0'] : command.name,
      command.summary,
      (inner) => inner.usage(`$0 ${name} [options] ${command.operands}\n\n${command.summary}`).options(command.options),
      async (flags) => {
        const operands = flags._.map(String);
        const isNamed = operands[0] === command.name && !isAfterDashes(command.name, words);
        process.exitCode = await command.run(operands.slice(isNamed ? 1 : 0), flags as never);
      },
    );
  }
  await parser.parseAsync();
}

function isAfterDashes(word: string, words: readonly string[]): boolean {
  return words.slice(0, words.indexOf(word)).includes('--');
}

function usageError(message: string): UsageError {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  if (unknown === undefined) return new UsageError(`${message.replace(/\s+/g, ' ')}. See \`rblint --help\`.`);
  const flag = `${unknown.length > 1 ? '--' : '-'}${unknown}`;
  const known = COMMANDS.flatMap(({ options }) => Object.keys(options).map((name) => `--${name}`));
  const hint = known.includes(flag) ? '' : didYouMean(flag, known);
  return new UsageError(`Unknown option \`${flag}\`.${hint || ' See `rblint --help`.'}`);
}
