import { doubtSource } from './doubts.ts';
import { matchesName } from './gap-names.ts';
import type { DoubtSource } from './search.ts';

export const methodDoubtsOf: DoubtSource = doubtSource('near', (gap) => {
  const { reason, hides, does, isRemote } = gap;
  if (hides === 'constants') return undefined;
  const weight = does === 'removed' || does === 'undefined' ? 'removal' : isRemote ? 'remote' : 'near';
  return { reason, site: gap, weigh: (name) => (matchesName(gap, name) === false ? undefined : weight) };
});
