import type { BlockFact, MethodFact } from '../facts/scope-fact.ts';
import type { CallValue } from '../facts/value.ts';
import { exampleGroupOf } from './factories.ts';
import { descendsFrom } from './lookup/ancestors.ts';
import { kindOf } from './lookup/standing.ts';
import { Namespace } from './namespace.ts';
import { receiverOf } from './receivers.ts';
import type { Scope } from './scope.ts';

/** An object, by the class in which its methods are looked up. A class or module has its singleton class there. */
export interface Receiver {
  readonly type: Namespace;
  /** False when it may be of a subclass, or of any class that mixes `type` in. */
  readonly isExact: boolean;
  /** The call of `new` that made it. */
  readonly madeBy?: { readonly call: CallValue; readonly scope: Scope };
}

/** Where a definition lands. */
export interface Target {
  readonly namespace: Namespace;
  /** False when it lands in some descendant, or in the singleton class of one instance. */
  readonly isExact: boolean;
}

/** Two of Ruby's three contexts; each is undefined where it is unknown. The third is `nestingOf`. */
export interface Context {
  readonly self: Receiver | undefined;
  readonly definee: Target | undefined;
}

const UNKNOWN_CONTEXT: Context = { self: undefined, definee: undefined };

export function contextOf(scope: Scope): Context {
  if (scope.context) return scope.context;
  // A block's receiver may be a constant whose value is made inside that block.
  scope.context = UNKNOWN_CONTEXT;
  return (scope.context = deriveContext(scope));
}

/** The lexical scopes, innermost first, as `Module.nesting` gives them. */
export function nestingOf(scope: Scope): readonly Namespace[] {
  if (scope.nesting) return scope.nesting;
  const { fact, parent, file } = scope;
  if (!parent)
    return (scope.nesting = file.hasTopLevel || file.path.endsWith('.ru') ? [] : [standIn('a wrapping object')]);
  if (fact.is !== 'class' && fact.is !== 'module' && fact.is !== 'singleton') return nestingOf(parent);
  if (fact.is !== 'singleton' && !scope.opened)
    return [standIn('a class that is not linked yet'), ...nestingOf(parent)];
  const definee = scope.opened ? undefined : contextOf(scope).definee;
  const innermost = scope.opened ?? (definee?.isExact ? definee.namespace : standIn('the singleton class here'));
  return (scope.nesting = [innermost, ...nestingOf(parent)]);
}

export function receiverFor(module: Namespace, isExact = true): Receiver {
  return { type: module.singleton, isExact };
}

/** The class or module that the receiver is, if it is one. */
export function moduleOf({ type, isExact }: Receiver, { file }: Scope): Target | undefined {
  if (type.form === 'singleton')
    return type.origin!.form === 'object' ? undefined : { namespace: type.origin!, isExact };
  const mayBeModule = kindOf(type, file.program) !== 'class' || descendsFrom(type, 'Module', file.program);
  return mayBeModule ? { namespace: type.proxy, isExact: false } : undefined;
}

export function singletonOf({ type, isExact, madeBy }: Receiver): Target {
  if (type.form === 'singleton' || !madeBy || !isExact) {
    return { namespace: type, isExact: isExact && type.form === 'singleton' };
  }
  const object = madeBy.scope.table.madeBy(madeBy.call, () => {
    return Object.assign(new Namespace(`an instance of ${type.name}`, 'object'), { instanceOf: type });
  });
  return { namespace: object!.singleton, isExact: true };
}

/** `self` in a method that is defined on the target. */
export function instanceOf({ namespace }: Target, { file }: Scope): Receiver {
  const isOnlyOne = namespace.form === 'singleton' && kindOf(namespace.origin!, file.program) !== 'class';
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

function deriveContext(scope: Scope): Context {
  const { fact, parent, file, table } = scope;
  const { main, object } = file.project.namespaces;
  const replay = table.replay?.hook.fact === fact ? table.replay : undefined;
  switch (fact.is) {
    case 'top':
      return file.hasTopLevel
        ? { self: receiverFor(main), definee: { namespace: object, isExact: true } }
        : UNKNOWN_CONTEXT;
    case 'class':
    case 'module':
      return bodyOf(scope.opened && { namespace: scope.opened, isExact: true });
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
  const receiver = context === 'new-module' ? receiverOf(call, outer) : receiverOfCall(call, outer);
  if (!receiver) return UNKNOWN_CONTEXT;
  if (context === 'instance-eval') return { self: receiver, definee: singletonOf(receiver) };
  if (context === 'singleton-method-body')
    return { self: instanceOf(singletonOf(receiver), scope), definee: undefined };
  const { namespaces } = scope.file.project;
  const isMain = receiver.type === namespaces.main.singleton && context === 'method-body';
  const module = isMain ? { namespace: namespaces.object, isExact: true } : moduleOf(receiver, scope);
  if (!module || under?.some((name) => descendsFrom(module.namespace, name, scope.file.program)) === false) {
    return UNKNOWN_CONTEXT;
  }
  if (context === 'class-methods') {
    const isModule = module.isExact && kindOf(module.namespace, scope.file.program) === 'module';
    return bodyOf(
      isModule ? { namespace: namespaces.childOf(module.namespace, 'ClassMethods'), isExact: true } : undefined,
    );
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
