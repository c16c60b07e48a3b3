import type { Side } from '../description/library.ts';
import { NameSearch } from '../words/name-search.ts';
import { readTable } from './generated/table.ts';

export const RAILS_VERSIONS = ['6.1', '7.0', '7.1', '7.2', '8.0', '8.1'] as const;

/** One bit for each entry of `RAILS_VERSIONS`, lowest bit first. */
export type RailsVersions = number;

export const ANY_RAILS: RailsVersions = 2 ** RAILS_VERSIONS.length - 1;

/**
 * A module of `generated/table.ts` is a line `= NAME`, then lines of `PART VERSIONS NAME...`. What its hooks give to a
 * subclass or an includer, and what its anonymous ancestors hold, counts as its own.
 */
type Part = 'kind' | 'superclass' | 'includes' | 'extends' | 'constants' | 'methods' | 'singletonMethods';

const HEADER = '\n= ';

const NAMES = {
  methods: new NameSearch(table, /^(?:methods|singletonMethods) \d+ (.*)/),
  constants: new NameSearch(table, /^constants \d+ (.*)/),
};

let text: string | undefined;
let offsets: Map<string, number> | undefined;
const linesByModule = new Map<string, string[]>();
const gathered = new Map<string, ReadonlySet<string>>();

/** The described release that a locked version belongs to, or all of them. */
export function railsVersionsOf(locked: string | undefined): RailsVersions {
  const index = RAILS_VERSIONS.findIndex((version) => locked?.startsWith(`${version}.`));
  return index < 0 ? ANY_RAILS : 1 << index;
}

/** Whether a booted application has a class or module of this full name, as Rails's own or an ancestor of one. */
export function isDescribed(module: string, versions = ANY_RAILS): boolean {
  return namesIn(module, 'kind', versions).length > 0;
}

/** The constants in the module's own table. Those of `Object` are a booted application's top-level names. */
export function describedOwnConstants(module: string, versions = ANY_RAILS): ReadonlySet<string> {
  return once(`own ${module} ${versions}`, () => namesIn(module, 'constants', versions));
}

/** The constants that a subclass or an includer of the module finds in its ancestors, short of `Object`. */
export function describedConstants(module: string, versions = ANY_RAILS): ReadonlySet<string> | undefined {
  if (!isDescribed(module, versions)) return undefined;
  return once(`constants ${module} ${versions}`, () => {
    const ancestors = [...ancestorsOf(module, versions)];
    const universal = module === 'Object' ? new Set() : ancestorsOf('Object', versions);
    return ancestors.flatMap((ancestor) => (universal.has(ancestor) ? [] : namesIn(ancestor, 'constants', versions)));
  });
}

/**
 * The methods of any visibility, inherited ones too, that a subclass or an includer of the module has. Those of
 * `ActionView::Base` are a view's.
 */
export function describedMethods(module: string, side: Side, versions = ANY_RAILS): ReadonlySet<string> | undefined {
  if (!isDescribed(module, versions)) return undefined;
  return once(`${side} ${module} ${versions}`, () => {
    const methodsOf = (owner: string): string[] => {
      return [...ancestorsOf(owner, versions)].flatMap((ancestor) => namesIn(ancestor, 'methods', versions));
    };
    if (side === 'instance') return methodsOf(module);
    const ancestors = [...ancestorsOf(module, versions)];
    const extensions = new Set(['Class', ...ancestors.flatMap((ancestor) => namesIn(ancestor, 'extends', versions))]);
    const own = ancestors.flatMap((ancestor) => namesIn(ancestor, 'singletonMethods', versions));
    return [...own, ...[...extensions].flatMap(methodsOf)];
  });
}

/** Whether any class or module of any described release has a method or a constant of this name. */
export function isRailsName(name: string, among: 'methods' | 'constants'): boolean {
  return NAMES[among].has(name);
}

function ancestorsOf(module: string, versions: RailsVersions): ReadonlySet<string> {
  return once(`ancestors ${module} ${versions}`, () => {
    const reached = new Set([module]);
    for (const each of reached) {
      for (const part of ['includes', 'superclass'] as const) {
        for (const ancestor of namesIn(each, part, versions)) reached.add(ancestor);
      }
    }
    return reached;
  });
}

function table(): string {
  return (text ??= readTable());
}

function once(key: string, gather: () => Iterable<string>): ReadonlySet<string> {
  if (!gathered.has(key)) gathered.set(key, new Set(gather()));
  return gathered.get(key)!;
}

function namesIn(module: string, part: Part, versions: RailsVersions): string[] {
  const start = (offsets ??= indexModules()).get(module);
  if (start === undefined) return [];
  if (!linesByModule.has(module))
    linesByModule.set(module, table().slice(start, table().indexOf(HEADER, start)).split('\n'));
  return linesByModule
    .get(module)!
    .filter((line) => line.startsWith(`${part} `))
    .flatMap((line) => {
      const [, bits, ...names] = line.split(' ');
      return Number(bits) & versions ? names : [];
    });
}

function indexModules(): Map<string, number> {
  const index = new Map<string, number>();
  for (let at = table().indexOf(HEADER); at >= 0; at = table().indexOf(HEADER, at + 1)) {
    const end = table().indexOf('\n', at + 1);
    index.set(table().slice(at + HEADER.length, end), end);
  }
  return index;
}
