import type { Value } from '../../src/facts/value.ts';
import {
  certain,
  conflictingPredecessor,
  Contenders,
  factorySpelledBy,
  isCall,
  isForeign,
  isInOwnFile,
  isNative,
  memoized,
  moduleNamedBy,
  namespaceAt,
  projectOf,
  type Definition,
  type Namespace,
  type Predecessor,
} from '../../src/model/index.ts';

/** A `class` statement that names another superclass than its class has. */
export interface SuperclassConflict {
  readonly given: Namespace;
  readonly actual: Namespace;
  readonly first: Predecessor;
}

const resolvedSuperclassOf = memoized(resolveSuperclass);
const contenders = new Contenders(certainSuperclassOf);

export function superclassConflictAt(definition: Definition): SuperclassConflict | undefined {
  const { namespace, fact, superclass: given, scope } = definition;
  if (!fact?.superclass || !given || (namespace.definitions.length === 1 && !namespace.builtin)) return undefined;
  const { graph, dependencies } = projectOf(scope.file);
  const isCertain = certainSuperclassOf(definition) === given;
  // Whatever a gem's class is, it is not `Object`.
  const isAGems = given.form === 'placeholder' && fact.superclass.is === 'constant' && dependencies.areUnknown;
  if (!isCertain && !isAGems) return undefined;
  const superclassIn = (other: Predecessor): Namespace | undefined => {
    if (other !== 'builtin') return certainSuperclassOf(other);
    return namespace.builtin?.superclass === undefined ? undefined : graph.named(namespace.builtin.superclass);
  };
  const isItself = namesItself(definition);
  const first = conflictingPredecessor(definition, contenders.of(definition), (other) => {
    const actual = superclassIn(other);
    return isCertain ? actual !== undefined && (isItself || actual !== given) : actual === graph.object;
  });
  const actual = first && superclassIn(first);
  return actual && { given: isItself ? namespace : given, actual, first };
}

/** The second time, the superclass of `class Scope < Scope` is the class that the first time made. */
function namesItself({ namespace, fact, scope }: Definition): boolean {
  const value = fact?.superclass;
  if (value?.is !== 'constant' || !value.path.endsWith(namespace.lastName)) return false;
  return certain(namespaceAt(value.path, { scope, at: value })) === namespace;
}

function certainSuperclassOf(definition: Definition): Namespace | undefined {
  return resolvedSuperclassOf(definition, projectOf(definition.scope.file));
}

function resolveSuperclass(definition: Definition): Namespace | undefined {
  const { namespace, scope, superclass, kind, hasSuperclass } = definition;
  if (kind !== 'class' || superclass?.form === 'placeholder') return undefined;
  if (!hasSuperclass) return makesItsClass(definition) ? projectOf(scope.file).graph.object : undefined;
  const value = superclassValueOf(definition);
  if (!value || factorySpelledBy(value)) return superclass;
  const named =
    value.is === 'constant'
      ? certain(namespaceAt(value.path, { scope, at: value }, namespace))
      : moduleNamedBy(value, scope);
  return named === superclass ? superclass : undefined;
}

/** What follows the `<`, or is given to `Class.new`. */
function superclassValueOf({ fact, at }: Definition): Value | undefined {
  if (fact) return fact.superclass;
  return isCall(at) && factorySpelledBy(at)?.superclass === 'argument' ? at.args[0] : undefined;
}

/** Whether a bare `class Name` makes the class, and does not reopen a gem's. */
function makesItsClass({ namespace, scope }: Definition): boolean {
  const project = projectOf(scope.file);
  const { dependencies, graph } = project;
  const { builtin, origin, name, definitions } = namespace;
  if (builtin || !origin || isNative(namespace, project) || isForeign(origin, project)) return false;
  if (origin !== graph.object) return true;
  return !dependencies.maySupply(name) && (!dependencies.areOpen || definitions.some(isInOwnFile));
}
