// What a check reads of the project's files beyond their outlines, so that an edit of a body voids few findings.
import type { Uses } from '../../facts/file-facts.ts';
import { hashOfName } from '../../facts/name-hash.ts';

/** A part of one file, a name that some file was found to lack, or all that one result rests on. */
export type Read = number | readonly Read[];

/** Of the check that is running, if it is being recorded. */
let log: Read[] | undefined;
/** What stands before this place in the log is no part of the result that was begun last. */
let lastMark = 0;
let checks = 0;

export function isRecording(): boolean {
  return log !== undefined;
}

/** Tells the log of one check from another's. */
export function checkNumber(): number {
  return checks;
}

/** Gives the numbers of all that `check` read. Every question to a project must be recorded, or none. */
export function recordReads(check: () => void): Int32Array {
  const reads: Read[] = (log = []);
  lastMark = 0;
  checks += 1;
  try {
    check();
  } finally {
    log = undefined;
  }
  const numbers: number[] = [];
  const reached = new Set(reads);
  for (const read of reached) {
    if (typeof read === 'number') numbers.push(read);
    else for (const part of read) reached.add(part);
  }
  return Int32Array.from(numbers);
}

export function noteRead(read: Read): void {
  if (log && (log.length === lastMark || log[log.length - 1] !== read)) log.push(read);
}

/** Gives the place in the log where the work on a result begins. */
export function markLog(): number {
  return (lastMark = log?.length ?? 0);
}

export function readsSince(place: number): Read | undefined {
  if (!log || log.length === place) return undefined;
  return log.length === place + 1 ? log[place] : [...new Set(log.slice(place))];
}

/** `text` is what a finding's related place counts in. Two parts may share a number, which costs only time. */
export type Part = keyof Uses | 'rootNames' | 'text';

const partNumbers = new Map<string, number>();

export function numberOfPart(fileNumber: number, part: Part): number {
  let number = partNumbers.get(part);
  if (number === undefined) partNumbers.set(part, (number = hashOfName(part)));
  return fileNumber ^ number;
}

export function numberOfFile(path: string): number {
  return hashOfName(path.replaceAll(':', ''));
}

/** Uses that note each part that is read. They hold none, so that the workspace can let those go. */
export function watchedUses(path: string, uses: () => Uses): Uses {
  const fileNumber = numberOfFile(path);
  return new Proxy({} as Uses, {
    get(_, part: keyof Uses) {
      noteRead(numberOfPart(fileNumber, part));
      return uses()[part];
    },
  });
}
