import { isMixedInBlindly } from '../lookup/adrift.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { slotOf, type Method } from '../lookup/methods.ts';
import { isAtHome, presenceOf } from '../lookup/standing.ts';
import type { Definition, MethodEntry, Mixin, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { Scope } from '../scope.ts';
import { alwaysRuns, causeOf, momentOf, type Site } from '../site.ts';
import { mayCallSuper } from './calls.ts';
import { isProbed } from './guards.ts';
import { comesBefore, hasRunBefore } from './order.ts';
import { isTopLevel } from './top-level.ts';

/** A method of a mixed-in module that can never run, and the target's own method that answers in its place. */
export interface DeadPatch {
  readonly patch: MethodEntry;
  readonly own: Pick<Method, 'entry' | 'builtin'>;
}

export function deadPatchesOf(mixin: Mixin): DeadPatch[] {
  const { module, target, kind, isExact } = mixin;
  const cause = causeOf(mixin);
  const { program } = cause.scope.file;
  if (kind !== 'include' || !isExact || module.builtin || !target.mixins.includes(mixin)) return [];
  if (target.name === 'Object' && isTopLevel(cause.scope) && !('receiver' in cause.at && cause.at.receiver)) return [];
  const dead: DeadPatch[] = [];
  for (const [name, entries] of module.methods) {
    if (!target.methods.has(name) && !target.builtinSide?.methods.has(name)) continue;
    if (dead.length === 0 && isInMainBody(cause, target.subject)) return [];
    const patch = program.visible(module, entries).findLast(({ is }) => is === 'defined');
    const isProjects = patch?.isCertain && patch.scope.file.gem === undefined && !isProbed(patch, 'method');
    const own = isProjects && !patch.scope.table.replay ? standingMethod(target, name, mixin) : undefined;
    if (own && !runsElsewhere(patch!, mixin)) dead.push({ patch: patch!, own });
  }
  return dead.length > 0 && isProbed(mixin, 'method') ? [] : dead;
}

/** There a class overrides the module's defaults on purpose. */
function isInMainBody({ scope }: Site, namespace: Namespace): boolean {
  const { definitions, builtin } = namespace;
  const body = definitions.find((definition) => isInBodyOf(definition, scope));
  if (!body)
    return (
      namespace.form !== 'named' &&
      scope.closest((each) => each.context?.definee?.namespace.subject === namespace) !== undefined
    );
  if (builtin?.core) return false;
  const others = definitions.filter(
    (other) => other !== body && other.by !== 'folder' && scope.file.program.seesSite(other),
  );
  const isFirstAtHome =
    isAtHome(body) &&
    !others.some((other) => isAtHome(other) && (other.scope.file.gem !== undefined || comesBefore(other, body)));
  if (isFirstAtHome || (body.hasSuperclass && !builtin && !others.some(({ hasSuperclass }) => hasSuperclass)))
    return true;
  if (builtin && others.length === 0) return !scope.file.project.dependencies.isRequired(builtin, scope.file.program);
  return !others.some((other) => other.scope.file.gem !== undefined || isAtHome(other) || comesBefore(other, body));
}

function isInBodyOf({ scope: outer, fact, at }: Definition, scope: Scope): boolean {
  if (outer.file !== scope.file) return false;
  return !!scope.closest(
    (each) => each.fact === fact || (!fact && each.fact.is === 'block' && each.fact.call.end === at.end),
  );
}

/** The target's own method, if it is there before the mixin, stays there, and never hands over to `super`. */
function standingMethod(target: Namespace, name: string, mixin: Mixin): DeadPatch['own'] | undefined {
  const { program } = causeOf(mixin).scope.file;
  if (mayBeRemoved(target, name, mixin)) return undefined;
  const entries = (target.methods.get(name) ?? []).filter((entry) => entry.is === 'defined' && program.seesSite(entry));
  if (entries.some((entry) => mayCallSuper({ entry, builtin: undefined }))) return undefined;
  const entry = entries.find((each) => isThereBefore(each, mixin));
  if (entry) return { entry, builtin: undefined };
  const builtin = target.builtinSide?.methods.get(name);
  const isThere = builtin && builtin.visibility !== 'undefined' && presenceOf(builtin, target, program) === 'certain';
  return isThere && !builtin.callsSuper ? { entry: undefined, builtin } : undefined;
}

function isThereBefore(entry: MethodEntry, mixin: Mixin): boolean {
  const [own, patching] = [momentOf(entry), momentOf(mixin)];
  if (!own || !entry.isCertain) return false;
  if (patching && own.file === patching.file) return hasRunBefore(entry, mixin);
  // The class could not be named unless its main body had run.
  const isInherent = isInMainBody(causeOf(entry), entry.owner.subject) && !entry.owner.subject.builtin?.core;
  if (!patching) return alwaysRuns(entry) && (isInherent || own.file === mixin.scope.file);
  return hasRunBefore(entry, mixin) || (isInherent && !own.file.project.loadOrder.mayFollow(own, patching));
}

function mayBeRemoved(target: Namespace, name: string, mixin: Mixin): boolean {
  const cause = causeOf(mixin);
  const { namespaces } = cause.scope.file.project;
  const isRemoved = namespaces.methodsNamed.get(name)?.some(({ is, owner }) => {
    return is === 'removed' && (owner === target || owner.subject.form === 'proxy');
  });
  return (
    !!isRemoved ||
    target.gaps.some((gap) => {
      const isNearby =
        causeOf(gap).scope.file === cause.scope.file && gap.does === undefined && gap.hides === 'members';
      return gap.matches?.(name) !== false && (gap.does === 'removed' || isNearby);
    })
  );
}

function runsElsewhere(patch: MethodEntry, mixin: Mixin): boolean {
  const { module } = mixin;
  const { name, body } = patch;
  const { project } = patch.scope.file;
  const program = project.programs.everything;
  if (
    module.isPassedOn ||
    isMixedInBlindly(module, program) ||
    module.singleton.methods.get(name)?.some((each) => each.isModuleFunction)
  ) {
    return true;
  }
  const isAliased = (owner: Namespace): boolean => {
    return [...owner.methods.values()]
      .flat()
      .some((entry) => entry.aliasOf === name && (entry.body === body || owner === module));
  };
  if (isAliased(module) || isAliased(mixin.target)) return true;
  return module.mixedInto.some((other) => {
    if (other.target === mixin.target) return other.kind === 'prepend';
    return !isShadowedIn(other.target, module, name, program);
  });
}

function isShadowedIn(includer: Namespace, module: Namespace, name: string, program: Program): boolean {
  for (const { namespace, isCertain } of chainOf(includer, program)) {
    if (namespace === module) return false;
    const slot = slotOf(namespace, name, { program });
    if (isCertain && slot?.is === 'defined' && slot.isCertain && !mayCallSuper(slot.method)) return true;
  }
  return false;
}
