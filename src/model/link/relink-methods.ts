import type { Statement } from '../../facts/file-facts.ts';
import type { Graph } from '../graph/graph.ts';
import { NO_ENTRIES, type MethodEntry, type Table } from '../graph/namespace.ts';
import type { Loading } from '../loading/loading.ts';
import { documentOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { withEntry } from './entries.ts';
import { noHooks } from './hooks.ts';
import { startLinker, type Linker } from './linker.ts';
import { runStatement } from './statements.ts';

/** The `def`s that an edit took out of a file and put into it. Linking asked for none of their names. */
export interface MethodChanges {
  readonly removed: ReadonlySet<unknown>;
  /** Each with the place, among the former statements, of the one that it comes before. */
  readonly added: ReadonlyMap<Statement, number>;
}

/** Leaves the graph as linking every file anew would, with each entry in its place. */
export function relinkMethods(loading: Loading, graph: Graph, changes: ReadonlyMap<ProjectFile, MethodChanges>): void {
  const linker = startLinker(loading, { graph, hooks: noHooks(), sequence: 0 }, []);
  const changed: MethodEntry[] = [];
  const gone = new Set<MethodEntry>();
  for (const [file, { removed, added }] of changes) {
    const { methods } = graph.documentOf(file);
    for (const entry of removed.size > 0 ? methods : []) if (removed.has(entry.at)) gone.add(entry);
    changed.push(...addMethods(file, added, linker));
  }

  const settle = (entries: readonly MethodEntry[]): MethodEntry[] => {
    return entries.filter((entry) => !gone.has(entry)).sort((a, b) => a.order! - b.order!);
  };
  changed.push(...gone);
  for (const { methods } of [...changes.keys()].map(documentOf)) methods.splice(0, Infinity, ...settle(methods));
  for (const name of new Set(changed.map((entry) => entry.name))) {
    const entries = settle(graph.methodsNamed.get(name)!);
    if (entries.length > 0) graph.methodsNamed.set(name, entries);
    else graph.methodsNamed.delete(name);
  }
  for (const owner of new Set(changed.map((entry) => entry.owner))) {
    owner.methods = settle([...owner.methods.values()].flat()).reduce<Table<MethodEntry>>(withEntry, NO_ENTRIES);
  }
}

function addMethods(file: ProjectFile, added: MethodChanges['added'], linker: Linker): MethodEntry[] {
  const { methods, methodsBefore } = documentOf(file);
  const entries: MethodEntry[] = [];
  for (const statement of added.size > 0 ? file.outline.statements : []) {
    const place = added.get(statement);
    if (place === undefined && !setsDefaultVisibility(statement, file)) continue;
    const count = methods.length;
    runStatement(statement, file.scopes, linker);
    for (const entry of methods.slice(count)) {
      // Between the last entry that was linked before it, and the next.
      entry.order = methodsBefore[place!]! - 1 / (entries.push(entry) + 1);
    }
  }
  return entries;
}

function setsDefaultVisibility(statement: Statement, file: ProjectFile): boolean {
  if (statement.is !== 'call' || statement.args.length > 0 || file.scopes.get(statement.scope).hook) return false;
  return ['public', 'protected', 'private', 'module_function'].includes(statement.name);
}
