import { spells, type CallValue } from '../../../facts/value.ts';
import type { Receiver } from '../../graph/context.ts';
import type { MethodEntry, Mixin, Namespace } from '../../graph/namespace.ts';
import { contextOf, receiverOfCall } from '../../inference/contexts.ts';
import { receiverOf, resultOfReader } from '../../inference/receivers.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { certain } from '../../lookup/answer.ts';
import { lookupMethodIn, type Method } from '../../lookup/methods.ts';
import { programOf, projectOf, type Program } from '../../lookup/project.ts';
import { hasUnknownTarget } from '../../lookup/unknown-targets.ts';
import { callsInTree, callTreeOf, endOf, enteredBy, projectBodyOf, type CallNode, type Trail } from '../call-tree.ts';
import { accepts, isOnSelf, isOnSelfOf } from '../calls.ts';
import { isOnEveryObject, mixinsOnEveryObject } from '../every-object.ts';
import { mayHaveField } from '../open-struct-fields.ts';
import { isRaise, sureCalls } from '../branches/reach.ts';
import type { Round } from '../branches/round.ts';

/** A method that is on every object calls its own name on a receiver that has no other method of that name. */
export interface ObjectLoop extends Setting {
  readonly kind: 'every-object';
  readonly trail: Trail;
  readonly receiver: Namespace;
}

/** One way in which the method gets onto every object. */
interface Setting {
  readonly entry: MethodEntry;
  /** The statement that puts the method's module there. It is taken to have run. */
  readonly mixin: Mixin | undefined;
  readonly program: Program;
}

const ENV_READERS = new Set(['[]', 'key?', 'has_key?', 'include?']);

export function loopOnEveryObject(entry: MethodEntry): ObjectLoop | undefined {
  const mixins = mixinsOnEveryObject(entry.owner, projectOf(entry.scope.file));
  for (const mixin of mixins.length > 0 ? mixins : [undefined]) {
    const loop = loopIn({ entry, mixin, program: programOf((mixin ?? entry).scope.table.runBy) });
    if (loop) return loop;
  }
  return undefined;
}

function loopIn(setting: Setting): ObjectLoop | undefined {
  const { entry, program } = setting;
  const { object, methodsNamed } = program.project.graph;
  const body = projectBodyOf(entry);
  const method = methodOn(object, entry.name, setting);
  if (!body || method?.entry !== entry) return undefined;
  // A refinement, or a method of an object that cannot be told, may answer first.
  if (methodsNamed.get(entry.name)?.some((namesake) => hasUnknownTarget(namesake, program))) return undefined;

  const calls = callTreeOf(body, (call) => helperOf(call, setting));
  const raises = (call: CallNode): boolean => isRaise(call) || (call.at.name === 'super' && call.body === body);
  for (const [trail] of sureCalls(calls, { body, assume: assumptionsFor(method, calls) }, raises)) {
    const receiver = reenteredReceiver(trail, setting);
    if (receiver) return { ...setting, kind: 'every-object', trail, receiver };
  }
  return undefined;
}

function methodOn(type: Namespace, name: string, { mixin, program }: Setting): Method | undefined {
  const chain = chainOf(type, program).map((link) => {
    return mixin && link.since === mixin.sequence ? { ...link, isCertain: true } : link;
  });
  return certain(lookupMethodIn(chain, name, { program }));
}

function helperOf(call: CallNode, setting: Setting): MethodEntry | undefined {
  const type = isOnSelf(call.at) ? typeOfSelf(call, setting.program) : exactReceiverOf(call)?.type;
  const { name } = call.at;
  return type && name !== setting.entry.name ? enteredBy(call, methodOn(type, name, setting)) : undefined;
}

/** Every object responds. And unless the method changes the environment, one that leads into the loop will do. */
function assumptionsFor({ name, visibility }: Method, calls: readonly CallNode[]): Round['assume'] {
  const keepsEnvironment = !callsInTree(calls).some(({ at }) => {
    return spells(at.receiver, 'ENV') && !ENV_READERS.has(at.name);
  });
  return (call: CallValue, asked) => {
    if (spells(call.receiver, 'ENV')) return keepsEnvironment && ENV_READERS.has(call.name) ? false : undefined;
    return call.name === 'respond_to?' && asked === name && visibility === 'public' ? true : undefined;
  };
}

function reenteredReceiver(trail: Trail, setting: Setting): Namespace | undefined {
  const { entry, program } = setting;
  const call = endOf(trail);
  if (call.at.name !== entry.name || isOnSelf(call.at)) return undefined;
  const receiver = exactReceiverOf(call) ?? heldInIvar(call, program);
  if (!receiver || mayHaveField(receiver, call.at, program) || !goesRoundOn(receiver.type, trail, setting))
    return undefined;
  // On the next receiver, an instance variable may never have been set.
  const mayBeNil = call.at.receiver?.is === 'ivar';
  return !mayBeNil || goesRoundOn(program.project.graph.named('NilClass'), trail, setting) ? receiver.type : undefined;
}

/** Whether the trail's last call enters the method on such a receiver, which then finds the same helpers on itself. */
function goesRoundOn(type: Namespace, trail: Trail, setting: Setting): boolean {
  const { name, via, argumentCount } = endOf(trail).at;
  const method = methodOn(type, name, setting);
  if (method?.entry !== setting.entry || accepts(method, argumentCount) === false) return false;
  const isVisible = via === 'send' || method.visibility === 'public' || (!via && method.visibility === 'protected');
  const onSameObject = trail.slice(
    0,
    trail.findIndex(({ at }) => !isOnSelf(at)),
  );
  return isVisible && onSameObject.every(({ at, helper }) => methodOn(type, at.name, setting)?.entry === helper?.entry);
}

/** In a method of every object `self` is any object; in a helper of some class, an instance of that. */
function typeOfSelf(call: CallNode, program: Program): Namespace | undefined {
  if (!isOnSelfOf(call.body, call)) return undefined;
  const type = contextOf(call.scope).self?.type;
  return type && !isOnEveryObject(type, program) ? type : program.project.graph.object;
}

function exactReceiverOf({ at, scope }: CallNode): Receiver | undefined {
  const receiver = receiverOfCall(at, scope);
  return receiver?.isExact ? receiver : undefined;
}

/** What an instance variable holds on any object at all, if just one statement in the program assigns it. */
function heldInIvar({ at, scope: from }: CallNode, program: Program): Receiver | undefined {
  const { codebase, graph } = program.project;
  const value = at.receiver?.is === 'call' ? resultOfReader(at.receiver, from)?.value : at.receiver;
  const name = value?.is === 'ivar' ? value.name : undefined;
  if (!name || graph.methodsNamed.has(`${name.slice(1)}=`)) return undefined;
  const [only, more] = codebase.ownFiles
    .filter((file) => program.sees(file))
    .flatMap((file) => {
      const assignments = file.uses().ivarAssignments.filter((each) => each.name === name || each.name === '*');
      return assignments.map(({ value, scope }) => ({ value, scope: file.scopes.get(scope) }));
    });
  const held = only && !more ? receiverOf(only.value, only.scope) : undefined;
  return held?.isExact ? held : undefined;
}
