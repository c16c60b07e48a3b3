import { closest, distance } from 'fastest-levenshtein';

/** A sentence to append to a message, with its leading space; empty when no candidate is near. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  if (candidates.length === 0) return '';
  const lower = word.toLowerCase();
  const nearest = closest(lower, candidates);
  const isNear = distance(lower, nearest) <= Math.max(2, nearest.length / 3);
  const match = isNear ? nearest : candidates.find((candidate) => lower.length > 3 && candidate.includes(lower));
  return match === undefined ? '' : ` Did you mean \`${match}\`?`;
}
