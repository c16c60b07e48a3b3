import { projectOf } from '../lookup/project.ts';
import type { Site } from '../scopes/scope.ts';
import { alwaysRuns, causeOf, momentOf, stageBlockOf, stagedMomentOf, surelyRuns } from '../scopes/site.ts';

/** In which of the runs that load both an order must hold: in all, or in that of some entry point. */
export type Quantifier = 'every-run' | 'some-entry-point';

/** Whether `first` is reached before `second`, in loading or in booting, whether or not a condition lets it run. */
export function comesBefore(first: Site, second: Site, runs: Quantifier = 'every-run'): boolean {
  const [one, other] = [first, second].map((site) => momentOf(site) ?? stagedMomentOf(site));
  if (!one || !other) return false;
  const { loadOrder } = projectOf(first.scope.file);
  return loadOrder.precedes(one, other) || (runs !== 'every-run' && loadOrder.precedesFromAnEntryPoint(one, other));
}

/** Whether `first` has surely run by the time that `second` does. */
export function hasRunBefore(first: Site, second: Site, runs?: Quantifier): boolean {
  const [one, other] = [causeOf(first), causeOf(second)];
  const shared = one.scope.closest((scope) => other.scope.isWithin(scope));
  if (shared && alwaysRuns(first, shared) && one.at.start < other.at.start) return true;
  if (shared && stageBlockOf(first) === stageBlockOf(second)) return false;
  return surelyRuns(first) && comesBefore(first, second, runs);
}
