import type { MethodEntry } from '../graph/namespace.ts';
import type { Method } from '../lookup/methods.ts';
import type { Scope } from '../scopes/scope.ts';
import { accepts, bodyOf, callsIn, mayCallPrivate, type CallSite } from './calls.ts';

/** A call, with the calls of the project's method that it is known to enter. */
export interface CallNode extends CallSite {
  /** The method or hook that the call stands in. */
  readonly body: Scope;
  readonly helper?: { readonly entry: MethodEntry; readonly body: Scope; readonly calls: readonly CallNode[] };
}

/** Calls of which each stands in the helper that the one before it enters. */
export type Trail = readonly CallNode[];

const MAX_DEPTH = 6;
const MAX_HELPERS = 200;

/** The calls in a body, in order, followed into the methods that `calleeOf` finds. */
export function callTreeOf(root: Scope, calleeOf: (call: CallNode) => MethodEntry | undefined): CallNode[] {
  let helpers = 0;
  const grow = (body: Scope, open: readonly Scope[]): CallNode[] => {
    return callsIn(body).map((site) => {
      const call = { ...site, body };
      const entry = open.length <= MAX_DEPTH && helpers < MAX_HELPERS ? calleeOf(call) : undefined;
      const inner = projectBodyOf(entry);
      if (!entry || !inner || open.includes(inner)) return call;
      helpers += 1;
      return { ...call, helper: { entry, body: inner, calls: grow(inner, [...open, inner]) } };
    });
  };
  return grow(root, [root]);
}

/** The trail to each call of the tree, in order. `isFollowed` prunes a call with all that it leads to. */
export function* trailsIn(
  calls: readonly CallNode[],
  isFollowed: (call: CallNode) => boolean = () => true,
): Iterable<Trail> {
  for (const call of calls.filter(isFollowed)) {
    yield [call];
    for (const rest of trailsIn(call.helper?.calls ?? [], isFollowed)) yield [call, ...rest];
  }
}

export function callsInTree(calls: readonly CallNode[]): CallNode[] {
  return calls.flatMap((call) => [call, ...callsInTree(call.helper?.calls ?? [])]);
}

export function endOf(trail: Trail): CallNode {
  return trail.at(-1)!;
}

export function helpersOn(trail: Trail): MethodEntry[] {
  return trail.slice(0, -1).flatMap(({ helper }) => helper?.entry ?? []);
}

/** The body of a method that the project is sure to define. */
export function projectBodyOf(entry: MethodEntry | undefined): Scope | undefined {
  const body = entry?.is === 'defined' && entry.isCertain ? bodyOf(entry) : undefined;
  return body?.file.gem === undefined ? body : undefined;
}

/** The method's entry, unless its visibility or its parameters refuse the call. */
export function enteredBy({ at }: CallSite, method: Method | undefined): MethodEntry | undefined {
  const isVisible = method && (method.visibility === 'public' || mayCallPrivate(at));
  return isVisible && accepts(method, at.argumentCount) !== false ? method.entry : undefined;
}
