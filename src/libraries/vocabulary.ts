import type { CallValue } from '../facts/value.ts';
import { libraries } from './index.ts';
import type { BlockMeaning, BlockReader, Factory, Library, Surroundings } from './description/library.ts';

function entriesOf<Entry>(part: (library: Library) => Readonly<Record<string, Entry>> | undefined): [string, Entry][] {
  return libraries.flatMap((library) => Object.entries(part(library) ?? {}));
}

export const macros = new Map(entriesOf((library) => library.macros));
export const knownModules = new Map(entriesOf((library) => library.modules));
export const loaders = entriesOf((library) => library.loaders);
export const factories: readonly Factory[] = libraries.flatMap((library) => library.factories ?? []);
export const bodyMacros = new Map(
  libraries.flatMap(({ bodyMacros: body }) => {
    return body
      ? Object.entries(body.macros).map(([name, macro]) => [name, { under: body.under, macro }] as const)
      : [];
  }),
);
export const frameworks = libraries.flatMap((library) => library.framework ?? []);
export const generatingCalls = new Set(libraries.flatMap((library) => library.generatingCalls ?? []));
export const settingCalls = new Set(libraries.flatMap((library) => library.settingCalls ?? []));

/** Libraries may share a name, as RSpec and Sinatra do `configure`. */
const blocks = new Map<string, (BlockMeaning | BlockReader)[]>();
for (const [name, meaning] of entriesOf((library) => library.blocks))
  blocks.set(name, [meaning, ...(blocks.get(name) ?? [])]);
const settings = new Set(libraries.flatMap((library) => library.settings ?? []));
const statements = new Set([...macros.keys(), ...loaders.map(([name]) => name), ...settingCalls]);
const vocabulary = new Set([
  ...statements,
  ...settings,
  ...bodyMacros.keys(),
  ...factories.map(({ method }) => method),
  ...libraries.flatMap((library) => library.valueCalls ?? []),
]);

const UNKNOWN_BLOCK: BlockMeaning = { runs: 'later', context: 'unknown' };
const NOWHERE: Surroundings = { path: '', requires: () => false, requiresItself: () => false };
const DECLARATIVE = new Set(['unchanged', 'class-eval', 'instance-eval', 'new-module', 'class-methods']);

/** Calls that the facts keep as values, with their arguments. */
export function isInVocabulary(name: string): boolean {
  return vocabulary.has(name);
}

/** Calls that other files can observe, wherever they stand. */
export function isStatement(name: string): boolean {
  return statements.has(name);
}

export function isSetting(name: string): boolean {
  return settings.has(name);
}

export function meaningOfBlock(call: CallValue, file: Surroundings): BlockMeaning {
  for (const candidate of blocks.get(call.name) ?? []) {
    const meaning = typeof candidate === 'function' ? candidate(call, file) : candidate;
    if (meaning) return meaning;
  }
  return UNKNOWN_BLOCK;
}

/** Whether the block's code can shape a class as the code around it can. */
export function runsInPlace(call: CallValue): boolean {
  const { runs, context } = meaningOfBlock(call, NOWHERE);
  return context === 'hook' || (runs !== 'later' && DECLARATIVE.has(context));
}

/** Whether the block is the body of a new class or module. */
export function makesModule(call: CallValue): boolean {
  return meaningOfBlock(call, NOWHERE).context === 'new-module';
}

/** Whether the file belongs to a gem that a framework's description covers. */
export function isFrameworks({ gem }: { readonly gem: string | undefined }): boolean {
  return gem !== undefined && frameworks.some(({ gems }) => gems.has(gem));
}
