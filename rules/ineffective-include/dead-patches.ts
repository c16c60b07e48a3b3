import { literalText } from '../../src/facts/value.ts';
import { builtins } from '../../src/libraries/core/builtin-table.ts';
import type { Availability } from '../../src/libraries/core/builtin.ts';
import {
  alwaysRuns,
  bodyOf,
  builtinPresence,
  callableOf,
  callsIn,
  causeOf,
  certain,
  chainOf,
  descendantsOf,
  hasRunBefore,
  hooksOf,
  isCall,
  isMixedInBlindly,
  isOnSelf,
  isProbed,
  isTopLevel,
  lookupMethod,
  matchesName,
  mayCallSuper,
  mayFollowProbe,
  momentOf,
  presenceOf,
  programOf,
  projectOf,
  slotOf,
  statementOf,
  type Gap,
  type Implementation,
  type MethodEntry,
  type Mixin,
  type Namespace,
  type Program,
  type ProjectFile,
} from '../../src/model/index.ts';
import { isInMainBody } from './main-bodies.ts';

/** A method of a mixed-in module that can never run, and the target's own method that answers in its place. */
export interface DeadPatch {
  readonly patch: MethodEntry;
  readonly own: Implementation;
}

export function deadPatchesOf(mixin: Mixin): DeadPatch[] {
  const { target, kind, isExact } = mixin;
  if (kind === 'include' && !isExact) return deadInEveryCaller(mixin);
  const patches = kind === 'include' ? rivalsOfTarget(mixin) : [];
  if (patches.length === 0 || !target.mixins.includes(mixin)) return [];
  return patches.flatMap((patch) => {
    if (!isPatching(mixin, patch)) return [];
    const own = targetsOwnMethod(patch.name, mixin);
    return own && !mayFollowProbe(mixin, patch.name) && !runsElsewhere(patch, mixin) ? [{ patch, own }] : [];
  });
}

/** A class method includes a wrapper in whichever class calls it, and each one that does has that method itself. */
function deadInEveryCaller(mixin: Mixin): DeadPatch[] {
  const { target, module, scope } = mixin;
  const { fact } = scope.frame;
  if (fact.is !== 'def' || scope.table.replay || module.mixedInto.length !== 1 || module.isPassedOn) return [];
  const family = [target, ...(descendantsOf(target, programOf(scope.file)) ?? [])];
  const callers = family.flatMap((caller): Mixin[] => {
    const call = caller.macroCalls.find(({ method, callee }) => method === fact.name && callee?.origin === caller);
    return call ? [{ ...mixin, scope: call.scope, at: call.at, target: caller, isExact: true }] : [];
  });
  const [first] = callers;
  return (first ? rivalsOfTarget(first) : []).flatMap((patch) => {
    const owns = callers.map((caller) => targetsOwnMethod(patch.name, caller));
    const isDead = isWrapper(patch) && !mayBeCooperative(patch, mixin) && owns.every((own) => own !== undefined);
    return isDead ? [{ patch, own: owns[0]! }] : [];
  });
}

/** The project's methods that the mixin brings, from the module or one behind it, under names that the target has. */
function rivalsOfTarget({ module, target, scope }: Mixin): MethodEntry[] {
  const program = programOf(scope.table.runBy);
  const rivals = new Map<string, MethodEntry>();
  for (const { namespace, isCertain } of chainOf(module, program)) {
    // The project may be the very gem that the tables describe.
    const isRubys = builtinPresence(namespace, program) === 'certain' && !isFromGem(namespace.builtin!);
    if (!isCertain || isRubys) continue;
    for (const [name, entries] of namespace.methods) {
      if (rivals.has(name) || !(target.methods.has(name) || target.builtinSide?.methods.has(name))) continue;
      const last = program
        .visible(namespace, entries)
        .findLast(({ is, isCertain }) => is === 'defined' || (is !== 'visibility' && isCertain));
      if (last) rivals.set(name, last);
    }
  }
  return [...rivals.values()].filter(isWrittenAsPatch);
}

function isWrittenAsPatch(entry: MethodEntry): boolean {
  const { is, isCertain, scope, owner } = entry;
  if (is !== 'defined' || isThirdParty(scope.file) || scope.table.replay || scope.timing === 'later') return false;
  const isDescribed = builtinPresence(owner, programOf(scope.file)) === 'certain';
  // In a gem that the tables describe, no body can be told to be a class's main one.
  return isWrapper(entry) || (isCertain && !isProbed(entry, 'method') && !isDescribed);
}

function isThirdParty({ gem, path, codebase }: ProjectFile): boolean {
  return gem !== undefined || path.includes('/vendor/', codebase.root.length);
}

/**
 * A bare top-level `include` is not aimed at `Object`. A class's main body overrides a module's defaults on purpose, and a
 * test for a version guards a polyfill; but a wrapper is neither of those.
 */
function isPatching(mixin: Mixin, patch: MethodEntry): boolean {
  const cause = causeOf(mixin);
  if (mixin.target.name === 'Object' && isTopLevel(cause.scope) && isCall(cause.at) && !cause.at.receiver) return false;
  const isInOwnBody = isInMainBody(cause, mixin.target.subject);
  if (isInOwnBody) return isWrapper(patch) && !mayBeCooperative(patch, mixin);
  return isWrapper(patch) || !isProbed(mixin, 'method');
}

function isWrapper(entry: MethodEntry): boolean {
  return !!callableOf(entry)?.callsSuper;
}

/**
 * A module that is made to be included calls `super` too, to take its turn in a chain, and a class may cut that short on
 * purpose. Constructors, modules with hooks and modules behind modules are taken for such.
 */
function mayBeCooperative({ owner, name }: MethodEntry, mixin: Mixin): boolean {
  if (isMadeForPrepend(owner, mixin)) return false;
  const hasHook = hooksOf(mixin.module, 'included', programOf(mixin.scope.file)).length > 0;
  return name === 'initialize' || hasHook || mixin.module !== owner || !!mixin.scope.table.replay;
}

/** It wraps methods, and its other users are other classes that prepend it. */
function isMadeForPrepend(module: Namespace, mixin: Mixin): boolean {
  const others = module.mixedInto.filter((other) => other !== mixin && other.target !== mixin.module);
  const wraps = [...module.methods.values()].flat().some(isWrapper);
  const prependsAlike = ({ kind, target }: Mixin): boolean =>
    kind === 'prepend' && target.subject !== mixin.target.subject;
  return wraps && others.length > 0 && others.every(prependsAlike);
}

/** The target's own method, if it is there before the mixin, stays there, and never hands over to `super`. */
function targetsOwnMethod(name: string, mixin: Mixin): Implementation | undefined {
  const { target } = mixin;
  const program = programOf(mixin.scope.table.runBy);
  if (mayBeRemoved(name, mixin)) return undefined;
  const entries = (target.methods.get(name) ?? []).filter((entry) => entry.is === 'defined' && program.seesSite(entry));
  if (entries.some((entry) => mayCallSuper(implementationOf(entry, program)) || takesItself(entry))) return undefined;
  const entry = entries.find((each) => isThereBefore(each, mixin));
  if (entry) return { entry };
  const builtin = target.builtinSide?.methods.get(name);
  if (!builtin || builtin.visibility === 'undefined' || builtin.callsSuper) return undefined;
  // What a gem adds to a core class may depend on how it is configured.
  return presenceOf(builtin, target, program) === 'certain' && !(isFromGem(builtin) && target.builtin?.core)
    ? { builtin }
    : undefined;
}

function isFromGem({ core, features }: Availability): boolean {
  return !core && features.some((feature) => builtins.feature(feature)?.gem);
}

/** `method(__method__)` leads on to `super_method`. */
function takesItself(entry: MethodEntry): boolean {
  const body = bodyOf(entry);
  if (!body || body.file.gem !== undefined) return false;
  return callsIn(body).some(({ at }) => {
    return (
      at.name === 'method' &&
      isOnSelf(at) &&
      !!at.firstArgument &&
      (literalText(at.firstArgument) ?? entry.name) === entry.name
    );
  });
}

/** An alias of one of Ruby's methods does what that method does. */
function implementationOf(entry: MethodEntry, program: Program): Implementation {
  const { owner, aliasOf, body } = entry;
  const original = aliasOf && body === 'unseen' ? certain(lookupMethod(owner, aliasOf, { program })) : undefined;
  return original?.builtin ? original : { entry };
}

function isThereBefore(entry: MethodEntry, mixin: Mixin): boolean {
  const [own, patching] = [momentOf(entry), waitsForEvent(mixin) ? undefined : momentOf(mixin)];
  if (!own || !entry.isCertain) return false;
  const { subject } = entry.owner;
  // A class's main body names its mixins first.
  if (own.file === patching?.file)
    return (
      hasRunBefore(entry, mixin) || (isInMainBody(causeOf(mixin), subject) && isInMainBody(causeOf(entry), subject))
    );
  // The class could not be named unless its main body had run.
  const isInherent = isInMainBody(causeOf(entry), subject);
  if (!patching) return alwaysRuns(entry) && (isInherent || own.file === mixin.scope.file);
  return hasRunBefore(entry, mixin) || (isInherent && !projectOf(own.file).loadOrder.mayFollow(own, patching));
}

function waitsForEvent(mixin: Mixin): boolean {
  return statementOf(mixin).scope.table.replay !== undefined;
}

function mayBeRemoved(name: string, { target, scope }: Mixin): boolean {
  const { runBy } = scope.table;
  const removes = ({ is, owner }: MethodEntry): boolean => {
    return is === 'removed' && (owner === target || owner.subject.form === 'proxy');
  };
  const mayRemove = (gap: Gap): boolean => {
    const isUnreadCodeNearby = gap.hides === 'members' && gap.does === undefined && gap.scope.table.runBy === runBy;
    return (gap.does === 'removed' || isUnreadCodeNearby) && matchesName(gap, name) !== false;
  };
  return !!projectOf(runBy).graph.methodsNamed.get(name)?.some(removes) || target.gaps.some(mayRemove);
}

function runsElsewhere(patch: MethodEntry, mixin: Mixin): boolean {
  const { owner, name } = patch;
  const { everything } = projectOf(patch.scope.file).programs;
  const ancestorsOf = (module: Namespace): Namespace[] => chainOf(module, everything).map((link) => link.namespace);
  const carriers = ancestorsOf(mixin.module).filter((module) => ancestorsOf(module).includes(owner));
  if (carriers.some((module) => module.isPassedOn || isMixedInBlindly(module, everything))) return true;
  if ([...carriers, mixin.target].some((holder) => hasAliasOf(patch, holder))) return true;
  if (carriers.some((module) => module.singleton.methods.get(name)?.some((each) => each.isModuleFunction))) return true;
  if (isMadeForPrepend(owner, mixin)) return false;
  return carriers
    .flatMap(({ mixedInto }) => mixedInto)
    .filter(({ target }) => !carriers.includes(target))
    .some((other) => (other.target === mixin.target ? other.kind === 'prepend' : answersIn(other, patch)));
}

function hasAliasOf({ name, owner, body }: MethodEntry, holder: Namespace): boolean {
  return [...holder.methods.values()].flat().some((entry) => {
    return entry.aliasOf === name && (holder === owner || entry.body === body);
  });
}

/** Whether a call on the mixin's target may get as far as the patch. */
function answersIn({ target, scope }: Mixin, patch: MethodEntry): boolean {
  const program = programOf(scope.table.runBy);
  if (!program.seesIn(patch.owner, patch) && !programOf(patch.scope.file).sees(scope.table.runBy)) return false;
  for (const { namespace, isCertain } of chainOf(target, program)) {
    if (namespace === patch.owner) return true;
    const slot = slotOf(namespace, patch.name, { program });
    if (isCertain && slot?.is === 'defined' && slot.isCertain && !mayCallSuper(slot.method)) return false;
  }
  return true;
}
