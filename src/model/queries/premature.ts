import type { ReferenceFact } from '../../facts/file-facts.ts';
import { certain } from '../answer.ts';
import { nestingOf } from '../contexts.ts';
import type { Run } from '../loading/load-order.ts';
import type { Constant } from '../lookup/constants.ts';
import { stepsOf } from '../lookup/paths.ts';
import { isAtHome, isForeign } from '../lookup/standing.ts';
import type { ConstantEntry } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import { alwaysRuns, causeOf, isStillToCome, type Moment, type Site } from '../site.ts';

/** A constant that is named while its file loads, and defined only afterwards. */
export interface Premature {
  readonly definition: ConstantEntry;
  /** The file from which the failing load starts; undefined when the definition is further down the same file. */
  readonly root: ProjectFile | undefined;
}

export function prematureUseBy(reference: ReferenceFact, file: ProjectFile): Premature | undefined {
  const site = file.siteOf(reference);
  const { program, project } = file;
  const here: Moment = { file, offset: reference.start };
  if (site.scope.timing === 'later' || (file.firstUnknownLoad ?? Infinity) < reference.start) return undefined;
  const nesting = nestingOf(site.scope);
  const constants = stepsOf(reference.path, nesting, { program }).map(({ answer }) => certain(answer));
  if (!constants.some((constant) => constant && mayBeLate(constant, here))) return undefined;

  const failureAt = (moment: Moment): ConstantEntry[] | undefined => {
    const steps = stepsOf(reference.path, nesting, { program, moment });
    const constant = steps.at(-1)!.answer.is === 'absent' ? constants[steps.length - 1] : undefined;
    const isLate = constant && mayBeLate(constant, here) && !mayBeAGems(constant);
    return isLate && !constant.entries.some((entry) => sharesLoop(entry, site)) ? [...constant.entries] : undefined;
  };
  const [below] = failureAt(here) ?? [];
  if (below) return { definition: below, root: undefined };

  // A file that nothing loads, and that loads nothing further down, has no later file to wait for.
  const hasFuture = file.loadedBy.length > 0 || file.loads.some(({ offset }) => offset > reference.start);
  const isAlsoBelow = constants.some((constant) =>
    constant?.entries.some((entry) => isStillToCome(entry, here, entry.from)),
  );
  if ((!hasFuture && !isAlsoBelow) || !alwaysRuns(site)) return undefined;
  const failures = project.loadOrder.runsOf(file).map((run): Premature | undefined => {
    if (!run.surelyLoads(file)) return undefined;
    const entries = failureAt(momentIn(run, here));
    const definition = entries?.find((entry) => run.surelyLoads(causeOf(entry).scope.file));
    return definition && !run.loadsUnknownBefore(here) ? { definition, root: run.root } : undefined;
  });
  return failures.every((failure) => failure !== undefined) ? failures[0] : undefined;
}

function momentIn(run: Run, here: Moment): Moment {
  const isFresh = here.file.project.loadOrder.isStartingPoint(run.root);
  // What the run never loads may have been loaded before it began, and a gem always may.
  const isBefore = (other: Moment): boolean => {
    return other.file.gem === undefined && (run.mayLoad(other.file) ? run.precedes(here, other) : isFresh);
  };
  return { ...here, isBefore };
}

function mayBeLate({ builtin, entries }: Constant, here: Moment): boolean {
  if (builtin) return false;
  return entries.every((entry) => {
    const { file } = causeOf(entry).scope;
    if (entry.is === 'autoload' || entry.at.end === 0 || file.gem !== undefined) return false;
    return file !== here.file || isStillToCome(entry, here, entry.from);
  });
}

/** A bare `module Name` further down may only reopen what a gem has defined by now. */
function mayBeAGems({ entries, owner }: Constant): boolean {
  return entries.some(({ namespace, scope: { file } }) => {
    const { project } = file;
    if (!namespace) return false;
    if (isForeign(namespace, project)) return true;
    const isOwn = namespace.definitions.some((each) => each.hasSuperclass || each.by === 'call' || isAtHome(each));
    return project.dependencies.areUnknown && owner === project.namespaces.object && !isOwn;
  });
}

/** On a loop's second turn, what stands further down has run. */
function sharesLoop(entry: ConstantEntry, site: Site): boolean {
  const loop = site.scope.closest((scope) => entry.scope.isWithin(scope));
  return !!loop && loop.frame !== loop && !alwaysRuns(site, loop);
}
