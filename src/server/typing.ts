import type { Finding } from '../api.ts';

/** Editors send what was typed in their last 150 ms or so as one change. */
const LONGEST_KEYSTROKE = 4;

/**
 * Whether a change looks like typing within a line, so that a name may be half written: a few new characters, or a
 * deletion. A line break does not, nor does a paste. Once typing is under way, a busy editor may send many keys as one.
 */
export function isKeystroke(before: string, after: string, isUnderWay = false): boolean {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [removed, added] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  return (isUnderWay || added.length <= LONGEST_KEYSTROKE) && !`${removed}${added}`.includes('\n');
}

/** Those of the findings that are on show already. A message holds no line number, so it survives moved code. */
export function alreadyShown<Kind extends Finding>(findings: readonly Kind[], shown: readonly Finding[]): Kind[] {
  const keyOf = ({ rule, message }: Finding): string => `${rule} ${message}`;
  const left = new Map<string, number>();
  for (const key of shown.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return findings.filter((finding) => {
    const count = left.get(keyOf(finding)) ?? 0;
    left.set(keyOf(finding), count - 1);
    return count > 0;
  });
}
