// Words for what people type by mistake.
import { didYouMean } from '../config/did-you-mean.ts';
import { UsageError } from '../config/usage-error.ts';
import type { MissingPathError } from '../workspace/disk/errors.ts';
import type { CommandList } from './options/command.ts';

/** Options of other linters, RuboCop's above all, and what does their job here. */
const COUNTERPARTS = new Map([
  ['a', 'Use `--fix`.'],
  ['autocorrect', 'Use `--fix`.'],
  ['A', 'Use `--fix --unsafe-fixes`.'],
  ['autocorrect-all', 'Use `--fix --unsafe-fixes`.'],
  ['auto-gen-config', 'Use `--update-baseline`.'],
  ['only', 'Use `--select`.'],
  ['except', 'Use `--ignore`.'],
  ['stdin', 'Use `- --stdin-filename PATH`.'],
  ['exclude', 'Put `exclude` in .rblint.yml.'],
  ['force-exclusion', 'Excluded files stay excluded without it.'],
  ['color', 'Set FORCE_COLOR=1.'],
  ['no-color', 'Set NO_COLOR=1.'],
]);

/** Rewords a message of yargs. */
export function optionMistake(message: string, options: readonly string[]): UsageError {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  if (unknown !== undefined)
    return new UsageError(`Unknown option \`${spelled(unknown)}\`.${advice(unknown, options)}`);
  const bare = /^Not enough arguments following: (\S+)/.exec(message)?.[1];
  if (bare !== undefined) return missingValue(bare);
  const [, name, given = '', list = ''] = /Argument: (\S+), Given: "(.*)", Choices: (.*)/.exec(message) ?? [];
  if (name === undefined) return new UsageError(`${message}. See \`rblint --help\`.`);
  const choices = list.replaceAll('"', '').split(', ');
  return new UsageError(`${spelled(name)} takes ${choices.join(', ')}, not \`${given}\`.${didYouMean(given, choices)}`);
}

export function missingValue(option: string): UsageError {
  return new UsageError(`${spelled(option)} needs a value.`);
}

/** The path may be a pattern that no shell expanded or, as the first word, a misspelt command. */
export function missingPathText(
  { path, message }: MissingPathError,
  args: readonly string[],
  commands: CommandList,
): string {
  if (path.includes('*')) return `${message}. rblint does not expand patterns: name the folder.`;
  const names = commands.map(({ name }) => name);
  const hint = path === args[0] && /^[a-z]{4,}$/.test(path) && didYouMean(path, names);
  return hint ? `${message}.${hint}` : message;
}

function advice(unknown: string, options: readonly string[]): string {
  if (COUNTERPARTS.has(unknown) && options.includes('fix')) return ` ${COUNTERPARTS.get(unknown)}`;
  return didYouMean(spelled(unknown), unknown.length > 1 ? options.map(spelled) : []) || ' See `rblint --help`.';
}

function spelled(option: string): string {
  return `${option.length > 1 ? '--' : '-'}${option}`;
}
