import { isTrue, spells } from '../../src/facts/value.ts';
import {
  alwaysRuns,
  bodyOf,
  callableOf,
  callsIn,
  callTreeOf,
  certain,
  chainOf,
  comesBefore,
  endOf,
  enteredBy,
  exitsBefore,
  isOnSelf,
  isProbed,
  ivarAssignmentsIn,
  likely,
  lookupMethod,
  programOf,
  slotOf,
  trailsIn,
  type CallNode,
  type CallSite,
  type MethodEntry,
  type Mixin,
  type Program,
  type Scope,
  type Trail,
} from '../../src/model/index.ts';
import { testsForPrepend } from './prepend-tests.ts';
import { isInherent, runsBefore } from './sequence.ts';

/** An alias of a prepended method, whose `super` reaches a method that calls the alias. */
export interface AliasLoop {
  readonly saved: MethodEntry;
  readonly prepend: Mixin;
  /** Undefined where the saved method calls the alias itself. */
  readonly wrapper: MethodEntry | undefined;
  /** From the wrapper, or else the saved method, to the call of the alias. */
  readonly trail: Trail;
}

interface Override {
  readonly entry: MethodEntry | undefined;
  readonly prepend: Mixin | undefined;
}

const PUTS_OFF = new Set(['lambda', 'proc']);

export function loopThroughAlias(alias: MethodEntry): AliasLoop | undefined {
  const { owner, aliasOf: name } = alias;
  if (name === undefined || !owner.mixins.some(({ kind }) => kind === 'prepend')) return undefined;
  const program = programOf(alias.scope.table.runBy);
  const overrides = overridesOf(alias, name, program);
  const { entry: saved, prepend } = overrides[0] ?? {};
  if (!saved?.isCertain || !prepend?.isExact) return undefined;
  const wrapper = overrides.every(({ entry }) => handsOver(entry)) ? wrapperAfter(alias, name, program) : undefined;
  const trail = (wrapper && trailToAlias(wrapper, alias, program)) ?? trailFromSaved(saved, alias, program);
  if (!trail || !(runsBefore(prepend, alias) || isInherent(prepend, alias)) || testsForPrepend(alias)) return undefined;
  return { saved, prepend, wrapper: trail[0]!.body.fact === bodyOf(saved)?.fact ? undefined : wrapper, trail };
}

/** With no wrapper, the saved method may call the alias itself. Nothing then ends the loop but a condition. */
function trailFromSaved(saved: MethodEntry, alias: MethodEntry, program: Program): Trail | undefined {
  const trail = trailToAlias(saved, alias, program);
  if (!trail?.every((call) => alwaysRuns(call, call.body))) return undefined;
  return likely(lookupMethod(alias.owner, alias.name, { program }))?.entry === alias ? trail : undefined;
}

function handsOver(override: MethodEntry | undefined): boolean {
  const body = callableOf(override)?.callsSuper ? bodyOf(override) : undefined;
  return !!body && callsIn(body).some((call) => call.at.name === 'super' && mayRepeat(call, body));
}

/** Whether the call runs with its method, and no flag that the method sets turns a second round away from it. */
function mayRepeat(call: CallSite, body: Scope): boolean {
  const isPutOff = ({ fact }: Scope): boolean => {
    return fact.is === 'block' ? PUTS_OFF.has(fact.call.name) : fact.is === 'branch' && fact.probes === 'operand';
  };
  if (call.scope.closest((scope) => scope === body || isPutOff(scope)) !== body) return false;
  const isGuarded = exitsBefore(body, call.at.start).length > 0 || call.scope.fact.is === 'branch';
  return !isGuarded || !setsFlag(body);
}

/** A flag is `true` in an instance variable, or anything in a thread's own storage. */
function setsFlag({ file, fact }: Scope): boolean {
  const body = file.scopes.get(fact.id);
  return (
    ivarAssignmentsIn(body).some(({ value }) => isTrue(value)) ||
    callsIn(body).some(({ at }) => at.name === 'current' && spells(at.receiver, 'Thread'))
  );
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
  const trails = body
    ? [...trailsIn(callTreeOf(body, helperOf), (call) => isOnSelf(call.at) && mayRepeat(call, call.body))]
    : [];
  return trails.find((trail) => endOf(trail).at.name === name);
}
