import {
  bodyOf,
  callableOf,
  callsIn,
  hooksOf,
  programOf,
  type CallSite,
  type MethodEntry,
  type Mixin,
  type Namespace,
} from '../../src/model/index.ts';
import { writtenMixinsOf } from './written-mixins.ts';

/** It counts on a method behind it. One that asks `defined?(super)` can do without, and so is a default. */
export function isWrapper(entry: MethodEntry): boolean {
  const body = callableOf(entry)?.callsSuper ? bodyOf(entry) : undefined;
  const asksForSuper = ({ at, scope: { fact } }: CallSite): boolean =>
    at.name === 'super' && fact.is === 'branch' && fact.probes === 'operand';
  return !!body && !callsIn(body).some(asksForSuper);
}

/**
 * A module that is made to be included calls `super` too, to take its turn in a chain, and a class may cut that short
 * on purpose. Signs of one: a constructor, other includers, a wrapper of an inherited method, a hook, or a module
 * before it.
 */
export function mayBeCooperative({ owner, name }: MethodEntry, mixin: Mixin): boolean {
  if (isMadeForPrepend(owner, mixin)) return false;
  const hasHook = hooksOf(mixin.module, 'included', programOf(mixin.scope.file)).length > 0;
  const hasOtherIncluders = writtenMixinsOf(owner).some((other) => other !== mixin && other.kind === 'include');
  const wrapsInherited = [...owner.methods.values()]
    .flat()
    .some((it) => !mixin.target.methods.has(it.name) && isWrapper(it));
  return (
    name === 'initialize' ||
    (mixin.isExact && wrapsInherited) ||
    hasOtherIncluders ||
    hasHook ||
    mixin.module !== owner ||
    !!mixin.scope.table.replay
  );
}

/** It wraps methods, and its other users are other classes that prepend it. */
export function isMadeForPrepend(module: Namespace, mixin: Mixin): boolean {
  const others = writtenMixinsOf(module).filter((other) => other !== mixin && other.target !== mixin.module);
  const wraps = [...module.methods.values()].flat().some(isWrapper);
  const prependsAlike = ({ kind, target }: Mixin): boolean =>
    kind === 'prepend' && target.subject !== mixin.target.subject;
  return wraps && others.length > 0 && others.every(prependsAlike);
}
