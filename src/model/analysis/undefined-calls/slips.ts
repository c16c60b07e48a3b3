import { distance } from 'fastest-levenshtein';

const MAX_SLIPS = 2;
const MIN_LENGTH = 3;
const MIN_LENGTH_FOR_TWO_SLIPS = 12;
const MIN_WORD_FOR_GAP = 6;
const MIN_WORD_FOR_CHANGE = 9;

/**
 * Whether one name is the other with a letter added, dropped, changed or swapped. A long name may have two of those.
 */
export function isSlipOf(written: string, meant: string): boolean {
  const shorter = Math.min(written.length, meant.length);
  const allowed = slipsAllowedIn(shorter);
  if (written === meant || Math.abs(written.length - meant.length) > allowed) return false;
  if (Math.max(written.length, meant.length) < MIN_LENGTH) return false;
  // Far cheaper than a distance: each slip brings at most one letter that the other name lacks.
  if (!hasFewBits(lettersAsBits(written) & ~lettersAsBits(meant), allowed)) return false;
  // `line1` and `line2` are two names.
  const isNumbered = written.replace(/\d+/g, '') === meant.replace(/\d+/g, '');
  return !isNumbered && (distance(written, meant) <= allowed || isSwapOf(written, meant));
}

/**
 * Whether a slip is of a kind that seldom gives another word, as `mount` for `count` or `encoded` for `encode` does:
 * letters are swapped or doubled, or the slip is inside a long word.
 */
export function isUnlikelyWord(written: string, meant: string): boolean {
  if (isSwapOf(written, meant) || (meant.includes('_') && written.toLowerCase() === meant)) return true;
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

/** Many names, by length and with their letters as bits, so that few need comparing with a written one. */
export class SlipIndex {
  private readonly namesByLength: string[][] = [];
  /** Filled for a length when it is first asked about. */
  private readonly lettersByLength: number[][] = [];

  constructor(...lists: Iterable<string>[]) {
    for (const names of lists) for (const name of names) (this.namesByLength[name.length] ??= []).push(name);
  }

  namesNear(written: string): string[] {
    const own = lettersAsBits(written);
    const slips = slipsAllowedIn(written.length);
    const near: string[] = [];
    for (let length = written.length - slips; length <= written.length + slips; length++) {
      const names = this.namesByLength[length] ?? [];
      const letters = (this.lettersByLength[length] ??= names.map(lettersAsBits));
      near.push(...names.filter((name, at) => hasFewBits(own & ~letters[at]!, slips) && isSlipOf(written, name)));
    }
    return near;
  }
}

function slipsAllowedIn(length: number): number {
  return length >= MIN_LENGTH_FOR_TWO_SLIPS ? MAX_SLIPS : 1;
}

function lettersAsBits(name: string): number {
  let letters = 0;
  for (let at = 0; at < name.length; at++) letters |= 1 << name.charCodeAt(at);
  return letters;
}

function hasFewBits(bits: number, most: number): boolean {
  let rest = bits;
  for (let count = 0; count < most; count++) rest &= rest - 1;
  return rest === 0;
}

function isSwapOf(one: string, other: string): boolean {
  if (one.length !== other.length) return false;
  let at = 0;
  while (at < one.length && one[at] === other[at]) at += 1;
  return one[at] === other[at + 1] && one[at + 1] === other[at] && one.slice(at + 2) === other.slice(at + 2);
}
