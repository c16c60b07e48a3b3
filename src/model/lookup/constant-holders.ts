import type { Namespace } from '../graph/namespace.ts';
import { memoized } from './memo.ts';
import type { Project } from './project.ts';

/** The namespaces other than `Object` that hold a constant of this name. */
export function holdersOf(name: string, project: Project): readonly Namespace[] {
  // While the graph grows, no list can be kept.
  return project.needsProof ? knownHoldersOf(name, project) : findHolders(name, project);
}

const knownHoldersOf = memoized(findHolders);

function findHolders(name: string, { graph }: Project): Namespace[] {
  const owners = new Set(graph.constantsNamed.get(name)?.map(({ owner }) => owner));
  return [...owners].filter((owner) => owner !== graph.object);
}

/** A module without methods is taken for a mere namespace, unless something is seen to mix it in. */
export function isMixable({ definitions, methods, mixedInto }: Namespace): boolean {
  return definitions[0]?.kind === 'module' && (methods.size > 0 || mixedInto.length > 0);
}

/** Whether it stands for a superclass that a call gives, in a bundle that was read: it is then made of known parts. */
export function isComputedSuperclass({ form, name, subclasses }: Namespace, { dependencies }: Project): boolean {
  return form === 'placeholder' && name.includes(' ') && subclasses.length > 0 && dependencies.areMostlyRead;
}
