import { spells, type CallValue, type Value } from '../../facts/value.ts';
import { EXAMPLE_GROUP_CLASSES, exampleGroupClassOf, frameworkConstantsOf } from '../../libraries/conventions.ts';
import type { Factory } from '../../libraries/description/library.ts';
import { factories } from '../../libraries/vocabulary.ts';
import { Namespace, type Definition, type Kind } from '../graph/namespace.ts';
import { descendsFrom } from '../lookup/ancestors.ts';
import { likely } from '../lookup/answer.ts';
import { programOf, projectOf } from '../lookup/project.ts';
import type { Scope } from '../scopes/scope.ts';
import { contextOf } from './contexts.ts';
import { recordCreation } from './creations.ts';
import { madeBy } from './meanings.ts';
import { lookupAt, namespaceAt } from './paths.ts';
import { moduleNamedBy } from './receivers.ts';

/** The factory that the call is spelled like. */
export function factorySpelledBy(call: Value): Factory | undefined {
  if (call.is !== 'call') return undefined;
  return factories.find(({ method, receiver }) => {
    return method === call.name && (receiver === undefined ? !call.receiver : spells(call.receiver, receiver));
  });
}

/** The factory that the call is, given that a nearer constant may hide `Struct` or `Data`. */
export function factoryOf(call: CallValue, scope: Scope): Factory | undefined {
  const factory = factorySpelledBy(call);
  if (!factory || call.receiver?.is !== 'constant') return factory;
  const constant = likely(lookupAt(call.receiver.path, { scope, at: call }));
  const isRubys =
    !constant || (constant.owner.name === 'Object' && (constant.builtin?.core || !constant.entries.length));
  return isRubys ? factory : undefined;
}

/** The class or module that the call makes. `named` is the constant's namespace, where it is assigned to one. */
export function madeByFactory(call: CallValue, factory: Factory, scope: Scope, named?: Definition): Namespace {
  const existing = madeBy(call, scope);
  if (existing) return existing;
  const project = projectOf(scope.file);
  const name = factory.kind === 'class' ? '#<Class>' : '#<Module>';
  const namespace = madeBy(call, scope, () => named?.namespace ?? new Namespace(name, 'anonymous'))!;
  const [argument] = call.args;
  const superclass = (): Namespace => {
    if (factory.superclass !== 'argument') return project.graph.named(factory.superclass!);
    return argument ? superclassNamedBy(argument, scope, namespace) : project.graph.object;
  };
  const definition = named ?? definitionBy(call, namespace, factory.kind, scope);
  recordCreation({ definition, call, factory, superclass: factory.superclass === undefined ? undefined : superclass });
  return namespace;
}

/** The class that a `describe` block is the body of. */
export function exampleGroupOf(call: CallValue, scope: Scope): Namespace {
  const existing = madeBy(call, scope);
  if (existing) return existing;
  const { file } = scope;
  const group = madeBy(call, scope, () => new Namespace('the example group', 'anonymous'))!;
  const outer = contextOf(scope).definee?.namespace;
  const isNested = outer && EXAMPLE_GROUP_CLASSES.some((name) => descendsFrom(outer, name, programOf(file)));
  const base = projectOf(file).graph.named(exampleGroupClassOf(call, file));
  const definition = definitionBy(call, group, 'class', scope);
  recordCreation({ definition, call, superclass: () => (isNested && !call.receiver ? outer : base) });
  for (const side of [group, group.singleton]) {
    side.gaps.push({ scope, at: call, hides: 'methods', isRemote: true, reason: 'the test framework adds methods' });
  }
  return group;
}

/** A placeholder where the value cannot be told. */
export function superclassNamedBy(value: Value, scope: Scope, subclass: Namespace): Namespace {
  const { graph } = projectOf(scope.file);
  if (value.is !== 'constant') {
    const subscripted = value.is === 'call' && value.name === '[]' ? value.receiver : undefined;
    const name = subscripted?.is === 'constant' ? `${subscripted.path.replace(/^::/, '')}[]` : '';
    const isDescribed = frameworkConstantsOf(name) !== undefined;
    return moduleNamedBy(value, scope) ?? graph.placeholder(isDescribed ? name : `the superclass of ${subclass.name}`);
  }
  const namespace = likely(namespaceAt(value.path, { scope, at: value }, subclass));
  return namespace ?? graph.placeholder(value.path.replace(/^::/, ''));
}

function definitionBy(call: CallValue, namespace: Namespace, kind: Kind, scope: Scope): Definition {
  return { namespace, kind, by: 'call', hasSuperclass: kind === 'class', scope, at: call };
}
