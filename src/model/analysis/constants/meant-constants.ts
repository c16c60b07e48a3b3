import { lastSegment } from '../../../facts/constant-path.ts';
import type { CallFact } from '../../../facts/file-facts.ts';
import { isCommonConstantName } from '../../../libraries/conventions.ts';
import { mayComeWithRuby } from '../../../libraries/ruby/platforms.ts';
import { isNotRunHere } from '../../../libraries/run-files.ts';
import type { ConstantEntry, Namespace } from '../../graph/namespace.ts';
import { nestingOf } from '../../inference/contexts.ts';
import { lookupPath, namespaceHeldBy, stepsOf, type Step } from '../../inference/paths.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { certain, likely } from '../../lookup/answer.ts';
import { lookupMember } from '../../lookup/constants.ts';
import { isForeign } from '../../lookup/origins.ts';
import { ownConstant, type Constant } from '../../lookup/own-constant.ts';
import { programOf, projectOf } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import { sharesWordWithMissingGem } from '../missing-gems.ts';
import { ownFilesMentioning, segmentsOf, type ReferenceSite } from '../references.ts';
import { mayMeanOneFurtherOut } from '../shadowing.ts';
import { isLookupComplete, mayBeHosts, mayHaveHost } from './completeness.ts';
import type { FailedLookup } from './failed-lookups.ts';
import { NearMisses, type Detour } from './near-misses.ts';

/** The constant that a failing reference plainly means, and what keeps Ruby from it. */
export interface MeantConstant {
  readonly obstacle: Detour | 'top-level' | 'hidden' | 'elsewhere';
  readonly meant: Constant;
  /** False where Ruby may find something after all, by the order of loading or in code that is out of sight. */
  readonly isSure: boolean;
}

/** More namesakes than this make a name that every class has, and show no one of them to be meant. */
const MAX_HOMES = 12;
const COMPOUND_NAME = /[a-z\d][A-Z]/;

export function meantBy(failure: FailedLookup, nearMisses: NearMisses): MeantConstant | undefined {
  const { site, steps, isAbsent } = failure;
  const { name, within } = steps.at(-1)!;
  if (isAbsent === 'perhaps') return undefined;
  const isAbsentHere = isAbsent === 'surely' || !isCommonConstantName(name);
  const rest = segmentsOf(site.at.path).slice(steps.length);
  const near = within ? (hiddenMeaning(steps, site) ?? topLevelMeaning(steps, site)) : nearMisses.of(name, site.at);
  if (near && leadsOn(near.meant, rest, site)) {
    const { file } = site.scope;
    const mayBeInUnreadFile = projectOf(file).dependencies.lacksFileNamed(name);
    const isDoubtful = within
      ? mayMeanOneFurtherOut(certain(steps[0]!.answer), site) || mayBeHosts(within, file) || mayBeInUnreadFile
      : mayBeAGems(near, site);
    return { ...near, isSure: isAbsentHere && !isDoubtful && (!within || isAbsent === 'surely') };
  }
  const meant = homesOf(failure).find((each) => leadsOn(each, rest, site));
  if (!meant) return undefined;
  return { obstacle: 'elsewhere', meant, isSure: isLookupComplete(failure) || isOnlyTheProjects(meant, failure) };
}

/** The whole reference as it would work; undefined when no spelling does. */
export function spellingOf(meant: Constant, rest: readonly string[], { scope }: ReferenceSite): string | undefined {
  const path = meant.owner.pathOf(meant.name);
  const isAnonymous = /[#\s]/.test(path);
  if (isAnonymous) return undefined;
  const works = (spelling: string): boolean => {
    const steps = stepsOf([spelling, ...rest].join('::'), nestingOf(scope), { program: programOf(scope.file) });
    const own = steps.slice(0, segmentsOf(spelling).length);
    const isOpen = steps.every(({ within, answer }) => !within || !likely(answer)?.isPrivate);
    const isWhole = own.every(
      ({ within, answer }) => likely(answer) && (!within || likely(answer)!.isPrivate === false),
    );
    return (
      isOpen && isWhole && steps.at(-1)!.answer.is !== 'absent' && likely(own.at(-1)!.answer)?.owner === meant.owner
    );
  };
  const spelling = [path, `::${path}`].find(works);
  return spelling && [spelling, ...rest].join('::');
}

type Meaning = Omit<MeantConstant, 'isSure'>;

/** What the path would lead to if its first segment were looked for further out. */
function hiddenMeaning(steps: readonly Step[], { scope }: ReferenceSite): Meaning | undefined {
  const program = programOf(scope.file);
  const [first] = steps;
  if (!first || first.within) return undefined;
  const path = steps.map(({ name }) => name).join('::');
  const nesting = nestingOf(scope);
  const { object } = program.project.graph;
  const ancestors = chainOf(nesting[0] ?? object, program).map(({ namespace }) => namespace);
  for (const outer of [...nesting, ...ancestors, object]) {
    const isRival = outer !== certain(first.answer)?.owner && ownConstant(outer, first.name, { program });
    const meant = isRival && certain(lookupPath(path, [outer], { program }));
    if (meant) return { obstacle: 'hidden', meant };
  }
  return undefined;
}

function topLevelMeaning(steps: readonly Step[], { scope }: ReferenceSite): Meaning | undefined {
  const program = programOf(scope.file);
  const meant = ownConstant(program.project.graph.object, steps.at(-1)!.name, { program });
  return steps.length > 1 && meant?.isCertain ? { obstacle: 'top-level', meant } : undefined;
}

/** The project's own constants of the failing name, the closest to the reference's namespace first. */
function homesOf({ site: { scope }, steps }: FailedLookup): Constant[] {
  const { name, within } = steps.at(-1)!;
  const program = programOf(scope.file);
  const { graph } = program.project;
  const isOwn = (entry: ConstantEntry): boolean => entry.scope.file.gem === undefined && program.seesSite(entry);
  if (within && within !== graph.object && !within.definitions.some((each) => each.scope.file.gem === undefined))
    return [];
  const owners = new Set(graph.constantsNamed.get(name)?.flatMap((entry) => (isOwn(entry) ? entry.owner : [])));
  if (owners.size > MAX_HOMES) return [];
  const here = (within ?? nestingOf(scope)[0])?.subject.name.split('::') ?? [];
  const closeness = ({ name: path }: Namespace): number => {
    const segments = path.split('::');
    const shared = segments.findIndex((segment, index) => segment !== here[index]);
    return (shared < 0 ? segments.length : shared) - segments.length / 100;
  };
  return [...owners]
    .filter((owner) => owner.form === 'named' && owner !== graph.object && !isForeign(owner, program.project))
    .sort((a, b) => closeness(b) - closeness(a) || (a.name < b.name ? -1 : 1))
    .flatMap((owner) => ownConstant(owner, name, { program }) ?? []);
}

/** Whether the rest of the path may be found under the constant. If not, something else is meant. */
function leadsOn(meant: Constant, [next, ...rest]: readonly string[], site: ReferenceSite): boolean {
  const program = programOf(site.scope.file);
  const owner = namespaceHeldBy(meant, program);
  if (!owner || next === undefined) return true;
  const answer = lookupMember(owner, next, { program });
  return answer.is === 'found' ? leadsOn(answer.result, rest, site) : answer.is === 'unknown';
}

/** With gems or a host out of sight: whether a bare name is too particular to be theirs as well as the project's. */
function isOnlyTheProjects(meant: Constant, { site, steps, isAbsent }: FailedLookup): boolean {
  const { file } = site.scope;
  const { name } = meant;
  const { dependencies, autoloaded } = projectOf(file);
  if (steps.at(-1)!.within || isNotRunHere(file.path.slice(file.codebase.root.length))) return false;
  if (isCommonConstantName(name) || mayComeWithRuby(name) || dependencies.mayBeNamedAfter(name)) return false;
  // The unread gem that the file patches may have included the module.
  if (file.loadsUnread && nestingOf(site.scope)[0]?.builtin) return false;
  const isValue = !namespaceHeldBy(meant, programOf(file)) && /^[A-Z\d]+_[A-Z\d_]+$/.test(name);
  const hasListedGems = dependencies.isLockedFor(file) && !mayHaveHost(file);
  const isCompound = COMPOUND_NAME.test(name);
  const isKin = !autoloaded.hasUnreadHost(file) && rootOf(meant.owner) === rootOf(nestingOf(site.scope)[0]);
  const isParticular = isValue ? hasListedGems || isKin : isCompound ? hasListedGems : hasListedGems && isKin;
  return isParticular && (isAbsent === 'surely' || isCompound || isValue) && !isUsedAsAGems(name, file);
}

function rootOf(namespace: Namespace | undefined): string | undefined {
  return namespace?.subject.name.split('::', 1)[0];
}

/** With gems out of sight, `class Payments::Stripe` may well name the gem's `Stripe` that it wraps. */
function mayBeAGems({ obstacle, meant }: Meaning, { scope }: ReferenceSite): boolean {
  const { file } = scope;
  const { dependencies, autoloaded } = projectOf(file);
  const hasHost = autoloaded.hasUnreadHost(file);
  if (obstacle === 'basic-object' || !(dependencies.areUnknown || hasHost)) return false;
  if (dependencies.areRead && dependencies.isLockedFor(file) && !hasHost) return false;
  const held = namespaceHeldBy(meant, programOf(file));
  const isNoLockedGems =
    dependencies.isLockedFor(file) &&
    COMPOUND_NAME.test(meant.name) &&
    !sharesWordWithMissingGem(meant.name, projectOf(file));
  const mayWrapIt = dependencies.areOpen && held && nestingOf(scope).includes(held) && (hasHost || !isNoLockedGems);
  if (mayWrapIt && !asksOnlyForMembersOf(held, file)) return true;
  // An engine's class often wraps a host's or a gem's of the same name, which is what its tests then mean.
  if (hasHost && held && obstacle === 'block' && file.suite !== undefined) return true;
  const isUnreadNamesake = (other: Namespace | undefined): boolean =>
    other?.form === 'placeholder' && lastSegment(other.name) === meant.name;
  if (hasHost && held?.inheritances.some(({ superclass }) => isUnreadNamesake(superclass))) return true;
  return ownFilesMentioning(meant.name, projectOf(file)).some((user) =>
    failsToReach(meant.name, user, new NearMisses(user)),
  );
}

/**
 * Whether all that the file asks of the namespace's bare name is in that namespace. A wrapper mirrors some of a gem's
 * methods, so calls show little unless there are several, each outside its namesake.
 */
function asksOnlyForMembersOf({ lastName, constants, existingSingleton }: Namespace, file: ProjectFile): boolean {
  const { references, calls } = file.uses();
  const members = references
    .map(({ path }) => path.split('::'))
    .flatMap(([head, next]) => (head === lastName && next) || []);
  const asked = calls.filter(
    ({ name, receiver }) => name !== 'new' && receiver?.is === 'constant' && receiver.path === lastName,
  );
  const isOwnMethod = ({ name, scope }: CallFact): boolean => {
    const { fact } = file.scopes.get(scope).frame;
    return !!existingSingleton?.methods.has(name) && !(fact.is === 'def' && fact.name === name);
  };
  const isEnough = members.length > 0 || new Set(asked.map(({ name }) => name)).size > 1;
  return isEnough && members.every((name) => constants.has(name)) && asked.every(isOwnMethod);
}

/** Whether another file, too, uses the name where it can mean nothing of the project's. */
function isUsedAsAGems(name: string, file: ProjectFile): boolean {
  return ownFilesMentioning(name, projectOf(file)).some(
    (user) => user !== file && failsToReach(name, user, new NearMisses(user)),
  );
}

function failsToReach(name: string, file: ProjectFile, nearMisses: NearMisses): boolean {
  return file.uses().references.some((reference) => {
    if (segmentsOf(reference.path)[0] !== name) return false;
    const isAbsolute = reference.path.startsWith('::');
    const nesting = isAbsolute ? [] : nestingOf(file.scopes.get(reference.scope));
    const isAbsent = lookupPath(name, nesting, { program: programOf(file), trustsGems: true }).is === 'absent';
    return isAbsent && (isAbsolute || !nearMisses.of(name, reference));
  });
}
