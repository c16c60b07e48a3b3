import type { Options } from 'yargs';

/** 0: clean. 1: findings. 2: wrong usage, or something could not be checked. */
export type ExitCode = 0 | 1 | 2;

/** A subcommand. `Flags` is what yargs makes of `options`, under the same names. */
export interface Command<Flags = never> {
  readonly name: string;
  /** How the words after the name read in the help, such as `[paths...]`. */
  readonly operands: string;
  readonly summary: string;
  readonly options: OptionTable;
  run(operands: readonly string[], flags: Flags): Promise<ExitCode>;
}

/** The first is the default. */
export type CommandList = readonly [Command, ...Command[]];

export type OptionTable = Readonly<Record<string, Option>>;

export interface Option extends Options {
  readonly describe: string;
  /** One letter. */
  readonly alias?: string;
  /** How the value reads in the help, such as `FILE`. A switch has none. */
  readonly placeholder?: string;
}

/** An option that takes one value. Given twice, the last counts, so that a wrapper's default can be overridden. */
export function valueOption(placeholder: string, describe: string, more: Partial<Option> = {}): Option {
  const coerce = (value: string | string[]): string | undefined => [value].flat().at(-1);
  return { placeholder, describe, type: 'string', requiresArg: true, coerce, ...more };
}

/** An option that takes values separated by commas, and may be repeated. */
export function listOption(placeholder: string, describe: string): Option {
  const coerce = (value: string | string[]): string[] =>
    [value].flat().flatMap((list) => list.match(/[^\s,]+/g) ?? ['']);
  return valueOption(placeholder, describe, { coerce });
}

export function switchOption(describe: string, more: Partial<Option> = {}): Option {
  return { describe, type: 'boolean', ...more };
}

/** Puts the options under one heading in the help. */
export function grouped(heading: string, options: OptionTable): OptionTable {
  return Object.fromEntries(Object.entries(options).map(([name, option]) => [name, { ...option, group: heading }]));
}

/** The command's own, and those that every command takes. */
export function optionsOf(command: Command): OptionTable {
  return {
    ...command.options,
    help: switchOption('Show this help', { alias: 'h' }),
    version: switchOption('Show the version', { alias: 'v' }),
    debug: switchOption('Show a stack trace for an internal failure'),
  };
}

export const textOrJsonOption = valueOption('NAME', 'text (the default) or json', {
  alias: 'f',
  choices: ['text', 'json'],
});
