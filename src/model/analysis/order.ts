import { projectOf } from '../lookup/project.ts';
import type { Site } from '../scopes/scope.ts';
import { alwaysRuns, causeOf, momentOf } from '../scopes/site.ts';

/** Whether `first` is loaded before `second`, whether or not a condition lets it run. */
export function comesBefore(first: Site, second: Site): boolean {
  const [one, other] = [momentOf(first), momentOf(second)];
  return !!one && !!other && projectOf(first.scope.file).loadOrder.precedes(one, other);
}

/** Whether `first` has surely run by the time that `second` does. */
export function hasRunBefore(first: Site, second: Site): boolean {
  const inner = causeOf(second).scope;
  const shared = causeOf(first).scope.closest((scope) => inner.isWithin(scope));
  if (!alwaysRuns(first, shared)) return false;
  return shared ? causeOf(first).at.start < causeOf(second).at.start : comesBefore(first, second);
}
