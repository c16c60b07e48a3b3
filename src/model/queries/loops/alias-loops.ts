import { certain } from '../../answer.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { lookupMethod, slotOf } from '../../lookup/methods.ts';
import type { MethodEntry, Mixin } from '../../namespace.ts';
import type { Program } from '../../program.ts';
import type { Site } from '../../site.ts';
import { callTreeOf, endOf, enteredBy, trailsIn, type CallNode, type Trail } from '../call-tree.ts';
import { bodyOf, callableOf, isOnSelf } from '../calls.ts';
import { isProbed } from '../guards.ts';
import { comesBefore, hasRunBefore } from '../order.ts';

/** An alias of a prepended method, whose `super` reaches a method that calls the alias. */
export interface AliasLoop {
  readonly saved: MethodEntry;
  readonly prepend: Mixin;
  readonly wrapper: MethodEntry;
  /** From the wrapper to the call of the alias. */
  readonly trail: Trail;
}

interface Override {
  readonly entry: MethodEntry | undefined;
  readonly prepend: Mixin | undefined;
}

export function loopThroughAlias(alias: MethodEntry): AliasLoop | undefined {
  const { owner, aliasOf: name } = alias;
  if (name === undefined || !owner.mixins.some(({ kind }) => kind === 'prepend')) return undefined;
  const { program } = alias.scope.table.runBy;
  const wrapper = wrapperAfter(alias, name, program);
  if (!wrapper) return undefined;
  const overrides = overridesOf(alias, name, program);
  const { entry: saved, prepend } = overrides[0] ?? {};
  if (!saved?.isCertain || !prepend?.isExact || !runsBefore(prepend, alias)) return undefined;
  const trail = overrides.every(({ entry }) => callableOf(entry)?.callsSuper) && trailToAlias(wrapper, alias, program);
  return trail ? { saved, prepend, wrapper, trail } : undefined;
}

/** The method that ends up replacing the aliased one, if the alias is made before it and is never replaced itself. */
function wrapperAfter(alias: MethodEntry, name: string, program: Program): MethodEntry | undefined {
  const { owner, scope, at } = alias;
  const definitionsOf = (wanted: string): MethodEntry[] => {
    return program.visible(owner, owner.methods.get(wanted) ?? []).filter(({ is }) => is !== 'visibility');
  };
  const wrapper = definitionsOf(name).at(-1);
  const namesakes = definitionsOf(alias.name);
  if (!wrapper || namesakes.at(-1) !== alias) return undefined;
  // `unless method_defined?` keeps an alias from being made twice, and lets the first one through.
  const isMadeOnce = namesakes.length === 1 && isProbed(alias, 'method') && scope.parent === wrapper.scope;
  return (isMadeOnce ? at.start < wrapper.at.start : runsBefore(alias, wrapper)) ? wrapper : undefined;
}

/** Two statements of one run of a hook share their cause, and so are ordered by their places in it. */
function runsBefore(first: Site, second: Site): boolean {
  const isSameRun = first.scope.table.replay && first.scope.table === second.scope.table;
  if (!isSameRun) return hasRunBefore(first, second);
  return second.scope.isWithin(first.scope) && first.at.start < second.at.start;
}

/** The methods of that name ahead of the alias's class, in lookup order, short of those that are prepended later. */
function overridesOf(alias: MethodEntry, name: string, program: Program): Override[] {
  const { owner } = alias;
  const ancestors = chainOf(owner, program).map(({ namespace }) => namespace);
  return ancestors.slice(0, ancestors.indexOf(owner)).flatMap((module) => {
    const slot = slotOf(module, name, { program });
    const prepend = owner.mixins.find((mixin) => {
      return mixin.kind === 'prepend' && chainOf(mixin.module, program).some(({ namespace }) => namespace === module);
    });
    const isLater = !!prepend && comesBefore(alias, prepend);
    return slot && slot.is !== 'changed' && !isLater ? [{ entry: slot.method.entry, prepend }] : [];
  });
}

function trailToAlias(wrapper: MethodEntry, { owner, name }: MethodEntry, program: Program): Trail | undefined {
  const body = bodyOf(wrapper);
  const helperOf = (call: CallNode): MethodEntry | undefined => {
    const isHelper = isOnSelf(call.at) && call.at.name !== name;
    return isHelper ? enteredBy(call, certain(lookupMethod(owner, call.at.name, { program }))) : undefined;
  };
  const trails = body ? [...trailsIn(callTreeOf(body, helperOf), ({ at }) => isOnSelf(at))] : [];
  return trails.find((trail) => endOf(trail).at.name === name);
}
