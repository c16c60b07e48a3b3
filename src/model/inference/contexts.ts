import { lastSegment } from '../../facts/constant-path.ts';
import type { BlockFact, MethodFact } from '../../facts/scope-fact.ts';
import type { CallValue, Value } from '../../facts/value.ts';
import { evaluationScopeOf } from '../../libraries/conventions.ts';
import { builtins } from '../../libraries/core/builtin-table.ts';
import type { Context, Receiver, Target } from '../graph/context.ts';
import { Namespace } from '../graph/namespace.ts';
import { descendsFrom } from '../lookup/ancestors.ts';
import { kindOf } from '../lookup/origins.ts';
import { openedBy, programOf, projectOf } from '../lookup/project.ts';
import type { Scope } from '../scopes/scope.ts';
import { exampleGroupOf } from './factories.ts';
import { hookBindingsOf, madeBy, meaningsAt } from './meanings.ts';
import { receiverOf } from './receivers.ts';

const UNKNOWN_CONTEXT: Context = { self: undefined, definee: undefined };

export function contextOf(scope: Scope): Context {
  const { contexts } = meaningsAt(scope);
  const known = contexts.get(scope);
  if (known) return known;
  // A block's receiver may be a constant whose value is made inside that block.
  contexts.set(scope, UNKNOWN_CONTEXT);
  const context = deriveContext(scope);
  contexts.set(scope, context);
  return context;
}

/** The lexical scopes, innermost first, as `Module.nesting` gives them. */
export function nestingOf(scope: Scope): readonly Namespace[] {
  const { fact, parent, file } = scope;
  if (parent && fact.is !== 'class' && fact.is !== 'module' && fact.is !== 'singleton') return nestingOf(parent);
  const { nestings } = meaningsAt(scope);
  let nesting = nestings.get(scope);
  if (nesting) return nesting;
  if (parent) {
    const definee = fact.is === 'singleton' ? contextOf(scope).definee : undefined;
    const innermost =
      fact.is !== 'singleton'
        ? openedBy(scope)
        : definee?.isExact
          ? definee.namespace
          : standIn('the singleton class here');
    if (!innermost) return [standIn('a class that is not linked yet'), ...nestingOf(parent)];
    nesting = [innermost, ...nestingOf(parent)];
  }
  nesting ??=
    file.hasTopLevel || file.path.endsWith('.ru') ? [] : [standIn(evaluationScopeOf(file.path) ?? 'a wrapping object')];
  nestings.set(scope, nesting);
  return nesting;
}

export function receiverFor(module: Namespace, isExact = true): Receiver {
  return { type: module.singleton, isExact };
}

/** The class or module that the receiver is, if it is one. */
export function moduleOf({ type, isExact }: Receiver, { file }: Scope): Target | undefined {
  if (type.form === 'singleton')
    return type.origin!.form === 'object' ? undefined : { namespace: type.origin!, isExact };
  const mayBeModule = kindOf(type, programOf(file)) !== 'class' || descendsFrom(type, 'Module', programOf(file));
  return mayBeModule ? { namespace: type.proxy, isExact: false } : undefined;
}

export function singletonOf({ type, isExact, madeBy: origin }: Receiver): Target {
  if (type.form === 'singleton' || !origin || !isExact) {
    return { namespace: type, isExact: isExact && type.form === 'singleton' };
  }
  const object = madeBy(origin.call, origin.scope, () => {
    return Object.assign(new Namespace(`an instance of ${type.name}`, 'object'), { instanceOf: type });
  });
  return { namespace: object!.singleton, isExact: true };
}

/** `self` in a method that is defined on the target. */
export function instanceOf({ namespace }: Target, { file }: Scope): Receiver {
  const isOnlyOne = namespace.form === 'singleton' && kindOf(namespace.origin!, programOf(file)) !== 'class';
  return { type: namespace, isExact: isOnlyOne };
}

/** Where a `def` in this scope puts its method. */
export function targetOfMethod({ receiver }: MethodFact, scope: Scope): Target | undefined {
  if (!receiver) return contextOf(scope).definee;
  const object = receiverOf(receiver, scope);
  return object && singletonOf(object);
}

export function receiverOfCall({ receiver }: Pick<CallValue, 'receiver'>, scope: Scope): Receiver | undefined {
  return receiver ? receiverOf(receiver, scope) : contextOf(scope).self;
}

/** A constant that nothing indexed defines is a gem's, and so none of the project's classes. */
export function foreignReceiver(value: Value | undefined, { file }: Scope): Receiver | undefined {
  if (value?.is !== 'constant') return undefined;
  const { graph } = projectOf(file);
  const path = value.path.replace(/^::/, '');
  const isKnown = (name: string): boolean => graph.constantsNamed.has(name) || !!builtins.module(name);
  return isKnown(lastSegment(path)) && isKnown(path.split('::', 1)[0]!)
    ? undefined
    : receiverFor(graph.placeholder(path));
}

function deriveContext(scope: Scope): Context {
  const { fact, parent, file } = scope;
  const { main, object } = projectOf(file).graph;
  const replay = hookBindingsOf(scope);
  switch (fact.is) {
    case 'top':
      return file.hasTopLevel
        ? { self: receiverFor(main), definee: { namespace: object, isExact: true } }
        : UNKNOWN_CONTEXT;
    case 'class':
    case 'module': {
      const namespace = openedBy(scope);
      return bodyOf(namespace && { namespace, isExact: true });
    }
    case 'singleton': {
      const attached = receiverOf(fact.of, parent!);
      return bodyOf(attached && singletonOf(attached));
    }
    case 'def': {
      const owner = targetOfMethod(fact, parent!);
      const self = replay ? replay.self : owner && instanceOf(owner, scope);
      return { self, definee: contextOf(parent!).definee };
    }
    case 'block':
      if (replay && scope.table.replay!.isMacro) return contextOf(parent!);
      return replay ? bodyOf(replay.base && moduleOf(replay.base, scope)) : blockContext(fact, scope);
    default:
      return contextOf(parent!);
  }
}

function blockContext({ call }: BlockFact, scope: Scope): Context {
  const outer = scope.parent!;
  const { context, under } = scope.block!;
  if (context === 'unchanged') return contextOf(outer);
  if (context === 'unknown' || context === 'hook') return UNKNOWN_CONTEXT;
  if (context === 'example-group') return bodyOf({ namespace: exampleGroupOf(call, outer), isExact: true });
  const known = context === 'new-module' ? receiverOf(call, outer) : receiverOfCall(call, outer);
  const receiver = known ?? (context === 'class-eval' ? foreignReceiver(call.receiver, outer) : undefined);
  if (!receiver) return UNKNOWN_CONTEXT;
  if (context === 'instance-eval') return { self: receiver, definee: singletonOf(receiver) };
  if (context === 'singleton-method-body')
    return { self: instanceOf(singletonOf(receiver), scope), definee: undefined };
  const { graph } = projectOf(scope.file);
  const isMain = receiver.type === graph.main.singleton && context === 'method-body';
  const module = isMain ? { namespace: graph.object, isExact: true } : moduleOf(receiver, scope);
  if (!module || under?.some((name) => descendsFrom(module.namespace, name, programOf(scope.file))) === false) {
    return UNKNOWN_CONTEXT;
  }
  if (context === 'class-methods') {
    const isModule = module.isExact && kindOf(module.namespace, programOf(scope.file)) === 'module';
    return bodyOf(isModule ? { namespace: graph.childOf(module.namespace, 'ClassMethods'), isExact: true } : undefined);
  }
  if (context === 'method-body' || context === 'instance') {
    return { self: module.namespace.form === 'proxy' ? undefined : instanceOf(module, scope), definee: undefined };
  }
  return bodyOf(module);
}

function bodyOf(definee: Target | undefined): Context {
  return definee ? { self: receiverFor(definee.namespace, definee.isExact), definee } : UNKNOWN_CONTEXT;
}

function standIn(what: string): Namespace {
  return new Namespace(what, 'placeholder');
}
