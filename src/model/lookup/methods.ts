import type { BuiltinMethod } from '../../libraries/core/builtin.ts';
import type { Visibility } from '../../libraries/description/library.ts';
import { HOOK_METHODS, NEVER_FORWARDED } from '../../libraries/ruby/reflection.ts';
import { knownModules } from '../../libraries/vocabulary.ts';
import type { MacroCall, MethodEntry, Namespace } from '../graph/namespace.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { isStillToCome } from '../scopes/site.ts';
import { chainOf, type Chain } from './ancestors.ts';
import { likely, unknown, type Answer } from './answer.ts';
import { gapsOf, type DerivedGap } from './gaps.ts';
import { mayTouch } from './macro-words.ts';
import { memoized } from './memo.ts';
import { methodDoubts } from './method-doubts.ts';
import { kindOf } from './origins.ts';
import { presenceOf } from './presence.ts';
import { Program, type Project } from './project.ts';
import { Search, type Vantage } from './search.ts';
import { hasUnknownTarget } from './unknown-targets.ts';
import { gemFilesUsing, ownFilesUsing } from './users.ts';

export interface Method {
  readonly owner: Namespace;
  readonly name: string;
  /** The owner's last definition of it in indexed code. Without one it is a builtin, or a described library's. */
  readonly entry: MethodEntry | undefined;
  readonly builtin: BuiltinMethod | undefined;
  /** Undefined when it depends on a condition or an unknown order. */
  readonly visibility: Visibility | undefined;
}

/** What one namespace's own table says of a name. */
export interface Slot {
  /** `changed` when only its visibility is set here. */
  readonly is: 'defined' | 'undefined' | 'changed';
  readonly method: Method;
  readonly isCertain: boolean;
  /** A library has it, and nothing is seen to load that library. */
  readonly isUnloaded?: boolean;
}

/** The definition that answers when `name` is called on an instance of `type`, before any `method_missing`. */
export function lookupMethod(type: Namespace, name: string, vantage: Vantage): Answer<Method> {
  return lookupMethodIn(chainOf(type, vantage.program), name, vantage);
}

export function lookupMethodIn(chain: Chain, name: string, vantage: Vantage): Answer<Method> {
  const search = new Search<Method>(name, vantage, methodDoubts);
  let changed: Slot | undefined;
  // A method that may be undefined casts doubt on a later hit, and none on its absence.
  let blocked: Namespace | undefined;
  for (const link of chain) {
    const { namespace } = link;
    if (!search.reaches(link)) continue;
    const slot = slotOf(namespace, name, vantage) ?? (namespace.forwardsTo && forwarderIn(namespace, name, vantage));
    const isCertain = link.isCertain && slot?.isCertain;
    if (slot?.is === 'changed') changed ??= { ...slot, isCertain: !!isCertain };
    else if (slot?.isUnloaded) search.suspect(`a library may define ${namespace.label(name)}`, true);
    else if (slot?.is === 'undefined' && isCertain) return search.fail();
    else if (slot?.is === 'undefined') blocked ??= namespace;
    else if (slot && blocked) return unknown(`${blocked.label(name)} may be undefined`, slot.method);
    else if (slot && isCertain && link !== chain[0] && isAlsoMadeByMacro(slot.method, vantage))
      return unknown(`a macro of ${namespace.subject.name} defines \`${name}\` in subclasses`, slot.method);
    else if (slot && isCertain) return search.succeed(withVisibility(slot.method, changed, vantage));
    else if (slot) search.consider(slot.method, `${namespace.label(name)} is there only under a condition`);
    search.pass(namespace);
  }
  if (!vantage.ignoresGaps && search.isSure && isOnUnknownTarget(name, vantage)) {
    search.suspect(`\`${name}\` is also defined on a target that cannot be told`, true);
  }
  return search.fail();
}

export function slotOf(owner: Namespace, name: string, { program, moment }: Vantage): Slot | undefined {
  if (!program.project.needsProof) program.project.once(askedMethodNames).add(name);
  let slot = owner.builtin || owner.form === 'placeholder' ? builtinSlot(owner, name, program) : undefined;
  const all = owner.methods.get(name);
  if (!all) return slot;
  const entries = program
    .visible(owner, all)
    .filter((entry) => !isStillToCome(entry, moment) && !neverRuns(entry, program));
  const isOrdered = entries.every(({ scope }) => scope.file === entries[0]!.scope.file);
  if (slot?.isUnloaded && entries.length > 0) slot = undefined;
  for (const entry of entries) slot = apply(entry, slot, isOrdered);
  return slot;
}

/** A removal in a method takes a call of that method, and so some code that names it. */
function neverRuns({ is, scope }: MethodEntry, { project }: Program): boolean {
  if (is !== 'removed' || !project.needsProof || scope.timing !== 'later') return false;
  const { fact, hook } = scope.frame;
  return fact.is === 'def' && !hook && fact.name !== 'initialize' && !isNamedAnywhere(fact.name, project);
}

const isNamedAnywhere = memoized((method: string, project) => {
  const namesIt = (file: ProjectFile): boolean => {
    const { calls, untypedCalls, words } = file.uses();
    return words.includes(method) || [...calls, ...untypedCalls].some(({ name }) => name === method);
  };
  return ownFilesUsing([method], project).some(namesIt) || gemFilesUsing([method], project).some(namesIt);
});

const forwarding = new Set<Namespace>();

/** Uncertain where the target may have the method, or where that depends on what had loaded before `delegate`. */
function forwarderIn(owner: Namespace, name: string, { program, ignoresDoubts }: Vantage): Slot | undefined {
  const { graph, needsProof } = program.project;
  if (!needsProof || ignoresDoubts || NEVER_FORWARDED.has(name) || forwarding.has(owner)) return undefined;
  const isOwn = chainOf(graph.named('Delegator'), program).some(({ namespace }) =>
    isDelegatorsOwn(namespace.builtinSide?.methods.get(name)),
  );
  if (isOwn) return undefined;
  forwarding.add(owner);
  const answer = lookupMethod(owner.forwardsTo!, name, { program });
  forwarding.delete(owner);
  const target = likely(answer);
  if (!target || target.visibility === 'private') return undefined;
  const method = { owner, name, entry: undefined, builtin: undefined, visibility: target.visibility };
  return { is: 'defined', method, isCertain: answer.is === 'found' && target.owner.name !== 'Kernel' };
}

function isDelegatorsOwn(method: BuiltinMethod | undefined): boolean {
  return method?.visibility === 'public' && (method.core !== 0 || method.features.includes('delegate'));
}

function apply(entry: MethodEntry, before: Slot | undefined, isOrdered: boolean): Slot | undefined {
  const { owner, name, isCertain } = entry;
  const wasDefined = before?.is === 'defined';
  const replaces = isCertain && (isOrdered || entry.is === 'visibility' || !before?.method.entry);
  const visibility =
    !before || replaces || before.method.visibility === entry.visibility ? entry.visibility : undefined;
  const method: Method = { owner, name, entry, builtin: undefined, visibility };
  switch (entry.is) {
    case 'defined':
      return { is: 'defined', method, isCertain: isCertain || (wasDefined && before.isCertain) };
    case 'visibility':
      return before ? { ...before, method: { ...before.method, visibility } } : { is: 'changed', method, isCertain };
    case 'removed':
      return replaces || !before ? undefined : { ...before, isCertain: false };
    case 'undefined':
      return replaces || !wasDefined ? { is: 'undefined', method, isCertain } : { ...before, isCertain: false };
  }
}

/** What a class method defines on `self` is recorded for its class, and lands in the subclass that calls it. */
function isAlsoMadeByMacro({ owner, name }: Method, { program, ignoresGaps }: Vantage): boolean {
  const entries = owner.methods.get(name) ?? [];
  if (entries.length < 2 || ignoresGaps || !program.project.needsProof || kindOf(owner, program) !== 'class')
    return false;
  return entries.some(({ is, isCertain, scope }) => is === 'defined' && !isCertain && scope.frame.fact.is === 'def');
}

function builtinSlot(owner: Namespace, name: string, program: Vantage['program']): Slot | undefined {
  const builtin = owner.builtinSide?.methods.get(name);
  if (!builtin) {
    const isDescribed = owner.form === 'placeholder' && knownModules.get(owner.name)?.methods?.includes(name);
    if (!isDescribed) return undefined;
    return {
      is: 'defined',
      method: { owner, name, entry: undefined, builtin, visibility: undefined },
      isCertain: true,
    };
  }
  const presence = presenceOf(builtin, owner, program);
  if (presence === 'never') return undefined;
  const visibility = builtin.visibility === 'undefined' ? undefined : builtin.visibility;
  return {
    is: visibility ? 'defined' : 'undefined',
    method: { owner, name, entry: undefined, builtin, visibility },
    isCertain: presence === 'certain',
    isUnloaded: presence === 'unloaded',
  };
}

function withVisibility(method: Method, changed: Slot | undefined, { program, ignoresGaps }: Vantage): Method {
  const { owner, name } = method;
  const gaps = ignoresGaps ? owner.gaps : gapsOf(owner, program.project);
  const mayReachIt = (gap: DerivedGap): boolean =>
    !program.project.needsProof || mayTouch(gap.source ?? gap, name, owner, program.project);
  const mayChange = gaps.some((gap) => gap.does === 'visibility' && program.seesIn(owner, gap) && mayReachIt(gap));
  if (mayChange || (changed && !changed.isCertain)) return { ...method, visibility: undefined };
  return changed ? { ...method, visibility: changed.method.visibility } : method;
}

function isOnUnknownTarget(name: string, { program }: Vantage): boolean {
  return (program.project.graph.methodsNamed.get(name) ?? []).some((entry) => hasUnknownTarget(entry, program));
}

/** The linker keeps these, to tell which edits concern it. */
export function askedMethodNames(): Set<string> {
  return new Set([...HOOK_METHODS, 'initialize']);
}

/** The method that a call finds unless unread code stands in its way. Doubts are dear to gather, and this gathers none. */
export function likelyMethodOn(type: Namespace, name: string, program: Program): Method | undefined {
  return likely(lookupMethod(type, name, { program, ignoresGaps: true, ignoresDoubts: true }));
}

/** The method that a call in a class body most likely runs, in any program. */
export function targetOfMacro({ callee, method }: MacroCall, { programs }: Project): Method | undefined {
  return callee && likely(lookupMethod(callee, method, { program: programs.everything, ignoresGaps: true }));
}
