import type { Options } from 'yargs';

/** 0: clean. 1: findings. 2: wrong usage, or something could not be checked. */
export type ExitCode = 0 | 1 | 2;

/** A subcommand. `Flags` is what yargs makes of `options`, under the same names. */
export interface Command<Flags = never> {
  readonly name: string;
  /** How the words after the name read in the help, such as `[paths...]`. */
  readonly operands: string;
  readonly summary: string;
  readonly options: Readonly<Record<string, Options>>;
  run(operands: readonly string[], flags: Flags): Promise<ExitCode>;
}

/** The first is the default. */
export type CommandList = readonly [Command, ...Command[]];

/** An option that takes one value. Given twice, the last counts, so that a wrapper's default can be overridden. */
export function valueOption(describe: string, more: Options = {}): Options {
  const coerce = (value: string | string[]): string | undefined => [value].flat().at(-1);
  return { describe, type: 'string', requiresArg: true, coerce, ...more };
}

/** An option that takes values separated by commas, and may be repeated. */
export function listOption(describe: string): Options {
  const coerce = (value: string | string[]): string[] =>
    [value].flat().flatMap((list) => list.match(/[^\s,]+/g) ?? ['']);
  return valueOption(describe, { coerce });
}

export function switchOption(describe: string, more: Options = {}): Options {
  return { describe, type: 'boolean', ...more };
}

/** Puts the options under one heading in the help. */
export function grouped(heading: string, options: Record<string, Options>): Record<string, Options> {
  return Object.fromEntries(Object.entries(options).map(([name, option]) => [name, { ...option, group: heading }]));
}
