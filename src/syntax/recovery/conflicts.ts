import type { ParseProblem } from '../../facts/file-facts.ts';
import type { Span } from '../../facts/span.ts';

export interface Conflict extends ParseProblem {
  /** All but the first side, which stays so that the keywords around it still pair up. */
  readonly surplus: readonly Span[];
}

const MARKER = /^(?:<{7}|\|{7}|={7}|>{7})(?: .*)?$/gm;

export function findConflicts(text: string): Conflict[] {
  const conflicts: Conflict[] = [];
  let opener: Span | undefined;
  let divider: number | undefined;
  for (const { 0: marker, index: start } of text.matchAll(MARKER)) {
    const end = start + marker.length;
    if (marker.startsWith('<')) [opener, divider] = [{ start, end }, undefined];
    else if (!marker.startsWith('>')) divider ??= start;
    else if (opener && divider !== undefined) {
      const surplus = [opener, { start: divider, end }];
      conflicts.push({ start: opener.start, end, message: 'it holds an unresolved merge conflict', surplus });
      opener = undefined;
    }
  }
  return conflicts;
}
