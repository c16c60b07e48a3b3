import type { Base, Framework, Side } from '../../../libraries/framework.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import type { Project } from '../../lookup/project.ts';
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

export function lineageOf(type: Namespace, project: Project): Lineage {
  const known = project.once(newLineages);
  if (!known.has(type)) known.set(type, trace(type, project));
  return known.get(type)!;
}

/** Whether a framework's description stands for what the file does to the class. */
export function isDescribed({ gem }: ProjectFile, { framework }: Lineage): boolean {
  return gem !== undefined && !!framework?.gems.has(gem);
}

/** Whether every object, or every class, has the namespace among its ancestors. */
export function isInheritedByAll(namespace: Namespace, project: Project): boolean {
  return project.once(ancestorsOfAll).has(namespace);
}

/** Whether the project may load a gem whose code was not read. */
export function hasUnreadGems(project: Project): boolean {
  return project.dependencies.areOpen || project.once(requiresUnreadGem);
}

function ancestorsOfAll({ graph, programs }: Project): Set<Namespace> {
  return new Set(chainOf(graph.object.singleton, programs.everything).map(({ namespace }) => namespace));
}

function requiresUnreadGem({ codebase }: Project): boolean {
  return codebase.files.some(({ gem, loadsUnread }) => loadsUnread && gem === undefined);
}

function newLineages(): Map<Namespace, Lineage> {
  return new Map();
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
