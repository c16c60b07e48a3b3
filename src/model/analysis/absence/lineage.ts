import { prefixOf } from '../../../facts/constant-path.ts';
import { builtins } from '../../../libraries/core/builtin-table.ts';
import type { Base, Framework, Side } from '../../../libraries/description/framework.ts';
import { lettersOf } from '../../../libraries/words/inflection.ts';
import { describedMethods } from '../../../libraries/conventions.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import type { Definition, Namespace } from '../../graph/namespace.ts';
import { chainOf, type Link } from '../../lookup/ancestors.ts';
import { memoized } from '../../lookup/memo.ts';
import { hasOwnFile, isComplete, isInOwnFile, namesItsLibrary } from '../../lookup/own-files.ts';
import { programOf, projectOf, type Program, type Project } from '../../lookup/project.ts';
import { isUniversal, isUnread } from '../../lookup/universal.ts';
import { isTest } from '../../scopes/layout.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Site } from '../../scopes/scope.ts';
import { isPublished } from '../published.ts';

/** The class of a receiver, with what every question about its methods needs. */
export interface Lineage {
  readonly project: Project;
  readonly type: Namespace;
  readonly side: Side;
  /** Whether what tests do to the class counts, as all other programs do. */
  readonly weighsTests: boolean;
  readonly ancestors: readonly Namespace[];
  /** Those of the class for an instance, and those of the instances for a class. */
  readonly otherSide: readonly Namespace[];
  /** The framework that describes all that it does to this class. */
  readonly framework: Framework | undefined;
  /** The classes and modules of any framework that are among the ancestors, by name. */
  readonly bases: ReadonlyMap<string, Base>;
}

/** Why an object may have the method after all; undefined when this cause cannot give it. */
export type Reason = string | undefined;

export const lineageOf = memoized((type: Namespace, project) => trace(type, project, true));

const lineageOutsideTests = memoized((type: Namespace, project) => trace(type, project, false));

/** A library cannot count on what a test does to a class, unless only tests define that class. */
export function lineageFor(type: Namespace, asker: ProjectFile): Lineage {
  const isLibrarys = asker.isShared && !isTest(asker) && !isOnlyInTests(type);
  return (isLibrarys ? lineageOutsideTests : lineageOf)(type, projectOf(asker));
}

export function isOnlyInTests({ subject: { definitions } }: Namespace): boolean {
  return definitions.length > 0 && definitions.every(({ scope }) => isTest(scope.file));
}

/** Whether the code at the site counts for the lineage. */
export function isWeighed({ scope }: Site, { weighsTests }: Pick<Lineage, 'weighsTests'>): boolean {
  return weighsTests || !isTest(scope.table.runBy);
}

/** Whether a framework's description stands for what the file does to the class. */
export function isDescribed({ gem }: ProjectFile, { framework }: Lineage): boolean {
  return gem !== undefined && !!framework?.gems.has(gem);
}

/** Whether the project may load a gem whose code was not read. */
export function hasUnreadGems({ dependencies }: Project): boolean {
  return !dependencies.areRead;
}

/** Whether the namespace is not read, and no description stands for it. */
export function isUnknownAncestor(namespace: Namespace, { project, framework }: Lineage): boolean {
  // What one script puts under every object counts for that script alone: see `hasUnreadRoot`.
  if (isUniversal(namespace, project)) return false;
  if (framework && describedMethods(namespace.subject.name, 'instance')) return false;
  // `require "benchmark/ips"` adds to Ruby's `Benchmark`.
  const { builtin, name } = namespace.subject;
  if (builtin && project.dependencies.maySupply(name) && !framework) return true;
  if (mayBeClassOfHost(namespace.subject, project) || isMadeByHook(namespace.subject)) return true;
  if (mayReopenUnreadGem(namespace.subject, project) || isAliasInRuby(namespace.subject)) return true;
  return isUnread(namespace, project);
}

/** The links by which the program gives every object, or every class, an ancestor that is not read. */
function unreadRootsOf(program: Program): Link[] {
  const { project } = program;
  return chainOf(project.graph.object.singleton, program).filter(({ namespace }) => isUnread(namespace, project));
}

export function hasUnreadRoot(program: Program): boolean {
  return unreadRootsOf(program).length > 0;
}

/** Whether such an ancestor is there for this file's sake. One that a library adds for all is like a missing gem. */
export function leansOnUnreadRoot(file: ProjectFile): boolean {
  return unreadRootsOf(programOf(file)).some(({ mixin, completedBy = mixin }) => {
    const adder = completedBy?.scope.table.runBy;
    return !adder || adder === file || (!adder.isShared && !file.isShared);
  });
}

/**
 * A plugin opens its host's namespaces to put its own classes there. One that has no methods may be the host's: in an
 * engine, and wherever no file is named after it and the plugin may run with code that was not read.
 */
function mayBeClassOfHost(namespace: Namespace, { autoloaded, dependencies }: Project): boolean {
  const { definitions, methods, existingSingleton, builtin } = namespace;
  if (methods.size > 0 || existingSingleton?.methods.size || definitions.some(isComplete)) return false;
  const hasHome = !!builtin || liesInOwnNamespace(namespace);
  const isAllRead = (file: ProjectFile): boolean =>
    dependencies.isLockedFor(file) && dependencies.areMostlyRead && !file.loadsUnread && !isPublished(file);
  const mayRunWithHost = (file: ProjectFile): boolean => dependencies.areDeclared && !isAllRead(file);
  return definitions.some(({ scope: { file } }) => {
    return file.gem === undefined && (autoloaded.hasUnreadHost(file) || (!hasHome && mayRunWithHost(file)));
  });
}

function liesInOwnNamespace({ definitions, origin, builtin }: Namespace): boolean {
  if (definitions.some((each) => isInOwnFile(each) || namesItsLibrary(each))) return true;
  return !builtin && !!origin?.origin && liesInOwnNamespace(origin);
}

/** An `inherited` hook may give each subclass a class of its own, which a `class` statement there only reopens. */
function isMadeByHook({ form, origin, lastName, inheritances }: Namespace): boolean {
  const entries = form === 'named' && inheritances.length === 0 ? origin?.constants.get(lastName) : undefined;
  return !!entries?.some(({ is, scope }) => is === 'value' && scope.table.replay);
}

/** `module YAML` reopens `Psych`, once a library has made the one a name for the other. */
function isAliasInRuby({ name, builtin }: Namespace): boolean {
  return !builtin && builtins.module('Object')!.constants.get(name)?.module !== undefined;
}

/**
 * A patch of a gem's class may lie in a file that is named after that class. It has no superclass and no constructor.
 */
function mayReopenUnreadGem(
  { name, form, builtin, definitions, methods }: Namespace,
  { dependencies, autoloaded }: Project,
): boolean {
  if (form !== 'named' || builtin || !dependencies.maySupply(name.split('::', 1)[0]!)) return false;
  const isOwnLibrary = ({ scope: { file } }: Definition): boolean => {
    if (autoloaded.fileOf(name) === file) return true;
    return file.gem !== undefined || lettersOf(file.path).includes(`/lib/${lettersOf(name.split('::', 1)[0]!)}`);
  };
  return !methods.has('initialize') && !definitions.some((each) => isComplete(each) || isOwnLibrary(each));
}

/** Computes something of each lineage once. */
export function perLineage<Result>(compute: (lineage: Lineage) => Result): (lineage: Lineage) => Result {
  const resultOf = memoized(compute);
  return (lineage) => resultOf(lineage, lineage.project);
}

function trace(type: Namespace, project: Project, weighsTests: boolean): Lineage {
  const counts = (link: Link): boolean =>
    !isOfAbsentLibrary(link, project) &&
    [link.mixin, link.completedBy].every((site) => !site || isWeighed(site, { weighsTests }));
  const program = (!weighsTests && programAmongRivals(type.subject, project)) || project.programs.everything;
  const ancestorsOf = (each: Namespace): Namespace[] => {
    return chainOf(each, program)
      .filter(counts)
      .map(({ namespace }) => namespace);
  };
  const { subject } = type;
  const isModule = type !== subject && subject.form !== 'object';
  const ancestors = ancestorsOf(type);
  const otherSide = ancestorsOf(isModule ? subject : (subject.instanceOf ?? subject).singleton);
  const names = (isModule ? otherSide : ancestors).map(({ name }) => name);
  const basesIn = ({ bases }: Framework): [string, Base][] => [...bases].filter(([name]) => names.includes(name));
  return {
    project,
    type,
    side: isModule ? 'singleton' : 'instance',
    weighsTests,
    ancestors,
    otherSide,
    framework: frameworks.find((each) => basesIn(each).some(([, base]) => !base.isPartial)),
    bases: new Map(frameworks.flatMap(basesIn)),
  };
}

/** Where a migration or a test gives a namesake another superclass: the program of the library's own class. */
function programAmongRivals(subject: Namespace, { programs }: Project): Program | undefined {
  const hasRivals = ({ inheritances }: Namespace): boolean =>
    inheritances.some(({ superclass }) => superclass !== inheritances[0]!.superclass);
  const contested = chainOf(subject, programs.everything).find(({ namespace }) => hasRivals(namespace))?.namespace;
  const [own, more] = contested?.inheritances.filter(({ scope }) => scope.file.isShared) ?? [];
  return own && !more ? programOf(own.scope.file) : undefined;
}

/**
 * A gem mixes in another library's module only where that is there. It is not if no gem is named after it, or the
 * installed release of that library lacks it.
 */
function isOfAbsentLibrary({ namespace, mixin }: Link, project: Project): boolean {
  const { dependencies, graph } = project;
  if (namespace.form !== 'placeholder' || mixin?.scope.file.gem === undefined || mixin.isCertain) return false;
  const [root = ''] = namespace.name.split('::', 1);
  if (!(dependencies.areRead || dependencies.areMostlyRead) || dependencies.mayBeNamedAfter(root)) return false;
  if (!graph.constantsNamed.has(root)) return dependencies.areRead || !dependencies.maySupply(root);
  const library = graph.existing(prefixOf(namespace.name));
  const isWhole = library?.form === 'named' && hasOwnFile(library, project) && !isUnread(library, project);
  return (
    isWhole && !library.constants.has(namespace.lastName) && library.gaps.every(({ hides }) => hides === 'methods')
  );
}
