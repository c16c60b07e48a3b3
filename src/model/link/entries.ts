import {
  NO_ENTRIES,
  type ConstantEntry,
  type Definition,
  type MethodEntry,
  type Namespace,
  type Table,
} from '../graph/namespace.ts';
import { setSuperclass } from '../inference/creations.ts';
import { forgetOrigin } from '../lookup/origins.ts';
import { documentOf, projectOf } from '../lookup/project.ts';

export function addDefinition(definition: Definition): Definition {
  const { namespace, by, scope } = definition;
  namespace.define(definition);
  forgetOrigin(namespace, projectOf(scope.file));
  if (by !== 'folder') documentOf(scope.table.runBy).definitions.push(definition);
  return definition;
}

export function addConstant(entry: ConstantEntry): void {
  const { runBy } = entry.scope.table;
  const { graph } = projectOf(runBy);
  if (entry.is === 'value') graph.assignedNames.add(entry.name);
  entry.owner.constants = withEntry(entry.owner.constants, entry);
  withEntry(graph.constantsNamed, entry);
  graph.documentOf(runBy).constants.push(entry);
}

export function addMethodEntry(entry: MethodEntry): void {
  const { runBy } = entry.scope.table;
  const { graph } = projectOf(runBy);
  entry.owner.methods = withEntry(entry.owner.methods, entry);
  withEntry(graph.methodsNamed, entry);
  graph.documentOf(runBy).methods.push(entry);
  const { file, table } = entry.scope;
  if (table.replay && file.gem === undefined) graph.documentOf(file).hookMethods.push(entry);
}

function withEntry<Entry extends { name: string }>(table: Table<Entry>, entry: Entry): Table<Entry> {
  const filled = table === NO_ENTRIES ? new Map<string, Entry[]>() : (table as Map<string, Entry[]>);
  const entries = filled.get(entry.name);
  if (entries) entries.push(entry);
  else filled.set(entry.name, [entry]);
  return filled;
}

export function inherit(definition: Definition, named: Namespace): void {
  setSuperclass(definition, named).subclasses.push(definition.namespace);
}
