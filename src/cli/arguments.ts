// Commands are not handed to yargs to run: it would lay out the help on every run, and drop `-` from the operands.
import type { Arguments } from 'yargs';
import { UsageError } from '../config/usage-error.ts';
import { optionsOf, type Command, type CommandList, type OptionTable } from './options/command.ts';
import { missingValue, optionMistake } from './usage-mistakes.ts';

export interface Invocation {
  readonly command: Command;
  readonly operands: readonly string[];
  readonly flags: Readonly<Record<string, unknown>>;
}

/** The first operand may name a command, unless it comes after `--`. @throws UsageError */
export async function parseArguments(args: readonly string[], commands: CommandList): Promise<Invocation> {
  const words = args[0] === 'help' ? [...args.slice(1), '--help'] : args;
  const named = (word: unknown): Command | undefined => commands.find(({ name }) => name === word);
  const guess = named(words[0]) ?? commands[0];
  const guessed = await parse(words, optionsOf(guess));
  const chosen = named(guessed._[0]);
  const command = chosen ?? guess;
  const parsed = command === guess ? guessed : await parse(words, optionsOf(command));
  const { _: beforeDashes, '--': afterDashes = [], ...flags } = parsed;
  const operands = [...beforeDashes.slice(chosen ? 1 : 0), ...(afterDashes as string[])].map(String);
  // An unset shell variable leaves one, and as a path it would stand for the whole working directory.
  if (operands.includes('')) throw new UsageError('An argument is empty.');
  return { command, operands, flags };
}

async function parse(words: readonly string[], options: OptionTable): Promise<Arguments> {
  // A hook often passes only paths, and loading yargs is a tenth of a short run.
  if (!words.some((word) => word.startsWith('-'))) return { $0: '', _: [...words] };
  const { default: yargs } = await import('yargs');
  const parsed = yargs()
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
    .options(options)
    .strictOptions()
    .fail((message) => {
      throw optionMistake(message, Object.keys(options));
    })
    .parseSync(withValuesDetached(words, options));
  const empty = Object.keys(options).find((name) => [parsed[name]].flat().includes(''));
  if (empty !== undefined) throw missingValue(empty);
  return parsed;
}

/** yargs would read `-fjson` as five options. */
function withValuesDetached(words: readonly string[], options: OptionTable): string[] {
  const prefixes = Object.values(options).flatMap(({ alias, placeholder }) =>
    alias && placeholder ? `-${alias}` : [],
  );
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.map((word, index) =>
    index < end && prefixes.includes(word.slice(0, 2)) ? word.replace(/^-.(?=[^=])/, '$&=') : word,
  );
}
