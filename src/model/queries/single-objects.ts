import type { Namespace } from '../namespace.ts';
import type { Project } from '../project.ts';

/** Whether one instance of one of the classes gets the method for itself, by a singleton `def` or by `extend`. */
export function isOnSomeInstance(name: string, types: readonly Namespace[], { namespaces }: Project): boolean {
  const isSingletonOfInstance = ({ subject }: Namespace): boolean => {
    return subject !== namespaces.main && !!subject.instanceOf && types.includes(subject.instanceOf);
  };
  return !!namespaces.methodsNamed.get(name)?.some(({ owner }) => {
    return isSingletonOfInstance(owner) || owner.mixedInto.some(({ target }) => isSingletonOfInstance(target));
  });
}
