import type { Finding } from '../api.ts';

/** Editors send what was typed in their last 150 ms or so as one change. */
const LONGEST_KEYSTROKE = 4;

/** Ruby takes the first word of the next line for the name that must follow these. */
const AWAITS_NAME = /^[^#]*(?:[^.]\.|::|\s<|(?<![\w.:])(?:def|class|module|alias))$/;

/** `dangling` is a keystroke that leaves its line waiting for a name. */
export type ChangeKind = 'keystroke' | 'dangling' | 'other';

/**
 * A keystroke is typing within a line, so that a name may be half written: a few new characters, or a deletion. A line
 * break is none, nor is a paste. Once typing is under way, a busy editor may send many keys as one.
 */
export function kindOfChange(before: string, after: string, isUnderWay: boolean): ChangeKind {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const cursor = after.length - tail;
  const [removed, added] = [before.slice(head, before.length - tail), after.slice(head, cursor)];
  if (removed.includes('\n')) return 'other';
  const isKeystroke = !added.includes('\n') && (isUnderWay || added.length <= LONGEST_KEYSTROKE);
  const endsLine = isKeystroke ? /^[ \t]*(?:[\r\n]|$)/.test(after.slice(cursor)) : added.trim() === '';
  if (endsLine && AWAITS_NAME.test(lastLineOf(after.slice(0, cursor).trimEnd()))) return 'dangling';
  return isKeystroke ? 'keystroke' : 'other';
}

function lastLineOf(text: string): string {
  return text.slice(text.lastIndexOf('\n') + 1);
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
