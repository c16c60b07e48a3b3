import {
  allGapsOf,
  alwaysRuns,
  callTreeOf,
  causeOf,
  certain,
  chainOf,
  documentOf,
  endOf,
  enteredBy,
  hasNoFallback,
  hasOnlyPrivate,
  isCall,
  isOnSelfOf,
  isProbed,
  isRescued,
  isStillToCome,
  kindOf,
  likely,
  lookupMethod,
  lookupMethodIn,
  mayCallPrivate,
  programOf,
  receiverOfCall,
  trailsIn,
  type CallNode,
  type MethodEntry,
  type Mixin,
  type Namespace,
  type ProjectFile,
  type Replay,
  type Scope,
  type ScopeTable,
  type Site,
  type Vantage,
} from '../../src/model/index.ts';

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
    ...[documentOf(file).methods.at(-1), documentOf(file).mixins.at(-1)].map((site) =>
      site ? causeOf(site).at.start : 0,
    ),
  );
  const demands = new Map<unknown, EarlyDemand>();
  for (const [table, bindings] of documentOf(file).replays) {
    const replay = table.replay!;
    const trigger = causeOf(replay.trigger);
    if (
      trigger.at.end > lastChange ||
      demands.has(trigger.at) ||
      !bindings.base?.isExact ||
      !isSureMixinHook(replay, trigger)
    )
      continue;
    const vantage = { program: programOf(file), moment: { file, offset: trigger.at.end } };
    const base = bindings.base.type.subject;
    const body = table.get(replay.hook.fact.id);
    const demand = earlyCall(body, base, vantage) ?? earlyAlias(table, body, base, vantage);
    if (demand && !isRescued(trigger, 'NameError', 'NoMethodError')) demands.set(trigger.at, { ...demand, trigger });
  }
  return [...demands.values()];
}

function isSureMixinHook({ trigger, isCertain }: Replay, cause: Site): boolean {
  const isAtLoad = trigger.scope.timing !== 'later' && alwaysRuns(trigger, cause.scope);
  return isCertain && isCall(cause.at) && isAtLoad;
}

function earlyCall(hook: Scope, base: Namespace, vantage: Vantage): Demand | undefined {
  const { methodsNamed } = vantage.program.project.graph;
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
  for (const use of documentOf(table.runBy).methods) {
    const { scope, owner, aliasOf } = use;
    if (scope.table !== table || aliasOf === undefined || owner.subject !== base) continue;
    // In a module, `alias` looks in `Object` too.
    const searched = kindOf(owner, program) === 'module' ? program.project.graph.object : undefined;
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
  if (made.length === 0 || !made.every(followsAlias) || allGapsOf(owner, after.program.project).length > 0)
    return after;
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
