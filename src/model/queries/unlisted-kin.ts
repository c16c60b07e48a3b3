import type { Namespace } from '../namespace.ts';
import type { Project } from '../project.ts';
import { isCall } from './calls.ts';

/**
 * Whether some objects of the classes may have the method though no known subclass does: one instance gets it by a
 * singleton `def` or by `extend`, or it is in a `Class.new` whose superclass cannot be told.
 */
export function isOnUnlistedKin(name: string, types: readonly Namespace[], { namespaces }: Project): boolean {
  const mayBeKin = ({ subject }: Namespace): boolean => {
    if (subject.instanceOf) return subject !== namespaces.main && types.includes(subject.instanceOf);
    return subject.inheritances.some(({ at, superclass }) => {
      return superclass?.form === 'placeholder' && isCall(at) && at.args[0]?.is !== 'constant';
    });
  };
  return !!namespaces.methodsNamed.get(name)?.some(({ owner }) => {
    return mayBeKin(owner) || owner.mixedInto.some(({ target }) => mayBeKin(target));
  });
}
