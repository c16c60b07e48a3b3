import type { Statement } from '../../facts/file-facts.ts';
import type { NamespaceFact } from '../../facts/scope-fact.ts';
import { withoutLocals, type Value } from '../../facts/value.ts';
import type { Target } from '../graph/context.ts';
import { Namespace, type Definition } from '../graph/namespace.ts';
import { factoryOf, factorySpelledBy, madeByFactory } from '../inference/factories.ts';
import { madeBy } from '../inference/meanings.ts';
import { namespaceHeldBy } from '../inference/paths.ts';
import { ownConstant } from '../lookup/own-constant.ts';
import { documentOf, programOf, projectOf } from '../lookup/project.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { isCertainFor } from './certainty.ts';
import { addConstant, addDefinition } from './entries.ts';

/** Records a `class` or `module` statement as opening `owner::name`. */
export function openNamespace(owner: Target, name: string, fact: NamespaceFact, scope: Scope): Definition {
  const project = projectOf(scope.file);
  const program = programOf(scope.file);
  const moment = { file: scope.file, offset: fact.start };
  const existing = project.graph.assignedNames.has(name)
    ? ownConstant(owner.namespace, name, { program, moment })
    : undefined;
  const isAlias = existing?.entries.some(({ is }) => is === 'value') && existing.isCertain;
  const aliased = isAlias ? namespaceHeldBy(existing!, program) : undefined;
  const namespace = aliased ?? project.graph.childOf(owner.namespace, name);
  const site = { scope, at: fact };
  documentOf(scope.table.runBy).opened.set(scope.table.get(fact.id), namespace);
  const isCertain = isCertainFor(owner, site);
  addConstant({
    scope,
    at: fact,
    owner: owner.namespace,
    name,
    is: 'namespace',
    namespace,
    from: fact.bodyStart,
    isCertain,
  });
  if (isAlias && !aliased) {
    for (const side of [namespace, namespace.singleton]) {
      side.gaps.push({ ...site, hides: 'ancestors', reason: `${namespace.name} is first assigned a computed value` });
    }
  }
  const hasSuperclass = fact.superclass !== undefined;
  const { is: kind } = fact;
  const definition = {
    scope,
    at: fact,
    namespace,
    kind,
    by: 'keyword',
    fact,
    hasSuperclass,
    superclass: undefined,
  } as const;
  return addDefinition(definition);
}

/**
 * Records `owner::name = value`. For a call such as `Class.new` it gives the definition, whose body is still to run.
 */
export function declareConstant(
  owner: Target,
  name: string,
  value: Value,
  site: Site,
  from: number,
): Definition | undefined {
  const { scope, at } = site;
  const { graph } = projectOf(scope.file);
  const isCertain = isCertainFor(owner, site);
  const factory = value.is === 'call' && !madeBy(value, scope) ? factoryOf(value, scope) : undefined;
  if (!factory || value.is !== 'call') {
    addConstant({ scope, at, owner: owner.namespace, name, is: 'value', from, isCertain, value });
    return undefined;
  }
  // Unlike `class`, an assignment never reopens what the tables know by that name.
  const isTaken = !!owner.namespace.builtin?.constants.get(name)?.core;
  const namespace = isTaken
    ? new Namespace(owner.namespace.pathOf(name), 'named', owner.namespace)
    : graph.childOf(owner.namespace, name);
  addConstant({ scope, at, owner: owner.namespace, name, is: 'namespace', namespace, from, isCertain });
  const { kind } = factory;
  return addDefinition({ scope, at: value, namespace, kind, by: 'call', hasSuperclass: kind === 'class' });
}

export function assignConstant(owner: Target, name: string, value: Value, site: Site, from: number): void {
  const call = withoutLocals(value);
  const isUnnamed = call.is === 'call' && !!factorySpelledBy(call) && !madeBy(call, site.scope);
  const definition = declareConstant(owner, name, isUnnamed ? call : value, site, from);
  if (!definition || call.is !== 'call') return;
  const made = madeByFactory(call, factorySpelledBy(call)!, site.scope, definition);
  if (!site.scope.table.replay || (call === value && !call.block)) return;
  // Code that makes a module for each class keeps it at hand, and fills it in ways that are not followed.
  const reason = `${made.name} is made by a hook or a macro`;
  for (const { gaps } of [made, made.singleton]) gaps.push({ ...site, hides: 'members', isRemote: true, reason });
}

/** The body of `Class.new` runs before the `const_set` that names it, and its statements must find that name. */
export function withNamingFirst(statements: readonly Statement[]): readonly Statement[] {
  const namesModule = (each: Statement): boolean =>
    each.is === 'call' &&
    each.name === 'const_set' &&
    !!each.args[1] &&
    !!factorySpelledBy(withoutLocals(each.args[1]));
  const naming = statements.filter(namesModule);
  return naming.length === 0 ? statements : [...naming, ...statements.filter((each) => !namesModule(each))];
}
