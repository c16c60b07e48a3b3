import { spells, type CallValue } from '../../../facts/value.ts';
import { certain } from '../../answer.ts';
import { contextOf, receiverOfCall, type Receiver } from '../../contexts.ts';
import { lookupMethod, type Method } from '../../lookup/methods.ts';
import type { MethodEntry, Mixin, Namespace } from '../../namespace.ts';
import type { Program } from '../../program.ts';
import { receiverOf } from '../../receivers.ts';
import { callTreeOf, endOf, enteredBy, projectBodyOf, type CallNode, type Trail } from '../call-tree.ts';
import { accepts, isOnSelf, isOnSelfOf } from '../calls.ts';
import { isOnEveryObject, mixinsOnEveryObject } from '../every-object.ts';
import { mayHaveField } from '../open-struct-fields.ts';
import { isRaise, sureCalls } from './reach.ts';
import type { Truth } from './round.ts';

/** A method that is on every object calls its own name on a receiver that has no other method of that name. */
export interface ObjectLoop {
  readonly kind: 'every-object';
  readonly entry: MethodEntry;
  readonly trail: Trail;
  readonly receiver: Namespace;
  /** The statement that puts the method's module under every object. */
  readonly mixin: Mixin | undefined;
  /** The program in which it loops. */
  readonly program: Program;
}

const ENV_READERS = new Set(['[]', 'key?', 'has_key?', 'include?']);

export function loopOnEveryObject(entry: MethodEntry): ObjectLoop | undefined {
  const mixins = mixinsOnEveryObject(entry.owner, entry.scope.file.project);
  for (const mixin of mixins.length > 0 ? mixins : [undefined]) {
    const loop = loopIn(entry, (mixin ?? entry).scope.table.runBy.program);
    if (loop) return { ...loop, mixin };
  }
  return undefined;
}

function loopIn(entry: MethodEntry, program: Program): Omit<ObjectLoop, 'mixin'> | undefined {
  const { name } = entry;
  const { object } = program.project.namespaces;
  const find = (type: Namespace, wanted: string): Method | undefined =>
    certain(lookupMethod(type, wanted, { program }));
  const body = projectBodyOf(entry);
  const method = find(object, name);
  if (!body || method?.entry !== entry) return undefined;

  const calls = callTreeOf(body, (call) => {
    const type = isOnSelf(call.at) ? typeOfSelf(call, program) : exactReceiverOf(call)?.type;
    return type && call.at.name !== name ? enteredBy(call, find(type, call.at.name)) : undefined;
  });
  const assume = (call: CallValue, asked: string | undefined): Truth => {
    // The environment is the same in each round, so one that leads into the loop will do: the empty one.
    if (spells(call.receiver, 'ENV') && ENV_READERS.has(call.name)) return false;
    return call.name === 'respond_to?' && asked === name && method.visibility === 'public' ? true : undefined;
  };
  const raises = (call: CallNode): boolean => isRaise(call) || (call.at.name === 'super' && call.body === body);
  for (const [trail] of sureCalls(calls, { body, assume }, raises)) {
    const call = endOf(trail);
    const receiver =
      call.at.name === name && !isOnSelf(call.at) ? (exactReceiverOf(call) ?? heldInIvar(call, program)) : undefined;
    if (!receiver || mayHaveField(receiver, call.at, program)) continue;
    // On the next receiver, an instance variable may never have been set.
    const types = [
      receiver.type,
      ...(call.at.receiver?.is === 'ivar' ? [program.project.namespaces.named('NilClass')] : []),
    ];
    if (types.every((type) => goesRoundOn(type, trail, entry, program))) {
      return { kind: 'every-object', entry, trail, receiver: receiver.type, program };
    }
  }
  return undefined;
}

/** Whether the trail's last call enters the method on such a receiver, which then finds the same helpers on itself. */
function goesRoundOn(type: Namespace, trail: Trail, entry: MethodEntry, program: Program): boolean {
  const find = ({ at }: CallNode): Method | undefined => certain(lookupMethod(type, at.name, { program }));
  const { at } = endOf(trail);
  const method = find(endOf(trail));
  if (method?.entry !== entry || accepts(method, at.argumentCount) === false) return false;
  const isVisible =
    at.via === 'send' || method.visibility === 'public' || (!at.via && method.visibility === 'protected');
  const onSameObject = trail.slice(
    0,
    trail.findIndex((call) => !isOnSelf(call.at)),
  );
  return isVisible && onSameObject.every((call) => find(call)?.entry === call.helper?.entry);
}

/** In a method of every object `self` is any object; in a helper of some class, an instance of that. */
function typeOfSelf(call: CallNode, program: Program): Namespace | undefined {
  if (!isOnSelfOf(call.body, call)) return undefined;
  const type = contextOf(call.scope).self?.type;
  return type && !isOnEveryObject(type, program) ? type : program.project.namespaces.object;
}

function exactReceiverOf({ at, scope }: CallNode): Receiver | undefined {
  const receiver = receiverOfCall(at, scope);
  return receiver?.isExact ? receiver : undefined;
}

/** What an instance variable holds on any object at all, if just one statement in the program assigns it. */
function heldInIvar({ at }: CallNode, program: Program): Receiver | undefined {
  if (at.receiver?.is !== 'ivar') return undefined;
  const { name } = at.receiver;
  const { files, namespaces } = program.project;
  if (namespaces.methodsNamed.has(`${name.slice(1)}=`)) return undefined;
  const [only, more] = files
    .filter((file) => file.gem === undefined && program.sees(file))
    .flatMap((file) => {
      const assignments = file.uses().ivarAssignments.filter((each) => each.name === name || each.name === '*');
      return assignments.map(({ value, scope }) => ({ value, scope: file.scopes.get(scope) }));
    });
  const held = only && !more ? receiverOf(only.value, only.scope) : undefined;
  return held?.isExact ? held : undefined;
}
