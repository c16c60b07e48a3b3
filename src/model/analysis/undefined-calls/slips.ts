import { distance } from 'fastest-levenshtein';

const MIN_LENGTH = 3;
const MIN_LENGTH_FOR_TWO_SLIPS = 12;
const MIN_WORD_FOR_GAP = 6;
const MIN_WORD_FOR_CHANGE = 9;

/**
 * Whether one name is the other with a letter added, dropped, changed or swapped. A long name may have two of those.
 */
export function isSlipOf(written: string, meant: string): boolean {
  const shorter = Math.min(written.length, meant.length);
  const allowed = shorter >= MIN_LENGTH_FOR_TWO_SLIPS ? 2 : 1;
  if (written === meant || Math.abs(written.length - meant.length) > allowed) return false;
  if (Math.max(written.length, meant.length) < MIN_LENGTH) return false;
  if (!hasMostLettersOf(written, meant, allowed)) return false;
  // `line1` and `line2` are two names.
  const isNumbered = written.replace(/\d+/g, '') === meant.replace(/\d+/g, '');
  return !isNumbered && (distance(written, meant) <= allowed || isSwapOf(written, meant));
}

/** Far cheaper than a distance: each slip brings at most one letter that the other name lacks. */
function hasMostLettersOf(written: string, meant: string, slips: number): boolean {
  let [letters, strange] = [0, 0];
  for (let at = 0; at < meant.length; at++) letters |= 1 << meant.charCodeAt(at);
  for (let at = 0; at < written.length && strange <= slips; at++)
    if (!(letters & (1 << written.charCodeAt(at)))) strange++;
  return strange <= slips;
}

/**
 * Whether a slip is of a kind that seldom gives another word, as `mount` for `count` or `encoded` for `encode` does:
 * letters are swapped or doubled, or the slip is inside a long word.
 */
export function isUnlikelyWord(written: string, meant: string): boolean {
  if (isSwapOf(written, meant)) return true;
  let [head, tail] = [0, 0];
  const shorter = Math.min(written.length, meant.length);
  while (head < shorter && written[head] === meant[head]) head += 1;
  while (head + tail < shorter && written.at(-1 - tail) === meant.at(-1 - tail)) tail += 1;
  const [extra, lost] = [written.slice(head, written.length - tail), meant.slice(head, meant.length - tail)];
  if (!/^[a-z]*$/.test(extra + lost)) return false;
  const [before, after] = [
    /[a-z]*$/.exec(written.slice(0, head))![0],
    /^[a-z]*/.exec(written.slice(written.length - tail))![0],
  ];
  if (lost === '' && extra.length === 1 && before.endsWith(extra) && (after !== '' || before.length > 3)) return true;
  const least = extra === '' || lost === '' ? MIN_WORD_FOR_GAP : MIN_WORD_FOR_CHANGE;
  return before.length > 1 && after !== '' && before.length + lost.length + after.length >= least;
}

/** The nearest of the candidates that the name is a slip of. */
export function nearestSlip(written: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  const rank = (name: string): number => (isSwapOf(written, name) ? 1 : distance(written, name));
  for (const candidate of candidates) {
    if (!isSlipOf(written, candidate)) continue;
    if (best === undefined || rank(candidate) < rank(best) || (rank(candidate) === rank(best) && candidate < best))
      best = candidate;
  }
  return best;
}

function isSwapOf(one: string, other: string): boolean {
  if (one.length !== other.length) return false;
  let at = 0;
  while (at < one.length && one[at] === other[at]) at += 1;
  return one[at] === other[at + 1] && one[at + 1] === other[at] && one.slice(at + 2) === other.slice(at + 2);
}
