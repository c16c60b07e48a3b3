import { spells } from '../../src/facts/value.ts';
import {
  alwaysRuns,
  isComplete,
  isExcused,
  isForeign,
  isInOwnFile,
  isPublished,
  isStillToCome,
  likely,
  likelyStepsAt,
  loadingFiles,
  namesakesOf,
  namesItsLibrary,
  needsNoLoading,
  nestingOf,
  programOf,
  projectOf,
  reach,
  segmentsOf,
  stepsOf,
  type Constant,
  type ConstantEntry,
  type Moment,
  type ProjectFile,
  type ReferenceSite,
  type Run,
  type Site,
} from '../../src/model/index.ts';
import { unfinishedAutoloadsIn } from './autoloading.ts';
import { mayBeDeferred } from './deferred-code.ts';

/** A constant that is named while its file loads, and defined only afterwards. */
export interface Premature {
  readonly site: ReferenceSite;
  readonly definition: ConstantEntry;
  /** `waiting`: the definition's file has started to load, and has stopped at a `require` that leads here. */
  readonly where: 'below' | 'waiting' | 'required-later';
  /** The file from which the failing load starts, where the order of files matters. */
  readonly root?: ProjectFile;
}

/** A reference, with what each of its segments means once everything has loaded. */
interface Use extends ReferenceSite {
  readonly constants: readonly (Constant | undefined)[];
  readonly moment: Moment;
}

export function* prematureIn(file: ProjectFile): Iterable<Premature> {
  const { loadOrder } = projectOf(file);
  let runs: readonly Run[] | undefined;
  const runsOfFile = (): readonly Run[] => (runs ??= [...loadOrder.runsOf(file), ...loadOrder.commandRunsOf(file)]);
  for (const use of loadTimeUsesIn(file)) {
    const premature =
      definedBelow(use) ??
      (hasFuture(use) ? (definedInLaterFile(use, runsOfFile()) ?? definedByLaterSibling(use)) : undefined);
    if (premature && !isExcused(use) && !mayBeDeferred(use)) yield premature;
  }
  for (const { site, definition, root } of unfinishedAutoloadsIn(file)) {
    const { file: ownFile } = definition.scope;
    const where = ownFile === file ? 'below' : ownFile === root ? 'waiting' : 'required-later';
    if (!isExcused(site) && !mayBeDeferred(site)) yield { site, definition, where, root };
  }
}

/** The references that run as the file loads, and name something that need not exist by then. */
function* loadTimeUsesIn(file: ProjectFile): Iterable<Use> {
  for (const at of file.uses().references) {
    if (at.start > (file.firstUnknownLoad ?? Infinity)) continue;
    const scope = file.scopes.get(at.scope);
    if (scope.timing === 'later') continue;
    if (!segmentsOf(at.path).some((name) => namesakesOf(name, projectOf(file)).someNeedsLoading)) continue;
    const moment = { file, offset: at.start };
    const meanings = likelyStepsAt({ scope, at }).map(({ answer }) => likely(answer));
    const constants = meanings.map((constant) => (constant && mayBeLate(constant, moment) ? constant : undefined));
    if (constants.some(Boolean)) yield { scope, at, constants, moment };
  }
}

function mayBeLate({ builtin, entries }: Constant, moment: Moment): boolean {
  const mayBeAhead = (entry: ConstantEntry): boolean =>
    entry.scope.table.runBy !== moment.file || isStillToCome(entry, moment, entry.from);
  return !builtin && entries.every((entry) => !needsNoLoading(entry) && mayBeAhead(entry));
}

function definedBelow(use: Use): Premature | undefined {
  const definition = missingAt(use.moment, use)?.entries[0];
  return definition && { site: use, definition, where: 'below' };
}

/** A file that nothing loads, and that loads nothing further down, has no later file to wait for. */
function hasFuture({ moment, constants }: Use): boolean {
  const { file, offset } = moment;
  if (file.loadedBy.length > 0 || file.loads.some((load) => load.offset > offset)) return true;
  return constants.some((constant) => constant?.entries.some((entry) => entry.scope.table.runBy === file));
}

/** It must fail from every root, or from a command, which nothing else prepares the way for. */
function definedInLaterFile(use: Use, runs: readonly Run[]): Premature | undefined {
  let failure: Premature | undefined;
  let failsInAll = true;
  for (const run of runs) {
    const isCommand = run.root.outline.hasShebang;
    if (!failsInAll && !isCommand) continue;
    const here = failureIn(run, use);
    if (here && isCommand) return here;
    failure ??= here;
    failsInAll &&= here !== undefined;
  }
  return failsInAll ? failure : undefined;
}

/**
 * Where one file alone loads both the use and every definition, it settles their order, however it is loaded itself.
 */
function definedByLaterSibling(use: Use): Premature | undefined {
  const loadersOf = (file: ProjectFile): ProjectFile[] => loadingFiles(file).filter(({ role }) => role !== 'test');
  const [loader, more] = loadersOf(use.moment.file);
  if (!loader || more || loader.loadedBy.every(({ when }) => when !== 'lazy')) return undefined;
  const run = projectOf(loader).loadOrder.runFrom(loader);
  // Of all that may be autoloaded meanwhile, nothing is taken to reach for the loader's own parts.
  const failure = failureIn(
    run,
    use,
    (file) => run.surelyLoads(file) && file.loadedBy.every(({ from }) => from === loader || file === loader),
  );
  const isOnlyFromLoader = ({ scope }: ConstantEntry): boolean => {
    const { runBy } = scope.table;
    const loaders = loadersOf(runBy);
    return runBy === loader || (loaders.length > 0 && loaders.every((each) => each === loader));
  };
  const { owner, name } = failure?.definition ?? {};
  return owner?.constants.get(name!)?.every(isOnlyFromLoader) ? failure : undefined;
}

function failureIn(run: Run, use: Use, mayLoadAhead?: (file: ProjectFile) => boolean): Premature | undefined {
  const { moment } = use;
  if (!run.surelyLoads(moment.file)) return undefined;
  const constant = missingAt(momentIn(run, moment), use);
  const definition = constant?.entries.find(({ scope }) => run.surelyLoads(scope.table.runBy));
  if (!definition || run.loadsUnknownBefore(moment, mayLoadAhead)) return undefined;
  const file = definition.scope.table.runBy;
  if (mayBePreloaded(file, run)) return undefined;
  const hasStarted = run.precedes({ file, offset: 0 }, moment);
  const where = file === moment.file ? 'below' : hasStarted ? 'waiting' : 'required-later';
  return { site: use, definition, where, root: run.root };
}

/** A test runner may load the tests' support files by itself, as `.rspec` has it do, and Bundler the project's own gem. */
function mayBePreloaded(file: ProjectFile, run: Run): boolean {
  const requiresBundle = (each: ProjectFile): boolean =>
    each.gem === undefined && each.callsOf('require').some(({ receiver }) => spells(receiver, 'Bundler'));
  if (run.root.role !== 'library' && isPublished(file) && run.mayLoadAny(requiresBundle)) return true;
  if (run.root.role !== 'test') return false;
  return [...reach([file], loadingFiles)].some((each) => each.role === 'support' && !run.mayLoad(each));
}

function momentIn(run: Run, here: Moment): Moment {
  const isFresh = projectOf(here.file).loadOrder.isStartingPoint(run.root);
  // What the run never loads may have been loaded before it began, and a gem always may.
  const isBefore = (other: Moment): boolean =>
    other.file.gem === undefined && (run.mayLoad(other.file) ? run.precedes(here, other) : isFresh);
  return { ...here, isBefore };
}

/** The constant at which the path stops for certain, when it is read at the moment. */
function missingAt(moment: Moment, use: Use): Constant | undefined {
  const { scope, at, constants } = use;
  const isAhead = (constant: Constant | undefined): boolean =>
    !!constant?.entries.every((entry) => isStillToCome(entry, moment, entry.from));
  if (!constants.some(isAhead)) return undefined;
  const steps = stepsOf(at.path, nestingOf(scope), { program: programOf(scope.file), moment });
  const constant = steps.at(-1)!.answer.is === 'absent' ? constants[steps.length - 1] : undefined;
  if (!constant || mayBeAGems(constant)) return undefined;
  return constant.entries.some((entry) => sharesLoop(entry, use) || isInCondition(entry, use)) ? undefined : constant;
}

/** A bare `module Name` further down may only reopen what a gem has defined by now. */
function mayBeAGems({ entries, owner }: Constant): boolean {
  return entries.some(({ namespace, scope }) => {
    const project = projectOf(scope.file);
    if (!namespace) return false;
    if (isForeign(namespace, project)) return true;
    const isOwn = namespace.definitions.some((each) => isComplete(each) || isInOwnFile(each) || namesItsLibrary(each));
    return project.dependencies.areUnknown && owner === project.graph.object && !isOwn;
  });
}

/** On a loop's second turn, what stands further down has run. */
function sharesLoop(entry: ConstantEntry, site: Site): boolean {
  const loop = site.scope.closest((scope) => entry.scope.isWithin(scope));
  return !!loop && loop.frame !== loop && !alwaysRuns(site, loop);
}

/** A trailing `if` stands after its statement, and runs before it. */
function isInCondition(entry: ConstantEntry, { scope }: Site): boolean {
  return !!scope.closest(({ fact, parent }) => {
    return fact.is === 'branch' && parent === entry.scope && entry.from <= fact.group;
  });
}
