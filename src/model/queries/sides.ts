import { certain } from '../answer.ts';
import { receiverOfCall, type Receiver } from '../contexts.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { kinOf } from '../lookup/kin.ts';
import { lookupMethod, slotOf, type Method } from '../lookup/methods.ts';
import { isCore, kindOf } from '../lookup/standing.ts';
import type { MethodEntry, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { Project } from '../project.ts';
import { bodyOf, hasNoFallback, mayCallPrivate, type CallSite } from './calls.ts';

/** A call that raises, of a method that exists on the other side of its receiver. */
export interface WrongSide {
  readonly mistake: 'instance-method' | 'singleton-method' | 'singleton-of-mixin' | 'module-function';
  readonly receiver: Namespace;
  readonly meant: MethodEntry;
}

export function wrongSideOf({ at: call, scope }: CallSite): WrongSide | undefined {
  const { program, project } = scope.file;
  const sides = project.once(sidesByName).get(call.name);
  if (sides === undefined || call.name === 'super') return undefined;
  const receiver = receiverOfCall(call, scope);
  if (!receiver || (receiver.type.form !== 'singleton' && sides === 'instance')) return undefined;
  const { type } = receiver;
  const answer = lookupMethod(type, call.name, { program });
  if (answer.is === 'found') {
    const isRefused =
      !mayCallPrivate(call) && receiver.isExact && isModuleFunction(answer.result) && hasNoFallback(type, program);
    return isRefused ? { mistake: 'module-function', receiver: type, meant: answer.result.entry! } : undefined;
  }
  const wrong = answer.is === 'absent' ? onOtherSide(type, call.name, program) : undefined;
  // A method that asks the other side for its own name expects a subclass to supply it.
  if (!wrong || (!receiver.isExact && bodyOf(wrong.meant) === scope.frame)) return undefined;
  return isSureToFail(receiver, call.name, program) ? wrong : undefined;
}

/** Most names are only ever instance methods of classes, which rules out half the mistakes without a lookup. */
function sidesByName({ namespaces }: Project): Map<string, 'instance' | 'any'> {
  const isOnlyOnInstances = ({ owner }: MethodEntry): boolean => {
    return owner.form !== 'singleton' && (owner.definitions[0]?.kind === 'class' || owner.mixedInto.length === 0);
  };
  return new Map(
    [...namespaces.methodsNamed].map(([name, entries]) => [
      name,
      entries.every(isOnlyOnInstances) ? 'instance' : 'any',
    ]),
  );
}

function isModuleFunction({ owner, name, visibility, entry }: Method): boolean {
  return !!entry && visibility === 'private' && owner.methods.get(name)!.some((each) => each.isModuleFunction);
}

function onOtherSide(type: Namespace, name: string, program: Program): WrongSide | undefined {
  const meantIn = (other: Namespace): MethodEntry | undefined => {
    const method = certain(lookupMethod(other, name, { program, ignoresGaps: true }));
    return method && !isCore(method.owner, program.project) ? method.entry : undefined;
  };
  const attached = type.form === 'singleton' ? type.origin! : undefined;
  const isModuleObject = attached && attached.form !== 'object';
  const meant = meantIn(isModuleObject ? attached : (attached?.instanceOf ?? type).singleton);
  if (meant) return { mistake: isModuleObject ? 'instance-method' : 'singleton-method', receiver: type, meant };
  const mixins = [...chainOf(type, program), ...(isModuleObject ? chainOf(attached, program) : [])];
  for (const { namespace, mixin } of mixins) {
    const slot = mixin && namespace.existingSingleton ? slotOf(namespace.singleton, name, { program }) : undefined;
    const entry = slot?.is === 'defined' && slot.isCertain ? slot.method.entry : undefined;
    if (entry) return { mistake: 'singleton-of-mixin', receiver: type, meant: entry };
  }
  return undefined;
}

function isSureToFail({ type, isExact }: Receiver, name: string, program: Program): boolean {
  const { everything } = program.project.programs;
  const isModule = kindOf(type, program) !== 'class';
  const kin = isExact ? [] : kinOf(type, program);
  if (
    !kin ||
    (isModule &&
      (kin.length === 0 ||
        type.isPassedOn ||
        type.existingSingleton?.methods.get(name)?.some((each) => each.isModuleFunction)))
  )
    return false;
  if (isModule && [...type.methods.values()].flat().some((entry) => entry.isModuleFunction)) return false;
  const lacks = (each: Namespace, where: Program): boolean => {
    return lookupMethod(each, name, { program: where }).is === 'absent' && hasNoFallback(each, where);
  };
  const viewOf = (each: Namespace): Program => each.subject.definitions[0]?.scope.file.program ?? everything;
  return (isModule || lacks(type, program)) && kin.every((each) => lacks(each, program) && lacks(each, viewOf(each)));
}
