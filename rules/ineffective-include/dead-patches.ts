import {
  builtinPresence,
  causeOf,
  chainOf,
  descendantsOf,
  isCall,
  isProbed,
  isTopLevel,
  mayFollowProbe,
  programOf,
  type Implementation,
  type MethodEntry,
  type Mixin,
  type ProjectFile,
} from '../../src/model/index.ts';
import { isInMainBody } from './main-bodies.ts';
import { runsElsewhere } from './other-uses.ts';
import { isFromGem, targetsOwnMethod } from './own-methods.ts';
import { isWrapper, mayBeCooperative } from './wrappers.ts';
import { writtenMixinsOf } from './written-mixins.ts';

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
    // A polyfill waits for a method to be missing. A wrapper needs it to be there.
    const mayBePolyfill = (): boolean => !isWrapper(patch) && mayFollowProbe(mixin, patch.name);
    return own && !mayBePolyfill() && !runsElsewhere(patch, mixin) ? [{ patch, own }] : [];
  });
}

/** A class method includes a wrapper in whichever class calls it, and each one that does has that method itself. */
function deadInEveryCaller(mixin: Mixin): DeadPatch[] {
  const { target, module, scope } = mixin;
  const { fact } = scope.frame;
  if (fact.is !== 'def' || scope.table.replay || writtenMixinsOf(module).length !== 1 || module.isPassedOn) return [];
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
 * A bare top-level `include` is not aimed at `Object`. A class's main body overrides a module's defaults on purpose,
 * and a test for a version guards a polyfill; but a wrapper is neither of those.
 */
function isPatching(mixin: Mixin, patch: MethodEntry): boolean {
  const cause = causeOf(mixin);
  if (mixin.target.name === 'Object' && isTopLevel(cause.scope) && isCall(cause.at) && !cause.at.receiver) return false;
  const isInOwnBody = isInMainBody(cause, mixin.target.subject);
  if (isInOwnBody) return isWrapper(patch) && !mayBeCooperative(patch, mixin);
  return isWrapper(patch) || !isProbed(mixin, 'method');
}
