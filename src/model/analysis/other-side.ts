import type { MethodEntry, Namespace } from '../graph/namespace.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { certain } from '../lookup/answer.ts';
import { lookupMethod, slotOf, type Method } from '../lookup/methods.ts';
import type { Program } from '../lookup/project.ts';

/** A method that the class has where its instance is asked for it, or the other way round. */
export interface MisplacedMethod {
  readonly mistake: 'instance-method' | 'singleton-method' | 'singleton-of-mixin';
  readonly meant: Method;
}

export function methodOnOtherSide(type: Namespace, name: string, program: Program): MisplacedMethod | undefined {
  const attached = type.form === 'singleton' ? type.origin : undefined;
  const module = attached?.form === 'object' ? undefined : attached;
  const other = module ?? (attached?.instanceOf ?? type).singleton;
  const meant = certain(lookupMethod(other, name, { program, ignoresGaps: true }));
  // What is put on `Module` or `Class` is no method of this class in particular.
  if (meant?.entry && !['Module', 'Class'].includes(meant.owner.name)) {
    return { mistake: module ? 'instance-method' : 'singleton-method', meant };
  }
  const classMethod = classMethodFromHook(type, name, program);
  if (classMethod) return { mistake: 'singleton-method', meant: classMethod };
  for (const { namespace, mixin } of [...chainOf(type, program), ...(module ? chainOf(module, program) : [])]) {
    const slot = mixin && namespace.existingSingleton && slotOf(namespace.singleton, name, { program });
    if (slot?.is === 'defined' && slot.isCertain && slot.method.entry) {
      return { mistake: 'singleton-of-mixin', meant: slot.method };
    }
  }
  return undefined;
}

/** A method that a module gives to the class that includes it, by way of a module such as `ClassMethods`. */
function classMethodFromHook(module: Namespace, name: string, program: Program): Method | undefined {
  const includer = module.mixedInto[0]?.target;
  const isNested = ({ owner }: MethodEntry): boolean => owner.origin === module && owner.form === 'named';
  if (!includer || !program.project.graph.methodsNamed.get(name)?.some(isNested)) return undefined;
  const method = certain(lookupMethod(includer.singleton, name, { program, ignoresGaps: true }));
  return method?.owner.origin === module ? method : undefined;
}
