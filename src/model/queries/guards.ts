import type { Scope } from '../scope.ts';
import { causeOf, exitsBefore, type Site } from '../site.ts';

const CATCH_ALL = ['StandardError', 'Exception', '*'];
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

/** Whether a `rescue`, or a test's expectation, around the site catches one of the errors. */
export function isRescued({ scope: inner }: Site, ...errors: readonly string[]): boolean {
  const isTest = inner.file.role === 'test' || inner.file.role === 'support';
  for (let scope: Scope | undefined = inner; scope; scope = scope.parent) {
    const { fact, block } = scope;
    if (fact.is === 'protected' && fact.catches.some((name) => errors.includes(name) || CATCH_ALL.includes(name)))
      return true;
    if (fact.is === 'block' && (block?.catches || (isTest && EXPECTS_FAILURE.test(fact.call.name)))) return true;
    if (fact.is === 'def') return false;
  }
  return false;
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
