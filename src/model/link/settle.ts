import type { Graph } from '../graph/graph.ts';
import {
  NO_ENTRIES,
  type ConstantEntry,
  type Definition,
  type MethodEntry,
  type Mixin,
  type Namespace,
  type Table,
} from '../graph/namespace.ts';
import { forgetChains } from '../lookup/ancestors.ts';
import { projectOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { withEntry } from './entries.ts';

/** Some of a file's. */
export interface Entries {
  readonly file: ProjectFile;
  readonly definitions: readonly Definition[];
  readonly constants: readonly ConstantEntry[];
  readonly methods: readonly MethodEntry[];
  readonly mixins: readonly Mixin[];
}

type Timed = { readonly order?: number } | Mixin;

/** Moves entries that were linked last to where their times put them, and takes out those that are gone. */
export function settle(graph: Graph, fresh: readonly Entries[], gone: readonly Entries[]): void {
  const isGone = new Set<Timed>(gone.flatMap(({ methods, mixins }) => [...methods, ...mixins]));
  const settled = <Entry extends Timed>(entries: readonly Entry[]): Entry[] =>
    entries.filter((entry) => !isGone.has(entry)).sort((a, b) => timeOf(a) - timeOf(b));
  const settleIn = (entries: Timed[]): unknown => entries.splice(0, Infinity, ...settled(entries));

  const changed = [...fresh, ...gone];
  for (const { file, mixins } of changed) {
    const document = graph.documentOf(file);
    for (const entries of [document.definitions, document.constants, document.methods, document.mixins])
      settleIn(entries);
    for (const { target, module } of mixins) {
      for (const entries of [target.mixins, module.mixedInto]) settleIn(entries);
      forgetChains(target, projectOf(file));
    }
  }
  const methods = changed.flatMap((each) => each.methods);
  for (const name of new Set(methods.map((entry) => entry.name))) {
    const entries = settled(graph.methodsNamed.get(name)!);
    if (entries.length > 0) graph.methodsNamed.set(name, entries);
    else graph.methodsNamed.delete(name);
  }
  for (const owner of new Set(methods.map((entry) => entry.owner))) {
    owner.methods = settled([...owner.methods.values()].flat()).reduce<Table<MethodEntry>>(withEntry, NO_ENTRIES);
  }
  const constants = fresh.flatMap((each) => each.constants);
  for (const owner of new Set(constants.map((entry) => entry.owner))) settleConstants(owner, constants);
  for (const { superclass } of fresh.flatMap((each) => each.definitions)) if (superclass) settleSubclasses(superclass);
}

function timeOf(entry: Timed): number {
  return 'sequence' in entry ? entry.sequence : entry.order!;
}

/** Reads only the end of the table: that of `Object` holds every gem's names. */
function settleConstants({ constants }: Namespace, fresh: readonly ConstantEntry[]): void {
  const table = constants as Map<string, readonly ConstantEntry[]>;
  const earliest = Math.min(...fresh.map(timeOf));
  const names = [...table.keys()];
  const last = names.slice(names.findLastIndex((name) => table.get(name)![0]!.order! < earliest) + 1);
  for (const entries of last.map((name) => table.get(name)!).sort((a, b) => a[0]!.order! - b[0]!.order!)) {
    table.delete(entries[0]!.name);
    table.set(entries[0]!.name, entries);
  }
}

function settleSubclasses({ subclasses, inheritedAt }: Namespace): void {
  const heirs = subclasses.map((subclass, index) => ({ subclass, time: inheritedAt[index]! }));
  heirs.sort((a, b) => a.time - b.time);
  heirs.forEach(({ subclass, time }, index) => ([subclasses[index], inheritedAt[index]] = [subclass, time]));
}
