import type { CallValue } from '../../facts/value.ts';
import type { Factory } from '../../libraries/description/library.ts';
import type { Definition, Gap, Namespace } from '../graph/namespace.ts';
import { forgetChains, wouldCycle } from '../lookup/ancestors.ts';
import { programOf, projectOf, type Project } from '../lookup/project.ts';

/** A call that makes a class or a module. */
export interface Creation {
  readonly definition: Definition;
  readonly call: CallValue;
  readonly factory?: Factory;
  /** To be asked once the class is defined. */
  readonly superclass: (() => Namespace) | undefined;
}

/** The linker puts what is made into the graph. Left alone, it is made only to answer a question, and stays outside. */
export function onCreation(project: Project, record: (creation: Creation) => void): void {
  project.once(newRecorder).record = record;
}

export function recordCreation(creation: Creation): void {
  projectOf(creation.definition.scope.file).once(newRecorder).record(creation);
}

export function setSuperclass(definition: Definition, named: Namespace): Namespace {
  const { namespace, scope } = definition;
  const project = projectOf(scope.file);
  const isCyclic = wouldCycle(named, namespace, programOf(scope.file));
  definition.superclass = isCyclic ? project.graph.placeholder('a cycle of superclasses') : named;
  forgetChains(namespace, project);
  return definition.superclass;
}

export function doubtBodyOf({ namespace, scope, at }: Definition): void {
  const gap: Gap = { scope, at, hides: 'members', reason: `the body of ${namespace.name} is not known` };
  for (const side of [namespace, namespace.singleton]) side.gaps.push(gap);
}

function newRecorder(): { record: (creation: Creation) => void } {
  return { record: keepOutsideGraph };
}

function keepOutsideGraph({ definition, superclass, factory }: Creation): void {
  definition.namespace.define(definition);
  if (superclass) setSuperclass(definition, superclass());
  if (factory) doubtBodyOf(definition);
}
