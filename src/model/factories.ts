import { spells, type CallValue, type Value } from '../facts/value.ts';
import type { Factory } from '../libraries/library.ts';
import { MINITEST_SPEC } from '../libraries/minitest.ts';
import { EXAMPLE_GROUP } from '../libraries/rspec.ts';
import { factories } from '../libraries/vocabulary.ts';
import { likely } from './answer.ts';
import { contextOf } from './contexts.ts';
import { effectsOn } from './link/effects.ts';
import { descendsFrom, forgetChains, wouldCycle } from './lookup/ancestors.ts';
import { lookupAt, namespaceAt } from './lookup/paths.ts';
import { Namespace, type Definition } from './namespace.ts';
import { moduleNamedBy } from './receivers.ts';
import type { Scope } from './scope.ts';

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
  const existing = scope.table.madeBy(call);
  if (existing) return existing;
  const { project } = scope.file;
  const name = factory.kind === 'class' ? '#<Class>' : '#<Module>';
  const namespace = scope.table.madeBy(call, () => named?.namespace ?? new Namespace(name, 'anonymous'))!;
  const definition = named ?? define(namespace, factory.kind, call, scope);
  const [argument] = call.args;
  if (factory.superclass === 'argument') {
    inherit(definition, argument ? superclassNamedBy(argument, scope, namespace) : project.namespaces.object);
  } else if (factory.superclass !== undefined) {
    inherit(definition, project.namespaces.named(factory.superclass));
  }
  if (project.isLinked || call.block === 'passed') {
    namespace.gaps.push({ scope, at: call, hides: 'members', reason: `the body of ${namespace.name} is not known` });
    namespace.singleton.gaps.push(namespace.gaps.at(-1)!);
  }
  if (!project.isLinked) factory.shape?.(call, effectsOn({ namespace, isExact: true }, call, scope));
  return namespace;
}

/** The class that a `describe` block is the body of. */
export function exampleGroupOf(call: CallValue, scope: Scope): Namespace {
  const existing = scope.table.madeBy(call);
  if (existing) return existing;
  const { file } = scope;
  const group = scope.table.madeBy(call, () => new Namespace('the example group', 'anonymous'))!;
  const outer = contextOf(scope).definee?.namespace;
  const isNested = outer && [EXAMPLE_GROUP, MINITEST_SPEC].some((name) => descendsFrom(outer, name, file.program));
  const isMinitest = !call.receiver && file.requires('minitest') && !file.requires('rspec');
  const base = file.project.namespaces.named(isMinitest ? MINITEST_SPEC : EXAMPLE_GROUP);
  inherit(define(group, 'class', call, scope), isNested && !call.receiver ? outer : base);
  for (const side of [group, group.singleton]) {
    side.gaps.push({ scope, at: call, hides: 'methods', isRemote: true, reason: 'the test framework adds methods' });
  }
  return group;
}

/** A placeholder where the value cannot be told. */
export function superclassNamedBy(value: Value, scope: Scope, subclass: Namespace): Namespace {
  const { namespaces } = scope.file.project;
  if (value.is !== 'constant') {
    return moduleNamedBy(value, scope) ?? namespaces.placeholder(`the superclass of ${subclass.name}`);
  }
  const namespace = likely(namespaceAt(value.path, { scope, at: value }, subclass));
  return namespace ?? namespaces.placeholder(value.path.replace(/^::/, ''));
}

export function inherit(definition: Definition, named: Namespace): void {
  const { namespace, scope } = definition;
  const { project, program } = scope.file;
  const superclass = wouldCycle(named, namespace, program)
    ? project.namespaces.placeholder('a cycle of superclasses')
    : named;
  definition.superclass = superclass;
  forgetChains(namespace);
  // What is made only to answer a question must not change the answers to others.
  if (!project.isLinked) superclass.subclasses.push(namespace);
}

function define(namespace: Namespace, kind: Definition['kind'], call: CallValue, scope: Scope): Definition {
  const definition: Definition = { namespace, kind, by: 'call', hasSuperclass: kind === 'class', scope, at: call };
  if (scope.file.project.isLinked) namespace.define(definition);
  else scope.file.project.namespaces.addDefinition(definition);
  return definition;
}
