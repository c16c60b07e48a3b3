import type { Namespace } from '../graph/namespace.ts';
import type { Project } from '../lookup/project.ts';
import { isCall } from './calls.ts';

/**
 * Whether some objects of the classes may have the method though no known subclass does: one instance gets it by a
 * singleton `def` or by `extend`, or it is in a `Class.new` whose superclass cannot be told.
 */
export function isOnUnlistedDescendant(name: string, types: readonly Namespace[], { graph }: Project): boolean {
  const mayDescend = ({ subject }: Namespace): boolean => {
    if (subject.instanceOf) return subject !== graph.main && types.includes(subject.instanceOf);
    return subject.inheritances.some(({ at, superclass }) => {
      return superclass?.form === 'placeholder' && isCall(at) && at.args[0]?.is !== 'constant';
    });
  };
  return !!graph.methodsNamed.get(name)?.some(({ owner }) => {
    return mayDescend(owner) || owner.mixedInto.some(({ target }) => mayDescend(target));
  });
}
