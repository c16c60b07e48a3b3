// Commands are not handed to yargs to run: it would lay out the help on every run, and drop `-` from the operands.
import yargs, { type Argv } from 'yargs';
import { didYouMean } from '../config/did-you-mean.ts';
import { UsageError } from '../config/usage-error.ts';
import { switchOption, type Command, type CommandList } from './command.ts';

export interface Invocation {
  readonly command: Command;
  readonly operands: readonly string[];
  readonly flags: Readonly<Record<string, unknown>>;
}

const COMMON_OPTIONS = {
  help: switchOption('Show this help', { alias: 'h' }),
  version: switchOption('Show the version'),
  debug: switchOption('Show a stack trace for an internal failure'),
};

/** The first operand may name a command, unless it comes after `--`. @throws UsageError */
export function parseArguments(args: readonly string[], commands: CommandList): Invocation {
  const words = args[0] === 'help' ? [...args.slice(1), '--help'] : args;
  const named = (word: unknown): Command | undefined => commands.find(({ name }) => name === word);
  const parse = (command: Command) => parserFor(command).parseSync(words);
  const guess = named(words[0]) ?? commands[0];
  const guessed = parse(guess);
  const chosen = named(guessed._[0]);
  const command = chosen ?? guess;
  const { _: operands, '--': afterDashes = [], ...flags } = command === guess ? guessed : parse(command);
  return { command, operands: [...operands.slice(chosen ? 1 : 0), ...(afterDashes as string[])].map(String), flags };
}

/** That of the default command lists the others. */
export function helpText(command: Command, commands: CommandList): Promise<string> {
  const isDefault = command === commands[0];
  const usage = ({ name, operands }: Command): string => `${name} ${operands}`.trim();
  const width = Math.max(...commands.map((each) => usage(each).length));
  const paragraphs = [
    `Usage: rblint ${isDefault ? `[${command.name}]` : command.name} [options] ${command.operands}`.trim(),
    command.summary,
    isDefault && ['Commands:', ...commands.map((it) => `  ${usage(it).padEnd(width)}  ${it.summary}`)].join('\n'),
  ];
  const options = parserFor(command).wrap(Math.min(100, process.stdout.columns || 100));
  if (isDefault) options.epilogue('Exit code: 0 for no findings, 1 for findings, 2 for wrong usage or a failure.');
  return options.getHelp().then((text) => [...paragraphs, text.trim()].filter(Boolean).join('\n\n'));
}

function parserFor(command: Command): Argv {
  const options = { ...command.options, ...COMMON_OPTIONS };
  return yargs()
    .help(false)
    .version(false)
    .detectLocale(false)
    .parserConfiguration({
      'boolean-negation': false,
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
      'populate--': true,
    })
    .usage('')
    .options(options)
    .strictOptions()
    .fail((message) => {
      throw usageError(message, Object.keys(options));
    });
}

function usageError(message: string, options: readonly string[]): UsageError {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  const invalid = /Argument: (\S+), Given: "(.*)", Choices: (.*)/.exec(message);
  const bare = /^Not enough arguments following: (\S+)/.exec(message)?.[1];
  if (unknown !== undefined) {
    const hint = didYouMean(spelled(unknown), unknown.length > 1 ? options.map(spelled) : []);
    return new UsageError(`Unknown option \`${spelled(unknown)}\`.${hint || ' See `rblint --help`.'}`);
  }
  if (invalid) {
    const [, name = '', given = '', list = ''] = invalid;
    const choices = list.replaceAll('"', '').split(', ');
    return new UsageError(
      `${spelled(name)} takes ${choices.join(', ')}, not \`${given}\`.${didYouMean(given, choices)}`,
    );
  }
  return new UsageError(bare ? `${spelled(bare)} needs a value.` : `${message}. See \`rblint --help\`.`);
}

function spelled(option: string): string {
  return `${option.length > 1 ? '--' : '-'}${option}`;
}
