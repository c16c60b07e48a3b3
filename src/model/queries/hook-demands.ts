import { certain, likely } from '../answer.ts';
import { receiverOfCall } from '../contexts.ts';
import { linkerOf } from '../link/linker.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { gapsOf } from '../lookup/gaps.ts';
import { lookupMethod, lookupMethodIn } from '../lookup/methods.ts';
import type { Vantage } from '../lookup/search.ts';
import { kindOf } from '../lookup/standing.ts';
import type { MethodEntry, Mixin, Namespace } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import type { Replay, Scope, ScopeTable } from '../scope.ts';
import { alwaysRuns, causeOf, isStillToCome, type Site } from '../site.ts';
import { callTreeOf, endOf, enteredBy, trailsIn, type CallNode } from './call-tree.ts';
import { isCall, isOnSelfOf, mayCallPrivate } from './calls.ts';
import { hasNoFallback, hasOnlyPrivate } from './fallbacks.ts';
import { isProbed, isRescued } from './guards.ts';

/** A method that a hook needs of its base, and that the base gets only further down. */
export interface EarlyDemand {
  /** The statement that sets the hook off. */
  readonly trigger: Site;
  readonly use: Site;
  readonly verb: 'calls' | 'aliases';
  readonly late: MethodEntry;
  /** The later statement that brings the method, where a module has it. */
  readonly mixin: Mixin | undefined;
}

type Demand = Omit<EarlyDemand, 'trigger'>;

/** The first such demand of each statement in the file. */
export function earlyDemandsIn(file: ProjectFile): EarlyDemand[] {
  const lastChange = Math.max(
    ...[file.methods.at(-1), file.mixins.at(-1)].map((site) => (site ? causeOf(site).at.start : 0)),
  );
  const demands = new Map<unknown, EarlyDemand>();
  for (const table of linkerOf(file.project).hooks.replays.get(file) ?? []) {
    const replay = table.replay!;
    const trigger = causeOf(replay.trigger);
    if (trigger.at.end > lastChange || demands.has(trigger.at) || !isSureMixinHook(replay, trigger)) continue;
    const vantage = { program: file.program, moment: { file, offset: trigger.at.end } };
    const base = replay.base!.type.subject;
    const body = table.get(replay.hook.fact.id);
    const demand = earlyCall(body, base, vantage) ?? earlyAlias(table, body, base, vantage);
    if (demand && !isRescued(trigger, 'NameError', 'NoMethodError')) demands.set(trigger.at, { ...demand, trigger });
  }
  return [...demands.values()];
}

function isSureMixinHook({ trigger, isCertain, base }: Replay, cause: Site): boolean {
  const isAtLoad = trigger.scope.timing !== 'later' && alwaysRuns(trigger, cause.scope);
  return isCertain && !!base?.isExact && isCall(cause.at) && isAtLoad;
}

function earlyCall(hook: Scope, base: Namespace, vantage: Vantage): Demand | undefined {
  const { methodsNamed } = vantage.program.project.namespaces;
  const typeOfSelfIn = new Map<Scope, Namespace>();
  const typeOf = (call: CallNode): Namespace | undefined => {
    if (!methodsNamed.has(call.at.name) && call.at.name !== 'new') return undefined;
    if (call.body !== hook) return isOnSelfOf(call.body, call) ? typeOfSelfIn.get(call.body) : undefined;
    const receiver = receiverOfCall(call.at, call.scope);
    return receiver?.isExact && receiver.type.subject === base ? receiver.type : undefined;
  };
  const calls = callTreeOf(hook, (call) => {
    const type = typeOf(call);
    const method = type && certain(lookupMethod(type, call.at.name, vantage));
    const makesInstance = method?.name === 'new' && method.owner.name === 'Class' && !method.entry;
    const callee = makesInstance ? certain(lookupMethod(base, 'initialize', vantage)) : method;
    const helper = enteredBy(call, callee && { ...callee, visibility: method!.visibility });
    if (typeof helper?.body === 'object') typeOfSelfIn.set(helper.body, makesInstance ? base : type!);
    return helper;
  });
  for (const use of [...trailsIn(calls, (call) => !!typeOf(call) && isSureToRun(call, call.body))].map(endOf)) {
    const type = typeOf(use)!;
    const late = lateMethod(type, use.at.name, vantage, !mayCallPrivate(use.at));
    if (late && hasNoFallback(type, vantage.program, vantage.moment)) return { ...late, use, verb: 'calls' };
  }
  return undefined;
}

function earlyAlias(table: ScopeTable, hook: Scope, base: Namespace, vantage: Vantage): Demand | undefined {
  const { program } = vantage;
  for (const use of table.runBy.methods) {
    const { scope, owner, aliasOf } = use;
    if (scope.table !== table || aliasOf === undefined || owner.subject !== base) continue;
    // In a module, `alias` looks in `Object` too.
    const searched = kindOf(owner, program) === 'module' ? program.project.namespaces.object : undefined;
    if (searched && lookupMethod(searched, aliasOf, { program }).is !== 'absent') continue;
    const late = isSureToRun(use, hook) ? lateMethod(owner, aliasOf, vantageOfAlias(use, aliasOf, vantage)) : undefined;
    if (late) return { ...late, use, verb: 'aliases' };
  }
  return undefined;
}

/** An alias chain goes on to replace the method that it saves: then only what was there before the hook counts. */
function vantageOfAlias(alias: MethodEntry, name: string, after: Vantage): Vantage {
  const { owner } = alias;
  const made = (owner.methods.get(name) ?? []).filter((entry) => !isStillToCome(entry, after.moment));
  const followsAlias = ({ scope, at }: Site): boolean => scope.table === alias.scope.table && at.start > alias.at.start;
  if (made.length === 0 || !made.every(followsAlias) || gapsOf(owner, after.program.project).length > 0) return after;
  const inherited = chainOf(owner, after.program).filter(({ namespace }) => namespace !== owner);
  if (lookupMethodIn(inherited, name, after).is !== 'absent') return after;
  const { scope, at } = causeOf(alias);
  return { ...after, moment: { file: scope.file, offset: at.start } };
}

function isSureToRun(use: Site, body: Scope): boolean {
  return alwaysRuns(use, body) && !isProbed(use, 'method') && !isRescued(use, 'NameError', 'NoMethodError');
}

function lateMethod(
  type: Namespace,
  name: string,
  vantage: Vantage,
  needsPublic = false,
): Pick<Demand, 'late' | 'mixin'> | undefined {
  const { program, moment } = vantage;
  const late = likely(lookupMethod(type, name, { program }))?.entry;
  if (!late) return undefined;
  const mixin = type.mixins.find((each) => {
    return isStillToCome(each, moment) && chainOf(each.module, program).some((link) => link.namespace === late.owner);
  });
  if (!mixin && !isStillToCome(late, moment)) return undefined;
  const early = lookupMethod(type, name, vantage);
  // `base.load` does not reach Kernel's private `load`.
  const isRefused = needsPublic && early.is === 'found' && hasOnlyPrivate(type, early.result, vantage);
  return early.is === 'absent' || isRefused ? { late, mixin } : undefined;
}
