import type { CallFact } from '../../facts/file-facts.ts';
import type { Callable } from '../../facts/scope-fact.ts';
import { maySetField, OPEN_STRUCT } from '../../libraries/open-struct.ts';
import { certain, likely } from '../answer.ts';
import type { Receiver } from '../contexts.ts';
import { descendsFrom } from '../lookup/ancestors.ts';
import { lookupMethod, type Method } from '../lookup/methods.ts';
import type { MethodEntry, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { Scope } from '../scope.ts';
import type { Site } from '../site.ts';

export interface CallSite extends Site {
  readonly at: CallFact;
}

export function isOnSelf({ receiver }: CallFact): boolean {
  return !receiver || receiver.is === 'self';
}

export function mayCallPrivate(call: CallFact): boolean {
  return call.via === 'send' || (call.via === undefined && isOnSelf(call));
}

/** The calls that stand in a body, its blocks included, in the order in which they run. */
export function callsIn(body: Scope): CallSite[] {
  const { file, table } = body;
  const plain = file.scopes.get(body.fact.id);
  const isInside = (call: CallFact): boolean => {
    if (call.scope < plain.fact.id) return false;
    const scope = file.scopes.get(call.scope);
    return scope.frame === plain.frame && scope.isWithin(plain);
  };
  return file
    .uses()
    .calls.filter(isInside)
    .sort((a, b) => a.end - b.end || b.start - a.start)
    .map((call) => ({ scope: table.get(call.scope), at: call }));
}

export function bodyOf(entry: MethodEntry | undefined): Scope | undefined {
  return entry?.body === 'unseen' ? undefined : entry?.body;
}

export function callableOf(entry: MethodEntry | undefined): Callable | undefined {
  const fact = bodyOf(entry)?.fact;
  return fact?.is === 'def' || fact?.is === 'block' ? fact : undefined;
}

/** False only when it is sure to end the lookup. */
export function mayCallSuper({ entry, builtin }: Pick<Method, 'entry' | 'builtin'>): boolean {
  if (!entry) return builtin?.callsSuper ?? true;
  return entry.body === 'unseen' || !!callableOf(entry)?.callsSuper;
}

/** Undefined when the method's parameters, or the number of arguments, are not known. */
export function accepts(
  { entry, builtin }: Pick<Method, 'entry' | 'builtin'>,
  count: number | undefined,
): boolean | undefined {
  const fixed = entry?.argumentCount;
  const range =
    fixed === undefined ? (entry ? callableOf(entry) : builtin) : { minArguments: fixed, maxArguments: fixed };
  if (!range || count === undefined) return undefined;
  return count >= range.minArguments && count <= (range.maxArguments ?? Infinity);
}

/** The `method_missing` that an instance likely has, other than Ruby's own. */
export function fallbackOf(type: Namespace, program: Program): Method | undefined {
  const method = likely(lookupMethod(type, 'method_missing', { program }));
  return method && !isRubysFallback(method) ? method : undefined;
}

/** Whether a call that finds no method is sure to raise. */
export function hasNoFallback(type: Namespace, program: Program): boolean {
  const method = certain(lookupMethod(type, 'method_missing', { program }));
  return !!method && isRubysFallback(method);
}

function isRubysFallback({ owner, entry }: Method): boolean {
  return !entry && owner.name === 'BasicObject';
}

/** Whether the receiver is an `OpenStruct` that may have got the field, when made or from any writer. */
export function mayHaveField({ type, madeBy }: Receiver, field: string, program: Program): boolean {
  if (!descendsFrom(type, OPEN_STRUCT, program)) return false;
  if (!madeBy || maySetField(madeBy.call, field) || lookupMethod(type, 'initialize', { program }).is !== 'found')
    return true;
  if (likely(lookupMethod(type, 'initialize', { program }))?.entry) return true;
  const home = madeBy.scope.file;
  const holder = home.constants.find(
    ({ value }) => value?.is === 'call' && value.end >= madeBy.call.end && value.start === madeBy.call.start,
  );
  const rootNames = holder ? [holder.name, ...holder.owner.name.split('::')] : [];
  return program.project.files.some((file) => {
    const mayReach =
      file === home || (file.gem === undefined && file.outline.rootNames.some((name) => rootNames.includes(name)));
    return mayReach && file.uses().writtenAttributes.some((name) => name === field || name === '*');
  });
}
