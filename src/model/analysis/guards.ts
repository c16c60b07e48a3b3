import { literalText } from '../../facts/value.ts';
import { isTest } from '../scopes/layout.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { causeOf, exitsBefore } from '../scopes/site.ts';

const CATCH_ALL = ['StandardError', 'Exception', '*'];
const ASKS_FOR_METHOD = /^respond_to\?$|method_defined\?$/;
const EXPECTS_FAILURE = /^(?:assert|refute|expect|lambda|proc)|raise/;

/** Whether the site runs only after asking if a constant or a method exists: in a branch, or past an early exit. */
export function isProbed(site: Site, about: 'constant' | 'method'): boolean {
  const asks = ({ fact }: Scope): boolean => {
    return fact.is === 'branch' && (fact.probes === about || fact.probes === 'both' || fact.probes === 'operand');
  };
  const isGuarded = site.scope.closest((scope) => {
    if (asks(scope)) return true;
    return exitsBefore(scope, site.at.start).some((exit) => scope.table.get(exit.scope).closest(asks));
  });
  const cause = causeOf(site);
  return isGuarded !== undefined || (cause !== site && isProbed(cause, about));
}

/** Whether a branch around the site may depend, through a variable or a helper, on its file's asking for the method. */
export function mayFollowProbe(site: Site, name: string): boolean {
  const { scope, at } = causeOf(site);
  if (!scope.closest(({ fact }) => fact.is === 'branch')) return false;
  return scope.file.uses().calls.some((call) => {
    const asks = ASKS_FOR_METHOD.test(call.name) && (!call.firstArgument || literalText(call.firstArgument) === name);
    return asks && (call.start < at.start || scope.file.scopes.get(call.scope).timing === 'later');
  });
}

/** Whether a `rescue`, or a test's expectation, around the site catches one of the errors. */
export function isRescued({ scope: inner }: Site, ...errors: readonly string[]): boolean {
  for (let scope: Scope | undefined = inner; scope; scope = scope.parent) {
    const { fact, block } = scope;
    if (fact.is === 'protected' && fact.catches.some((name) => errors.includes(name) || CATCH_ALL.includes(name)))
      return true;
    if (fact.is === 'block' && (block?.catches || (isTest(inner.file) && EXPECTS_FAILURE.test(fact.call.name))))
      return true;
    if (fact.is === 'def') return false;
  }
  return false;
}

/** Whether a `rescue` around the site names one of the errors itself. */
export function isRescuedByName({ scope }: Site, ...errors: readonly string[]): boolean {
  const names = ({ fact }: Scope): boolean =>
    fact.is === 'protected' && fact.catches.some((each) => errors.includes(each));
  return scope.closest((each) => each === scope.frame || names(each)) !== scope.frame;
}

/** Whether the sites stand in different arms of one `if` or `case`. */
export function excludeEachOther(one: Site, other: Site): boolean {
  if (one.scope.file !== other.scope.file) return false;
  return !!one.scope.closest(({ fact: arm }) => {
    if (arm.is !== 'branch') return false;
    return !!other.scope.closest(
      ({ fact }) => fact.is === 'branch' && fact.group === arm.group && fact.arm !== arm.arm,
    );
  });
}
