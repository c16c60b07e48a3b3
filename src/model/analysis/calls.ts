import type { CallFact, IvarAssignment } from '../../facts/file-facts.ts';
import type { Callable } from '../../facts/scope-fact.ts';
import type { Span } from '../../facts/span.ts';
import { literalText, type CallValue } from '../../facts/value.ts';
import type { MethodEntry } from '../graph/namespace.ts';
import type { Method } from '../lookup/methods.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope, Site } from '../scopes/scope.ts';

export interface CallSite extends Site {
  readonly at: CallFact;
}

/** A method as indexed code or the builtin tables give it. */
export type Implementation = Partial<Pick<Method, 'entry' | 'builtin'>>;

export function isCall(at: Span): at is CallValue {
  return 'is' in at && at.is === 'call';
}

export function isOnSelf({ receiver }: CallFact): boolean {
  return !receiver || receiver.is === 'self';
}

/** Whether the call is its name alone: no receiver, no arguments and no block. */
export function isBareName(call: CallFact, file: ProjectFile): boolean {
  return call.end - call.start === call.name.length && !hasBlock(call, file);
}

/** Whether a block is written after the call. Outside `method_missing`, the facts leave out one that holds nothing. */
export function hasBlock({ end }: CallFact, file: ProjectFile): boolean {
  return [...file.outline.scopes, ...file.uses().scopes].some((fact) => fact.is === 'block' && fact.call.end === end);
}

/** Whether the file hands the name to one of the methods, as `let(:name)` does. */
export function passesNameTo(methods: ReadonlySet<string>, name: string, file: ProjectFile): boolean {
  return file.uses().calls.some((call) => methods.has(call.name) && literalText(call.firstArgument) === name);
}

export function ivarAssignmentsIn({ file, fact }: Scope): IvarAssignment[] {
  const body = file.scopes.get(fact.id);
  return file.uses().ivarAssignments.filter(({ scope }) => file.scopes.get(scope).isWithin(body));
}

export function mayCallPrivate(call: CallFact): boolean {
  return call.via === 'send' || (call.via === undefined && isOnSelf(call));
}

/** Whether the call goes to the `self` that `body` starts with, and no block in between may change that. */
export function isOnSelfOf(body: Scope, { at, scope }: CallSite): boolean {
  const changesSelf = ({ block }: Scope): boolean => !!block && block.context !== 'unchanged';
  return isOnSelf(at) && scope.closest((each) => each === body || changesSelf(each)) === body;
}

/** The calls that stand in a body, its blocks included, each after its receiver and arguments. */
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
export function mayCallSuper({ entry, builtin }: Implementation): boolean {
  if (!entry) return builtin?.callsSuper ?? true;
  return entry.body === 'unseen' || !!callableOf(entry)?.callsSuper;
}

/** Undefined when the method's parameters, or the number of arguments, are not known. */
export function accepts({ entry, builtin }: Implementation, count: number | undefined): boolean | undefined {
  if (count === undefined) return undefined;
  if (entry?.argumentCount !== undefined) return count === entry.argumentCount;
  const range = entry ? callableOf(entry) : builtin;
  return range && count >= range.minArguments && count <= (range.maxArguments ?? Infinity);
}
