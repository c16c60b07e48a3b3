import { builtins } from '../../../libraries/core/builtin-table.ts';
import type { Base, Framework, Side } from '../../../libraries/description/framework.ts';
import { lettersOf } from '../../../libraries/words/inflection.ts';
import { describedMethods } from '../../../libraries/conventions.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import type { Definition, Namespace } from '../../graph/namespace.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { memoized } from '../../lookup/memo.ts';
import { isComplete } from '../../lookup/own-files.ts';
import type { Program, Project } from '../../lookup/project.ts';
import { isUniversal, isUnread } from '../../lookup/universal.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';

/** The class of a receiver, with what every question about its methods needs. All programs count. */
export interface Lineage {
  readonly project: Project;
  readonly type: Namespace;
  readonly side: Side;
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

export const lineageOf = memoized(trace);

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
  // `require "benchmark/ips"` adds to Ruby's `Benchmark`.
  const { builtin, name } = namespace.subject;
  if (builtin && project.dependencies.maySupply(name) && !framework) return true;
  if (mayBeClassOfHost(namespace.subject, project) || isMadeByHook(namespace.subject)) return true;
  if (mayReopenUnreadGem(namespace.subject, project) || isAliasInRuby(namespace.subject)) return true;
  return isUnread(namespace, project) && !(framework && describedMethods(namespace.subject.name, 'instance'));
}

/** Whether the program gives every object, or every class, an ancestor that is not read. */
export function hasUnreadRoot(program: Program): boolean {
  const { project } = program;
  return chainOf(project.graph.object.singleton, program).some(({ namespace }) => isUnread(namespace, project));
}

/** In an engine, a namespace that only a folder stands for, or that only holds others, may be a class of its host. */
function mayBeClassOfHost({ definitions, methods, existingSingleton }: Namespace, { autoloaded }: Project): boolean {
  const isBare = methods.size === 0 && !existingSingleton?.methods.size && !definitions.some(isComplete);
  return isBare && definitions.some(({ scope: { file } }) => file.gem === undefined && autoloaded.hasUnreadHost(file));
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
  { dependencies }: Project,
): boolean {
  if (form !== 'named' || builtin || !dependencies.maySupply(name.split('::', 1)[0]!)) return false;
  const isOwnLibrary = ({ scope: { file } }: Definition): boolean => {
    return file.gem !== undefined || lettersOf(file.path).includes(`/lib/${lettersOf(name.split('::', 1)[0]!)}`);
  };
  return !methods.has('initialize') && !definitions.some((each) => isComplete(each) || isOwnLibrary(each));
}

/** Computes something of each lineage once. */
export function perLineage<Result>(compute: (lineage: Lineage) => Result): (lineage: Lineage) => Result {
  const resultOf = memoized(compute);
  return (lineage) => resultOf(lineage, lineage.project);
}

function trace(type: Namespace, project: Project): Lineage {
  const ancestorsOf = (each: Namespace): Namespace[] => {
    return chainOf(each, project.programs.everything).map(({ namespace }) => namespace);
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
    ancestors,
    otherSide,
    framework: frameworks.find((each) => basesIn(each).some(([, base]) => !base.isPartial)),
    bases: new Map(frameworks.flatMap(basesIn)),
  };
}
