import type { Target } from '../graph/context.ts';
import type { Site } from '../scopes/scope.ts';
import { alwaysRuns, causeOf } from '../scopes/site.ts';

/** Whether the statement has taken effect on the target wherever that target exists. */
export function isCertainFor({ namespace, isExact }: Target, site: Site): boolean {
  if (!isExact) return false;
  if (alwaysRuns(site)) return true;
  // A class that is itself defined under a condition has all that its only body gives it.
  const { definitions, builtin } = namespace.subject;
  const [only, more] = definitions;
  if (!only || more || builtin) return false;
  if (only.at === site.at) return true;
  const body = causeOf(site).scope.closest(
    ({ fact }) => fact === only.fact || (fact.is === 'block' && fact.call.end === only.at.end),
  );
  return body?.file === only.scope.file && alwaysRuns(site, body);
}
