import type { Value } from '../../facts/value.ts';
import { certain, likely } from '../answer.ts';
import { factorySpelledBy } from '../factories.ts';
import { lookupMethod } from '../lookup/methods.ts';
import { namespaceAt } from '../lookup/paths.ts';
import { isAtHome, isForeign, isNative } from '../lookup/standing.ts';
import type { Definition, Namespace } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import type { Scope } from '../scope.ts';
import { alwaysRuns, type Site } from '../site.ts';
import { isProbed, isRescued } from './guards.ts';
import { comesBefore, hasRunBefore } from './order.ts';

/** What a `class` or `module` statement finds already there: an earlier definition, or Ruby's own. */
export type Predecessor = Definition | 'builtin';

/**
 * What is sure to have defined the namespace when the statement runs, among the definitions that `differs` picks.
 * Undefined when one that agrees with the statement may have come first.
 */
export function conflictingPredecessor(
  later: Definition,
  differs: (other: Predecessor) => boolean,
): Predecessor | undefined {
  const { namespace, scope } = later;
  const { project } = scope.file;
  const others = namespace.definitions.filter((other) => other !== later && other.by !== 'folder');
  const isBuiltinAtOdds = !!namespace.builtin && differs('builtin');
  const rivals = others.filter(differs);
  if ((!isBuiltinAtOdds && rivals.length === 0) || !isSureToReopen(later)) return undefined;
  if (isBuiltinAtOdds && hasBuiltinBefore(later)) return 'builtin';

  const home = autoloadedHomeOf(later);
  if (home)
    return home === scope.file
      ? firstInFile(later, rivals)
      : rivals.find((each) => each.scope.file === home && alwaysRuns(each));
  const allies = others.filter((other) => !rivals.includes(other) && scope.file.program.seesSite(other));
  return rivals.find((rival) => {
    if (!hasRunBefore(rival, later) || isProbed(rival, 'constant')) return false;
    const mayComeFirst = (ally: Definition): boolean =>
      project.loadOrder.mayFollow(momentAt(rival), momentAt(ally)) || comesBefore(ally, rival);
    return !allies.some(mayComeFirst);
  });
}

function firstInFile(later: Definition, rivals: readonly Definition[]): Definition | undefined {
  return rivals.find((rival) => rival.scope.file === later.scope.file && hasRunBefore(rival, later));
}

function momentAt({ scope, at }: Site): { file: ProjectFile; offset: number } {
  return { file: scope.file, offset: at.start };
}

/** The file that Ruby loads on meeting the statement's name, before it goes on. */
export function autoloadedHomeOf(definition: Definition): ProjectFile | undefined {
  const { namespace, scope } = definition;
  const { autoloaded } = scope.file.project;
  const home = autoloaded.homeOf(namespace.name);
  if (home) return autoloaded.promises.has(scope.file) ? home : undefined;
  for (const entry of namespace.origin?.constants.get(namespace.lastName) ?? []) {
    const loads = entry.is === 'autoload' ? entry.scope.file.loads.filter(({ call }) => call === entry.at) : [];
    const target = loads.length === 1 ? loads[0]!.to : undefined;
    if (target && (target === scope.file || hasRunBefore(entry, definition))) return target;
  }
  return undefined;
}

/** Whether an autoloader has made the namespace a module, for a folder with no file beside it. */
export function isAutovivified(definition: Definition): boolean {
  const { namespace, scope } = definition;
  const { project } = scope.file;
  const { autoloaded, dependencies } = project;
  if (!namespace.definitions.some(({ by }) => by === 'folder') || autoloaded.homeOf(namespace.name)) return false;
  if (namespace.builtin || dependencies.maySupply(namespace.name.split('::')[0]!) || !isSureToReopen(definition))
    return false;
  const isManaged = ({ by, scope: { file } }: Definition): boolean => {
    const promise = autoloaded.promises.get(file);
    return (
      by === 'folder' ||
      (promise?.enforces === 'exactly' && !promise.root.mayBeExempt && file.loadedBy.every(({ call }) => !call))
    );
  };
  return !dependencies.areOpen && namespace.definitions.every(isManaged);
}

function isSureToReopen(definition: Definition): boolean {
  const { namespace, scope, fact } = definition;
  const { namespaces } = scope.file.project;
  const { origin: owner, lastName: name } = namespace;
  if (fact?.name.is !== 'constant' || !owner || scope.table.replay) return false;
  if (isProbed(definition, 'constant') || isRescued(definition, 'TypeError')) return false;
  const mayUndo = namespaces.constantsNamed.get(name)?.some((entry) => {
    const concernsIt = entry.owner === owner || entry.owner.form === 'proxy';
    return concernsIt && (entry.is === 'removed' || entry.is === 'value');
  });
  if (
    mayUndo ||
    owner.gaps.some((gap) => gap.hides === 'constants' && gap.does === 'removed' && gap.matches?.(name) !== false)
  )
    return false;
  // Every enclosing path must be sure too, or the statement may stand in another namespace altogether.
  return !scope.table.get(fact.id).closest((each) => !hasCertainPath(each));
}

function hasCertainPath({ fact, parent }: Scope): boolean {
  if (fact.is !== 'class' && fact.is !== 'module') return true;
  if (fact.name.is !== 'constant') return false;
  const prefix = fact.name.path.slice(0, Math.max(fact.name.path.lastIndexOf('::'), 0));
  return prefix === '' || namespaceAt(prefix, { scope: parent!, at: fact }).is === 'found';
}

function hasBuiltinBefore(definition: Definition): boolean {
  const { namespace, scope } = definition;
  const { dependencies } = scope.file.project;
  const builtin = namespace.builtin!;
  if ((dependencies.targetVersions & ~builtin.core) === 0) return true;
  if ((dependencies.targetVersions & ~builtin.versions) !== 0) return false;
  return dependencies.requiresOf(builtin).some((site) => hasRunBefore(site, definition));
}

/** The superclass that the statement gives its class, where that is certain. */
export function certainSuperclassOf(definition: Definition): Namespace | undefined {
  const { namespace, scope, fact, superclass, by } = definition;
  const { project } = scope.file;
  if (!superclass)
    return definition.kind === 'class' && !definition.hasSuperclass && isWholly(definition)
      ? project.namespaces.object
      : undefined;
  const value = by === 'call' ? argumentOf(definition) : fact?.superclass;
  if (superclass.form === 'placeholder') return undefined;
  if (!value || factorySpelledBy(value)) return superclass;
  return value.is === 'constant' && certain(namespaceAt(value.path, { scope, at: value }, namespace)) === superclass
    ? superclass
    : undefined;
}

function argumentOf({ at }: Definition): Value | undefined {
  const call = at as Value;
  return call.is === 'call' && factorySpelledBy(call)?.superclass === 'argument' ? call.args[0] : undefined;
}

/** Whether a bare `class Name` makes the class, and does not reopen a gem's. */
function isWholly({ namespace, scope }: Definition): boolean {
  const { project } = scope.file;
  const { dependencies, namespaces } = project;
  if (namespace.builtin || isNative(namespace, project) || isForeign(namespace.origin!, project)) return false;
  if (namespace.origin !== namespaces.object) return true;
  return !dependencies.maySupply(namespace.name) && (!dependencies.areOpen || namespace.definitions.some(isAtHome));
}

/** The class or module that a constant surely names here: no namesake further out can answer while it is unloaded. */
export function unrivalledNamespace(value: Value, scope: Scope, without?: Namespace): Namespace | undefined {
  if (value.is !== 'constant') return undefined;
  const site = { scope, at: value };
  const namespace = certain(namespaceAt(value.path, site, without));
  if (!namespace || without) return namespace;
  const isLoaded = !!namespace.builtin?.core || namespace.definitions.some((each) => hasRunBefore(each, site));
  return isLoaded || !likely(namespaceAt(value.path, site, namespace)) ? namespace : undefined;
}

/** Whether the method that the receiver answers `name` with is Ruby's own. */
export function isRubysOwn(type: Namespace, name: string, { file }: Scope): boolean {
  if (type === file.project.namespaces.main.singleton) return !type.methods.has(name);
  const answer = lookupMethod(type, name, { program: file.program });
  const method = likely(answer);
  return !!method && !method.entry && ['Module', 'Kernel'].includes(method.owner.name);
}
