import type { Gap, Namespace } from '../graph/namespace.ts';
import { chainOf } from './ancestors.ts';
import { isForeign } from './origins.ts';
import type { Project } from './project.ts';

// A gem that is not installed is taken to add no names to every object. Nearly every bundle has a gem that might, so
// what cannot be read of an installed one is taken likewise: else installing the gems would silence every lookup.

/** Whether only gems mix the module into every object or every class. */
export function isGemsAddition(namespace: Namespace, project: Project): boolean {
  return project.needsProof && project.once(universalAncestors).get(namespace) === 'by-gem';
}

/** Whether an ancestor may hold any name, since its code is not indexed. */
export function isUnread(ancestor: Namespace, project: Project): boolean {
  return isForeign(ancestor, project) && !isGemsAddition(ancestor, project);
}

/** Whether it is a gem's gap, for any name at all, in something that every object or class inherits. */
export function isGemsBlanket({ names, scope }: Gap, namespace: Namespace, project: Project): boolean {
  return !names && scope.table.runBy.gem !== undefined && isUniversal(namespace, project);
}

/** Whether every object or every class inherits from it. */
export function isUniversal(namespace: Namespace, project: Project): boolean {
  return project.once(universalAncestors).has(namespace);
}

function universalAncestors({ graph, programs }: Project): Map<Namespace, 'by-gem' | 'other'> {
  const ancestors = new Map<Namespace, 'by-gem' | 'other'>();
  for (const { namespace, mixin, completedBy = mixin } of chainOf(graph.object.singleton, programs.everything)) {
    const isByGem = !!completedBy && completedBy.scope.table.runBy.gem !== undefined;
    ancestors.set(namespace, isByGem && ancestors.get(namespace) !== 'other' ? 'by-gem' : 'other');
  }
  return ancestors;
}
