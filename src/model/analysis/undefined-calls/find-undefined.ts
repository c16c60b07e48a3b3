import { builtins } from '../../../libraries/core/builtin-table.ts';
import type { Receiver } from '../../graph/context.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { receiverOfCall } from '../../inference/contexts.ts';
import { likelyModuleAt } from '../../inference/paths.ts';
import { kindOf } from '../../lookup/origins.ts';
import { programOf, projectOf, type Project } from '../../lookup/project.ts';
import { isTest } from '../../scopes/layout.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { doubtAboutFailure, doubtAboutJoinedName, hasMethod, mayAnswerStrayName } from '../absence/absence.ts';
import { isGeneratedName } from '../absence/columns.ts';
import {
  hasUnreadGems,
  hasUnreadRoot,
  isOnlyInTests,
  leansOnUnreadRoot,
  lineageFor,
  lineageOf,
  type Lineage,
} from '../absence/lineage.ts';
import { doubtFromMacroWords } from '../absence/macro-calls.ts';
import { isDefinedSomewhere, isSpelledInProject } from '../absence/mentions.ts';
import { isUnroutedHelper } from '../absence/route-helpers.ts';
import { isDefinedBlindlyBy } from '../absence/unplaced-methods.ts';
import { isOnSelf } from '../calls.ts';
import { isProbed, isRescued, isRescuedByName, mayFollowProbe } from '../guards.ts';
import { sharesWordWithMissingGem, startsLikeMissingGem } from '../missing-gems.ts';
import { isPublished } from '../published.ts';
import { isOnUnlistedDescendant } from '../unlisted-descendants.ts';
import { callbacksIn } from './callbacks.ts';
import {
  isCallOfErrorClass,
  isGemsWidelyUsed,
  isNoGemsName,
  isNoMissingGemsName,
  isOnlyOccurrence,
  isPlainMistake,
  isRenamedLocal,
  isStrayLocal,
  isStrayName,
  leavesLocalUnused,
  looksLikeLocal,
  mayComeWithRequiredGem,
  useOf,
  type NameUse,
} from './evidence.ts';
import { isLostLocal, isOtherHalfOfLocal, mayComeFromLiteral, standsAlone } from './lost-locals.ts';
import { unreadLocalsInReach } from './names-in-reach.ts';
import { isInPlainBlocks, selfIn, selfUnlessEvaluated } from './plain-blocks.ts';
import { classesOf, isLeftToUsers, isMixedIntoOwnClasses, isUnusedSubclass } from './receiver-classes.ts';
import { isSlipOfHelper, isStrayInView, mayBeHandedUnseen, viewsAt, viewsLack } from './views.ts';

/** A use of a name that no class of its receiver answers. */
export interface UndefinedCall extends NameUse {
  /** Undefined for a view. */
  readonly receiver: Receiver | undefined;
  /** It stands in a block that some method may evaluate on another object. */
  readonly mayHaveOtherSelf?: boolean;
  /** The macro that a symbol is given to. */
  readonly macro?: string;
}

/** The methods that the change under review took out of the project, as `Cart#total` or `Cart.build`. */
export type RemovedMethods = ReadonlySet<string> | undefined;

const MAX_MISSING_NAMES = 3;
const WORD = /^[\p{L}_]/u;

export function undefinedCallsIn(file: ProjectFile, text: () => string, removed: RemovedMethods): UndefinedCall[] {
  if (isCopiedElsewhere(file)) return [];
  const project = projectOf(file);
  const calls = file.uses().calls.flatMap((at): UndefinedCall[] => {
    if (at.name === 'super' || !WORD.test(at.name)) return [];
    const scope = file.scopes.get(at.scope);
    const named = likelyModuleAt(at.receiver, scope);
    if (named && hasMethod(named.singleton, at.name, project)) return [];
    const views = isOnSelf(at) ? viewsAt(scope) : undefined;
    const sure = isOnSelf(at) ? selfIn(scope) : receiverOfCall(at, scope);
    const receiver = sure ?? (at.receiver || views ? undefined : selfUnlessEvaluated(scope));
    if (receiver ? isAnswered(at.name, receiver.type, scope) : !views) return [];
    if (views && isDefinedSomewhere(at.name, project) && (at.receiver || !isStrayInView(useOf(at, scope), views)))
      return [];
    return [{ ...useOf(at, scope), receiver: views ? undefined : receiver, mayHaveOtherSelf: !sure }];
  });
  const callbacks = callbacksIn(file, text).filter(({ name, receiver }) => !hasMethod(receiver.type, name, project));
  const open = isTest(file) ? withoutThoseOfFamily(calls) : calls;
  const failing = [...open, ...callbacks].filter((call) => surelyFails(call, removed) && !isExpectedToFail(call));
  return failing
    .filter((call) => !isOneOfMany(call, failing) || isPlainMistake(call, call.receiver!.type))
    .filter((call) => !leansOnMissingGem(call, calls));
}

/** A missing gem may define top-level methods. A class that lacks a name which starts as the gem's does uses them. */
function leansOnMissingGem(call: UndefinedCall, unanswered: readonly UndefinedCall[]): boolean {
  const project = projectOf(call.scope.file);
  const mayBeGems = (each: UndefinedCall): boolean =>
    each.receiver?.type === call.receiver!.type && !looksLikeLocal(each) && !leavesLocalUnused(each);
  if (!call.receiver || call.form === 'symbol' || !hasUnreadGems(project) || !mayBeGems(call)) return false;
  return unanswered.some((each) => startsLikeMissingGem(each.name, project) && mayBeGems(each));
}

/** A test asks its many nested groups for the same few names again and again, so each is settled once. */
function withoutThoseOfFamily(calls: readonly UndefinedCall[]): UndefinedCall[] {
  const verdicts = new Map<Namespace, Map<string, boolean>>();
  return calls.filter(({ name, receiver, scope }) => {
    if (!receiver || isOfAnyObject(receiver.type, scope)) return true;
    if (receiver.isExact) return !isGivenByTest(name, receiver.type, scope.file);
    const known = verdicts.get(receiver.type) ?? new Map<string, boolean>();
    const hasIt = (type: Namespace): boolean =>
      hasMethod(type, name, projectOf(scope.file)) || isGivenByTest(name, type, scope.file);
    const isAnswered = known.get(name) ?? (classesOf(receiver, scope) ?? [receiver.type]).some(hasIt);
    verdicts.set(receiver.type, known.set(name, isAnswered));
    return !isAnswered;
  });
}

function isOfAnyObject(type: Namespace, { file }: Scope): boolean {
  const { graph } = projectOf(file);
  return type === graph.object || type.subject === graph.main;
}

function isGivenByTest(name: string, type: Namespace, asker: ProjectFile): boolean {
  return isOnlyInTests(type) && !!doubtFromMacroWords(name, lineageFor(type, asker));
}

/**
 * A class that lacks many of the names that it calls is completed in some way that was not seen. Two are enough for a
 * subclass that the project never names, which is there for plugins to inherit from.
 */
function isOneOfMany({ receiver, scope }: UndefinedCall, failing: readonly UndefinedCall[]): boolean {
  const others = failing.filter((each) => each.receiver?.type === receiver?.type && !looksLikeLocal(each));
  const count = new Set(others.map(({ name }) => name)).size;
  return !!receiver && (count > MAX_MISSING_NAMES || (count > 1 && isUnusedSubclass(receiver.type, scope)));
}

/** A generator's template, or a test's sample, runs in another project if at all. */
export function isCopiedElsewhere({ path, codebase, role }: ProjectFile): boolean {
  return role !== 'library' && /\/(?:\w*templates?|fixtures?|skeletons?)\//.test(path.slice(codebase.root.length));
}

/** A module's methods run on some object. */
function isAnswered(name: string, type: Namespace, { file }: Scope): boolean {
  const project = projectOf(file);
  if (hasMethod(type, name, project)) return true;
  return kindOf(type, programOf(file)) !== 'class' && hasMethod(project.graph.object, name, project);
}

function surelyFails(call: UndefinedCall, removed: RemovedMethods): boolean {
  const { name, scope, receiver } = call;
  const project = projectOf(scope.file);
  if (leansOnUnreadRoot(scope.file) || mayComeWithRequiredGem(call)) return false;
  if (!receiver) return !hasUnreadRoot(programOf(scope.file)) && failsInView(call);
  const { type } = receiver;
  const isAnyObject = isOfAnyObject(type, scope);
  const listed = isAnyObject ? [type] : classesOf(receiver, scope);
  const classes = listed ?? [type];
  if (classes.some((each) => hasMethod(each, name, project)) || isForCoreClass(name, type, project)) return false;
  if (!receiver.isExact && isOnUnlistedDescendant(name, [type, ...classes], project)) return false;
  if (isDefinedBlindlyBy(scope.file, name, project)) return false;
  // The project's compiled code may add to Ruby's own classes.
  if (type.builtin?.core && project.dependencies.isNative(scope.file) && !isStrayName(call, type)) return false;
  const weighed = classesWeighed(classes, scope.file);
  if (!isAnyObject && isLostLocal(call, type, weighed, !!listed && !call.mayHaveOtherSelf)) return true;
  if (!isAnyObject && listed && isOtherHalfOfLocal(call, type, weighed)) return true;
  if ((!listed || call.mayHaveOtherSelf) && !failsOnAnyObject(call, type, !!listed)) return false;
  const hadIt = (each: Namespace): boolean =>
    lineageOf(each, project).ancestors.some((owner) => removed!.has(owner.label(name)));
  const wasRemoved = !!removed && classes.some(hadIt);
  if (!wasRemoved && !isAnyObject && mayComeFromUsers(call, receiver, classes)) return false;
  if (mayBeAnswered(call, type, classes, weighed)) return false;
  if (wasRemoved) return true;
  // A tool may run the top level inside an object of its own.
  if (isAnyObject) return isStrayLocal(call) || isCallOfErrorClass(call);
  if (isGemsWidelyUsed(call)) return false;
  const { dependencies } = project;
  const hasOwnBundle = dependencies.areMostlyRead && !dependencies.isLockedFor(scope.file);
  const isAllRead = !hasOwnBundle && !hasUnreadRoot(programOf(scope.file));
  if (isAllRead && !hasUnreadGems(project)) return true;
  const isFrameworks = weighed.some(({ framework }) => framework);
  const lacksFewGems = dependencies.areMostlyRead && isAllRead;
  return (lacksFewGems && isNoMissingGemsName(call, type)) || isNoGemsName(call, type, isFrameworks);
}

function mayComeFromUsers(call: UndefinedCall, receiver: Receiver, classes: readonly Namespace[]): boolean {
  const { type } = receiver;
  if (!isLeftToUsers(receiver, call.scope) || isPlainMistake(call, type)) return false;
  return !(looksLikeLocal(call) && isMixedIntoOwnClasses(type, classes, call.scope));
}

/** A test that includes a module shows what it must be given, and its framework's `method_missing` says nothing. */
function classesWeighed(classes: readonly Namespace[], asker: ProjectFile): Lineage[] {
  const others = isTest(asker) ? [] : classes.filter((each) => !isOnlyInTests(each));
  return (others.length > 0 ? others : classes).map((each) => lineageFor(each, asker));
}

function mayBeAnswered(
  call: UndefinedCall,
  type: Namespace,
  classes: readonly Namespace[],
  weighed: readonly Lineage[],
): boolean {
  const { name, scope } = call;
  if (classes.some((each) => isGivenByTest(name, each, scope.file))) return true;
  if (!weighed.some((each) => doubtAboutFailure(name, each))) return false;
  if (weighed.some((each) => mayAnswerStrayName(name, each))) return true;
  if (isStrayName(call, type)) return false;
  // Such a name came from no literal. Only words can have been joined to it.
  const { areRead, areMostlyRead } = projectOf(scope.file).dependencies;
  const isUnheardOf =
    (standsAlone(call, type, weighed) && !mayComeFromLiteral(name, weighed)) ||
    ((areRead || areMostlyRead) && isOnlyOccurrence(call));
  return !isUnheardOf || weighed.some((each) => doubtAboutJoinedName(name, each));
}

/** Where `self` cannot be listed: a renamed local whose old name occurs nowhere else, in all that the project loads. */
function failsOnAnyObject(call: UndefinedCall, type: Namespace, isListed: boolean): boolean {
  const { name, scope } = call;
  const project = projectOf(scope.file);
  const { areRead, areMostlyRead } = project.dependencies;
  const isStale = isRenamedLocal(call) && unreadLocalsInReach(scope).length > 0;
  if (isListed && isStale && isInPlainBlocks(scope)) return true;
  if (isDefinedSomewhere(name, project) || type.form === 'proxy') return false;
  // An includer that is out of sight may supply any name, but hardly one that leaves a local of nearly that name unused.
  const mayHaveUnreadSelf = !isListed && (!(areRead || areMostlyRead) || isPublished(scope.file));
  if (mayHaveUnreadSelf && !leavesLocalUnused(call)) return false;
  return (isRenamedLocal(call) || looksLikeLocal(call)) && !isGeneratedName(name, project) && isOnlyOccurrence(call);
}

/** In `module M; class String`, the fault is the class, which `shadowed-core-class` reports. */
function isForCoreClass(name: string, type: Namespace, project: Project): boolean {
  const { subject } = type;
  if (subject.inheritances.length > 0 || !builtins.module(subject.lastName)?.core) return false;
  const namesake = project.graph.named(subject.lastName);
  return hasMethod(type === subject ? namesake : namesake.singleton, name, project);
}

/** Any word of the project may be a local that the template is handed. */
function failsInView(call: UndefinedCall): boolean {
  const { name, scope } = call;
  const { file } = scope;
  const project = projectOf(file);
  const views = viewsAt(scope)!;
  if (mayBeHandedUnseen(call, views) && !looksLikeLocal(call)) return false;
  const mayBeMissingGems = hasUnreadGems(project) && sharesWordWithMissingGem(name, project);
  if (isStrayInView(call, views)) return !mayBeMissingGems && viewsLack(name, views, file, true);
  const isLocal = looksLikeLocal(call) || (isRenamedLocal(call) && !hasUnreadGems(project)) || leavesLocalUnused(call);
  const isRoute = isUnroutedHelper(name, project);
  const isInBuilder = !!scope.closest(({ fact, block }) => fact.is === 'block' && block!.context !== 'unchanged');
  const mayBeGems = mayBeMissingGems || (hasUnreadGems(project) && call.form !== 'lone-name' && !isSlipOfHelper(call));
  if (((isInBuilder && !isInPlainBlocks(scope)) || mayBeGems) && !isLocal && !isRoute) return false;
  // A stale helper is often called in several views.
  const isUnknown = (): boolean => (isRoute ? !isSpelledInProject(name, project) : isOnlyOccurrence(call));
  return viewsLack(name, views, file, isLocal || isRoute) && isUnknown();
}

/** A test of some other name, or a `rescue` of every error, is no guard for what is plainly a slip or a stray local. */
export function isExpectedToFail(use: NameUse, isSlip = false): boolean {
  const { name, scope, form } = use;
  const { file } = scope;
  const { words, calls } = file.uses();
  const isSpelled = form !== 'symbol' && words.includes(name.replace(/=$/, ''));
  const isOperand = (inner: Scope): boolean =>
    !!inner.closest(({ fact }) => fact.is === 'branch' && fact.probes === 'operand');
  const isAskedFor = calls.some((call) => call.name === name && isOperand(file.scopes.get(call.scope)));
  const usesRefinements = calls.some((call) => call.name === 'using' && !call.receiver);
  const errors = form === 'lone-name' ? ['NameError'] : ['NameError', 'NoMethodError'];
  if (isAskedFor || (isTest(file) && isSpelled) || isRescuedByName(use, ...errors)) return true;
  if (usesRefinements && !looksLikeLocal(use)) return true;
  const mayBeGuarded = isProbed(use, 'method') || mayFollowProbe(use, name) || isRescued(use, ...errors);
  return mayBeGuarded && (isSpelled || isTest(file) || !(isSlip || looksLikeLocal(use) || isRenamedLocal(use)));
}
