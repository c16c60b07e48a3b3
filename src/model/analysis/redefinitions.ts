import { prefixOf } from '../../facts/constant-path.ts';
import type { ConstantEntry, Definition, Gap, Namespace } from '../graph/namespace.ts';
import { nestingOf } from '../inference/contexts.ts';
import { lookupAt, namespaceAt } from '../inference/paths.ts';
import { Run } from '../loading/run.ts';
import { certain, likely } from '../lookup/answer.ts';
import { matchesName } from '../lookup/gap-names.ts';
import { lookupMethod } from '../lookup/methods.ts';
import { isCore } from '../lookup/presence.ts';
import { openedBy, programOf, projectOf, type Project } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { alwaysRuns, type Moment } from '../scopes/site.ts';
import { autoloadedFileOf } from './autoloaded-files.ts';
import { isProbed, isRescued } from './guards.ts';
import { comesBefore, hasRunBefore } from './order.ts';
import { mayBeStubbed } from './references.ts';
import { mayMeanOneFurtherOut } from './shadowing.ts';

/** What a `class` or `module` statement finds already there: an earlier definition, or Ruby's own. */
export type Predecessor = Definition | 'builtin';

/**
 * What is sure to have defined the namespace when the statement runs, among the `others` that `differs` picks.
 * Undefined when one that agrees with the statement may have come first.
 */
export function conflictingPredecessor(
  later: Definition,
  others: readonly Definition[],
  differs: (other: Predecessor) => boolean,
): Predecessor | undefined {
  const { namespace } = later;
  const isBuiltinAtOdds = !!namespace.builtin && differs('builtin');
  const rivals = others.filter(differs);
  if ((!isBuiltinAtOdds && rivals.length === 0) || !isSureToReopen(later)) return undefined;
  const allies = others.filter((other) => !differs(other) && programOf(later.scope.file).seesSite(other));
  // `Name = Class.new` replaces whatever had the name.
  if (allies.some((ally) => ally.by === 'call' && !comesBefore(later, ally))) return undefined;
  if (isBuiltinAtOdds && hasBuiltinBefore(later)) return 'builtin';
  const sureRivals = rivals.filter((rival) => !isProbed(rival, 'constant') && !mayLieFurtherOut(rival));
  const ownFile = autoloadedFileOf(later);
  if (ownFile) return sureRivals.find((rival) => runsFirstFrom(ownFile, rival, later));
  return sureRivals.find((rival) => hasRunBefore(rival, later) && !allies.some((ally) => mayPrecede(ally, rival)));
}

/** Whether the statement opens the class or module that the model says, with nothing there to catch a failure. */
export function isSureToReopen(definition: Definition): boolean {
  const { scope, fact, namespace } = definition;
  if (!fact || scope.table.replay || isGuarded(definition) || isLoadedUnderGuard(scope.file)) return false;
  if (mayLieFurtherOut(definition)) return false;
  if (mayBeReplaced(namespace, definition) || mayStandInANewOne(namespace, definition)) return false;
  if (mayBeStubbed(namespace.name, scope.file)) return false;
  // Every enclosing path must be sure too, or the statement may stand in another namespace altogether.
  return !scope.table.get(fact.id).closest((each) => !hasCertainPath(each));
}

/** Whether the method that the receiver answers `name` with is Ruby's own. */
export function isRubysOwn(type: Namespace, name: string, { file }: Scope): boolean {
  if (type === projectOf(file).graph.main.singleton) return !type.methods.has(name);
  const method = likely(lookupMethod(type, name, { program: programOf(file) }));
  return !!method && !method.entry && ['Module', 'Kernel'].includes(method.owner.name);
}

/** Whether the code asks about constants first, or catches the `TypeError`. */
export function isGuarded(site: Site): boolean {
  return isProbed(site, 'constant') || isRescued(site, 'TypeError');
}

function isLoadedUnderGuard({ loadedBy }: ProjectFile): boolean {
  return loadedBy.length > 0 && loadedBy.every(({ from, call }) => !!call && isGuarded(from.siteOf(call)));
}

/** `class A::B` in a namespace whose own `A` is defined only later opens the `B` of another `A`. */
function mayLieFurtherOut({ scope, fact }: Definition): boolean {
  const body = fact ? scope.table.get(fact.id) : scope;
  return !!body.closest((each) => {
    const { fact: head, parent } = each;
    if ((head.is !== 'class' && head.is !== 'module') || head.name.is !== 'constant' || !parent) return false;
    const [first, second] = head.name.path.split('::', 2);
    if (!first || !second || nestingOf(parent).length === 0) return false;
    const site = { scope: parent, at: head };
    const prefix = prefixOf(head.name.path);
    return (
      likely(namespaceAt(prefix, site)) !== openedBy(each)?.origin ||
      mayMeanOneFurtherOut(certain(lookupAt(first, site)), site)
    );
  });
}

function runsFirstFrom(ownFile: ProjectFile, rival: Definition, later: Definition): boolean {
  if (ownFile !== later.scope.file) return rival.scope.file === ownFile && alwaysRuns(rival);
  if (rival.scope.file === ownFile) return hasRunBefore(rival, later);
  // A file that its own file requires opens the name while it is still being autoloaded, unless that file came first.
  const isOnlyFromThere = rival.scope.file.loadedBy.every(({ from, call }) => from === ownFile || !call);
  return isOnlyFromThere && alwaysRuns(rival) && new Run(ownFile, undefined).precedes(startOf(rival), startOf(later));
}

function mayPrecede(ally: Definition, rival: Definition): boolean {
  return projectOf(ally.scope.file).loadOrder.mayFollow(startOf(rival), startOf(ally)) || comesBefore(ally, rival);
}

function startOf({ scope, at }: Site): Moment {
  return { file: scope.file, offset: at.start };
}

/** Whether `remove_const`, or an assignment, may have taken the name from the namespace by then. */
function mayBeReplaced(namespace: Namespace, later: Site): boolean {
  const { origin: owner, lastName: name } = namespace;
  const { file } = later.scope;
  const isRubys = isCore(namespace, projectOf(file));
  if (!owner) return !isRubys;
  // A computed name is neither a core class's, nor that of the library in which the removal stands.
  const mayPickIt = (gap: Gap): boolean =>
    !isRubys && !(file.role === 'library' && nestingOf(gap.scope).includes(namespace)) && mayRunAhead(gap, file);
  const replaces = (entry: ConstantEntry): boolean =>
    (entry.owner === owner || entry.owner.form === 'proxy') &&
    !(entry.scope.file === file && comesBefore(later, entry));
  const removes = (gap: Gap): boolean =>
    gap.hides === 'constants' && gap.does === 'removed' && (matchesName(gap, name) ?? mayPickIt(gap));
  return !!projectOf(file).once(replacementsByName).get(name)?.some(replaces) || owner.gaps.some(removes);
}

/** A library's method that removes any name, as a migration runner does, is not called ahead of a plain `require`. */
function mayRunAhead({ scope }: Gap, file: ProjectFile): boolean {
  if (scope.timing !== 'later' || scope.file.role !== 'library' || scope.file === file) return true;
  if (scope.file.gem !== undefined) return file.loadedBy.some(({ call }) => call?.name === 'load');
  return file.role !== 'library' || !file.loadedBy.some(({ call }) => call && call.name !== 'load');
}

/** A namespace that is made anew starts empty. */
function mayStandInANewOne({ origin: outer }: Namespace, later: Site): boolean {
  if (!outer?.origin || outer.form !== 'named' || outer.name === 'Object') return false;
  const isRemade = outer.definitions.findLastIndex(({ by }) => by === 'call') > 0;
  return isRemade || mayBeReplaced(outer, later) || mayStandInANewOne(outer, later);
}

function replacementsByName({ graph }: Project): Map<string, ConstantEntry[]> {
  const isReplacement = ({ is }: ConstantEntry): boolean => is === 'removed' || is === 'value';
  return new Map([...graph.constantsNamed].map(([name, entries]) => [name, entries.filter(isReplacement)]));
}

function hasCertainPath({ fact, parent }: Scope): boolean {
  if (!parent || (fact.is !== 'class' && fact.is !== 'module')) return true;
  if (fact.name.is !== 'constant') return false;
  const prefix = prefixOf(fact.name.path);
  return prefix === '' || namespaceAt(prefix, { scope: parent, at: fact }).is === 'found';
}

function hasBuiltinBefore(definition: Definition): boolean {
  const { builtin } = definition.namespace;
  const { dependencies } = projectOf(definition.scope.file);
  if (!builtin || (dependencies.targetVersions & ~builtin.versions) !== 0) return false;
  if ((dependencies.targetVersions & ~builtin.core) === 0) return true;
  return dependencies.requiresOf(builtin).some((site) => !loadsProjectFile(site) && hasRunBefore(site, definition));
}

/** As it does where the project is that very library. */
function loadsProjectFile({ scope, at }: Site): boolean {
  return scope.file.loads.some(({ call }) => call === at);
}
