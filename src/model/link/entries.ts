import type { ConstantEntry, Definition, MethodEntry, Namespace, Table } from '../graph/namespace.ts';
import { setSuperclass } from '../inference/creations.ts';
import { forgetOrigin } from '../lookup/origins.ts';
import { documentOf, projectOf } from '../lookup/project.ts';

export function addDefinition(definition: Definition): Definition {
  const { namespace, by, scope } = definition;
  definition.order = projectOf(scope.file).graph.tick();
  namespace.define(definition);
  forgetOrigin(namespace, projectOf(scope.file));
  if (by !== 'folder') documentOf(scope.table.runBy).definitions.push(definition);
  return definition;
}

export function addConstant(entry: ConstantEntry): void {
  const { runBy } = entry.scope.table;
  const { graph } = projectOf(runBy);
  entry.order = graph.tick();
  if (entry.is === 'value') graph.assignedNames.add(entry.name);
  entry.owner.constants = withEntry(entry.owner.constants, entry);
  addTo(graph.constantsNamed, entry);
  graph.documentOf(runBy).constants.push(entry);
}

export function addMethodEntry(entry: MethodEntry): void {
  const { runBy } = entry.scope.table;
  const { graph } = projectOf(runBy);
  entry.order = graph.tick();
  entry.owner.methods = withEntry(entry.owner.methods, entry);
  addTo(graph.methodsNamed, entry);
  graph.documentOf(runBy).methods.push(entry);
  const { file, table } = entry.scope;
  if (table.replay && !table.replay.isMacro && file.gem === undefined) graph.documentOf(file).hookMethods.push(entry);
}

/** Namespaces share one empty table, which is never filled. */
export function withEntry<Entry extends { name: string }>(table: Table<Entry>, entry: Entry): Table<Entry> {
  return addTo(table.size === 0 ? new Map() : (table as Map<string, Entry[]>), entry);
}

function addTo<Entry extends { name: string }>(table: Map<string, Entry[]>, entry: Entry): Table<Entry> {
  const entries = table.get(entry.name);
  if (entries) entries.push(entry);
  else table.set(entry.name, [entry]);
  return table;
}

export function inherit(definition: Definition, named: Namespace): void {
  const { subclasses, inheritedAt } = setSuperclass(definition, named);
  subclasses.push(definition.namespace);
  inheritedAt.push(projectOf(definition.scope.file).graph.tick());
}
