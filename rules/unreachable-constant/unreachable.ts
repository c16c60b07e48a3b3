import { builtins } from '../../src/libraries/core/builtin-table.ts';
import {
  certain,
  chainOf,
  documentOf,
  hasRunBefore,
  isExcused,
  likely,
  lookupAt,
  lookupMember,
  lookupPath,
  mayMeanOneFurtherOut,
  momentOf,
  namesakesOf,
  namespaceHeldBy,
  nestingOf,
  ownConstant,
  programOf,
  projectOf,
  segmentsOf,
  SettledPaths,
  stepsOf,
  withConstMissing,
  type Constant,
  type Project,
  type ProjectFile,
  type ReferenceSite,
  type Step,
} from '../../src/model/index.ts';
import { NearMisses, type Detour } from './near-misses.ts';
import { privateMemberStep } from './private-members.ts';

/** A reference that raises `NameError`, and the constant that it plainly means. */
export interface Unreachable extends Meaning {
  readonly site: ReferenceSite;
  /** The segment that fails. */
  readonly step: Step;
  /** The whole reference as it would work; undefined when no spelling does. */
  readonly spelling: string | undefined;
}

interface Meaning {
  readonly obstacle: Detour | 'top-level' | 'hidden' | 'private' | 'reopened';
  readonly meant: Constant;
}

export function* unreachableIn(file: ProjectFile): Iterable<Unreachable> {
  const nearMisses = new NearMisses(file);
  const paths = new SettledPaths();
  for (const at of file.uses().references) {
    const segments = segmentsOf(at.path);
    const nearMiss = at.path.startsWith('::') ? undefined : nearMisses.of(segments[0]!, at);
    if (!nearMiss && !mayGoAstray(at.path, segments, projectOf(file))) continue;
    const site = { scope: file.scopes.get(at.scope), at };
    const steps = paths.stepsAt(site);
    const unreachable = privateStep(steps, site) ?? missingStep(steps, site, nearMiss);
    if (unreachable && !isExcused(site)) yield unreachable;
  }
  yield* privateReopeningsIn(file);
  yield* privateMembersIn(file);
}

function* privateMembersIn(file: ProjectFile): Iterable<Unreachable> {
  for (const at of file.uses().members) {
    const site = { scope: file.scopes.get(at.scope), at };
    const step = privateMemberStep(at, site.scope);
    const unreachable = step && privateStep([step], site);
    if (unreachable && !isExcused(site)) yield { ...unreachable, spelling: unreachable.spelling && at.name };
  }
}

/** `class A::B` reads `B` by its path, if it is there already. */
function* privateReopeningsIn(file: ProjectFile): Iterable<Unreachable> {
  for (const { fact, namespace, scope } of documentOf(file).definitions) {
    if (fact?.name.is !== 'constant' || !fact.name.path.includes('::') || scope.table.replay) continue;
    if (!namesakesOf(namespace.lastName, projectOf(file)).someIsPrivate) continue;
    const site = { scope, at: { ...fact.name, scope: fact.scope } };
    const steps = stepsOf(fact.name.path, nestingOf(scope), { program: programOf(file) });
    const unreachable = privateStep(steps, site);
    if (unreachable && unreachable.step === steps.at(-1) && !isExcused(site))
      yield { ...unreachable, obstacle: 'reopened', spelling: undefined };
  }
}

/** Whether, by its names alone, a path may meet a private, a hidden or a top-level constant. */
function mayGoAstray(path: string, segments: readonly string[], project: Project): boolean {
  if (!path.includes(':')) return false;
  return segments.some((name, index) => {
    const { someIsPrivate, someIsTopLevel, mayHideEachOther } = namesakesOf(name, project);
    if (index === 0) return path.startsWith('::') ? someIsPrivate : mayHideEachOther;
    const builtin = builtins.module(segments.slice(0, index).join('::'))?.constants.get(name);
    return someIsPrivate || someIsTopLevel || builtin?.isPrivate;
  });
}

function privateStep(steps: readonly Step[], site: ReferenceSite): Unreachable | undefined {
  const index = steps.findIndex(({ within, answer }) => within && certain(answer)?.isPrivate);
  const step = steps[index];
  const meant = step && certain(step.answer);
  if (!step?.within || !meant || !isPrivateBy(meant, site)) return undefined;
  if (withConstMissing(step.within, { program: programOf(site.scope.file) }).is !== 'absent') return undefined;
  const isInReach = certain(lookupAt(meant.name, site))?.owner === meant.owner;
  const spelling = isInReach ? segmentsOf(site.at.path).slice(index).join('::') : undefined;
  return { obstacle: 'private', meant, site, step, spelling };
}

function isPrivateBy({ owner, name }: Constant, site: ReferenceSite): boolean {
  const entries = owner.constants.get(name) ?? [];
  // A constant that is removed and set again is public.
  if (entries.some(({ is }) => is === 'removed')) return false;
  const markings = entries.filter(({ is }) => is === 'private');
  return !momentOf(site) || markings.length === 0 || markings.some((marking) => hasRunBefore(marking, site));
}

function missingStep(settled: readonly Step[], site: ReferenceSite, nearMiss?: Meaning): Unreachable | undefined {
  const steps = stepsToFailure(settled, site);
  const step = steps?.at(-1);
  if (!steps || !step) return undefined;
  const meaning = step.within ? (hiddenMeaning(steps, site) ?? topLevelMeaning(steps, site)) : nearMiss;
  const rest = segmentsOf(site.at.path).slice(steps.length);
  if (!meaning || !leadsOn(meaning.meant, rest, site) || (!step.within && mayBeAGems(meaning, site))) return undefined;
  if (step.within && mayMeanOneFurtherOut(certain(steps[0]!.answer), site)) return undefined;
  return { ...meaning, site, step, spelling: spellingOf(meaning.meant, rest, site) };
}

/** An `include` of what cannot be found leaves the ancestors unknown, but only from that point on. */
function stepsToFailure(settled: readonly Step[], site: ReferenceSite): readonly Step[] | undefined {
  const { answer } = settled.at(-1)!;
  if (answer.is === 'absent') return settled;
  const moment = momentOf(site);
  if (!moment || likely(answer)) return undefined;
  const steps = stepsOf(site.at.path, nestingOf(site.scope), { program: programOf(site.scope.file), moment });
  return steps.at(-1)!.answer.is === 'absent' && !likely(settled[steps.length - 1]!.answer) ? steps : undefined;
}

/** What the path would lead to if its first segment were looked for further out. */
function hiddenMeaning(steps: readonly Step[], { scope }: ReferenceSite): Meaning | undefined {
  const program = programOf(scope.file);
  const project = projectOf(scope.file);
  const [first] = steps;
  if (!first || first.within) return undefined;
  const path = steps.map(({ name }) => name).join('::');
  const nesting = nestingOf(scope);
  const { object } = project.graph;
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
  const project = projectOf(scope.file);
  const meant = ownConstant(project.graph.object, steps.at(-1)!.name, { program });
  return steps.length > 1 && meant?.isCertain ? { obstacle: 'top-level', meant } : undefined;
}

/** Whether the rest of the path may be found under the constant. If not, something else is meant. */
function leadsOn(meant: Constant, [next, ...rest]: readonly string[], site: ReferenceSite): boolean {
  const program = programOf(site.scope.file);
  const owner = namespaceHeldBy(meant, program);
  if (!owner || next === undefined) return true;
  const answer = lookupMember(owner, next, { program });
  return answer.is === 'found' ? leadsOn(answer.result, rest, site) : answer.is === 'unknown';
}

/** With gems out of sight, `class Payments::Stripe` may well name the gem's `Stripe` that it wraps. */
function mayBeAGems({ obstacle, meant }: Meaning, { scope }: ReferenceSite): boolean {
  const project = projectOf(scope.file);
  const program = programOf(scope.file);
  if (!project.dependencies.areUnknown || obstacle === 'basic-object') return false;
  const held = namespaceHeldBy(meant, program);
  if (project.dependencies.areOpen && held && nestingOf(scope).includes(held)) return true;
  return project.codebase.files.some(
    (file) => file.outline.rootNames.includes(meant.name) && namesAGems(meant.name, file),
  );
}

/** Whether the file uses the name where it can mean nothing of the project's. */
function namesAGems(name: string, file: ProjectFile): boolean {
  const nearMisses = new NearMisses(file);
  return file.uses().references.some((reference) => {
    if (segmentsOf(reference.path)[0] !== name) return false;
    const isAbsolute = reference.path.startsWith('::');
    const nesting = isAbsolute ? [] : nestingOf(file.scopes.get(reference.scope));
    const isAbsent = lookupPath(name, nesting, { program: programOf(file) }).is === 'absent';
    return isAbsent && (isAbsolute || !nearMisses.of(name, reference));
  });
}

function spellingOf(meant: Constant, rest: readonly string[], { scope }: ReferenceSite): string | undefined {
  const path = meant.owner.pathOf(meant.name);
  const isAnonymous = /[#\s]/.test(path);
  if (isAnonymous) return undefined;
  const works = (spelling: string): boolean => {
    const steps = stepsOf(spelling, nestingOf(scope), { program: programOf(scope.file) });
    const isOpen = steps.every(({ within, answer }) => !within || likely(answer)?.isPrivate === false);
    return isOpen && likely(steps.at(-1)!.answer)?.owner === meant.owner;
  };
  const spelling = [path, `::${path}`].find(works);
  return spelling && [spelling, ...rest].join('::');
}
