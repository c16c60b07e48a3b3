import type { CallFact } from '../../facts/file-facts.ts';
import type { Namespace } from '../graph/namespace.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { certain, likely } from '../lookup/answer.ts';
import { descendantsOf } from '../lookup/descendants.ts';
import { lookupMethod, lookupMethodIn, type Method } from '../lookup/methods.ts';
import { kindOf } from '../lookup/origins.ts';
import type { Program } from '../lookup/project.ts';
import type { Vantage } from '../lookup/search.ts';
import { isUnread } from '../lookup/universal.ts';
import type { Moment } from '../scopes/site.ts';

export const METHOD_MISSING = 'method_missing';
export const RESPOND_TO_MISSING = 'respond_to_missing?';

/** The `method_missing` that an instance likely has, other than Ruby's own. */
export function fallbackOf(type: Namespace, program: Program): Method | undefined {
  const method = likely(lookupMethod(type, METHOD_MISSING, { program }));
  return method && !isRubysFallback(method) ? method : undefined;
}

/** Whether a call that finds no method is sure to raise. */
export function hasNoFallback(type: Namespace, program: Program, moment?: Moment): boolean {
  const method = certain(lookupMethod(type, METHOD_MISSING, { program, moment }));
  return !!method && isRubysFallback(method);
}

/** Whether the method is private, and not even code that cannot be read may put a public one ahead of it. */
export function hasOnlyPrivate(type: Namespace, { owner, name, visibility }: Method, vantage: Vantage): boolean {
  if (visibility !== 'private') return false;
  const chain = chainOf(type, vantage.program);
  const ahead = chain.slice(
    0,
    chain.findIndex(({ namespace }) => namespace === owner),
  );
  return lookupMethodIn(ahead, name, vantage).is === 'absent';
}

/** How many arguments `method_missing` gets for the call: the name, and then the call's own. */
export function fallbackArgumentCount({ argumentCount }: CallFact): number | undefined {
  return argumentCount === undefined ? undefined : argumentCount + 1;
}

/** Whether the `respond_to?` of the owner, or for a module that of some includer, knows nothing of `method_missing`. */
export function deniesItsFallback(owner: Namespace, program: Program): boolean {
  if (owner.subject.form === 'proxy' || mayRespond(owner, program)) return false;
  const includers = kindOf(owner, program) === 'module' ? (descendantsOf(owner, program) ?? []) : [];
  return includers.length === 0 || includers.some((includer) => !mayRespond(includer, program));
}

function mayRespond(type: Namespace, program: Program): boolean {
  const { project } = program;
  const ancestors = chainOf(type, program).map(({ namespace }) => namespace);
  const isBasicObject = kindOf(type, program) === 'class' && !ancestors.includes(project.graph.object);
  return isBasicObject || ancestors.some((each) => isUnread(each, project) || mayDefineResponder(each, program));
}

function mayDefineResponder(namespace: Namespace, program: Program): boolean {
  const hasUnknownMixin = namespace.gaps.some(({ hides }) => hides === 'ancestors');
  const entries = [RESPOND_TO_MISSING, 'respond_to?'].flatMap((name) => namespace.methods.get(name) ?? []);
  return hasUnknownMixin || program.visible(namespace, entries).some(({ scope }) => scope.file.gem === undefined);
}

/** `Exception` holds a copy of `BasicObject`'s. */
function isRubysFallback({ owner, entry }: Method): boolean {
  return !entry && (owner.name === 'BasicObject' || owner.name === 'Exception');
}
