/** Files to extract, in memory that all threads share. Each thread takes the next, so none waits for another. */
export interface JobQueue {
  readonly bytes: Uint8Array;
  /** Smallest first. */
  readonly jobs: readonly { readonly index: number; readonly start: number; readonly end: number }[];
  /** At `TAKEN`, `TAKEN_SMALL` and `POSTED`. */
  readonly counters: Int32Array;
}

const TAKEN = 0;
const TAKEN_SMALL = 1;
export const POSTED = 2;

/**
 * A parser keeps the memory that its largest file needed, which can be hundreds of megabytes. So one worker alone
 * starts from the large end, and gives that memory back when it ends.
 */
export type QueueEnd = 'small' | 'large';

export function queueJobs(contents: readonly Uint8Array[]): JobQueue {
  const bytes = new Uint8Array(new SharedArrayBuffer(totalSize(contents)));
  let end = 0;
  const jobs = contents.map((content, index) => {
    const start = end;
    bytes.set(content, start);
    end += content.length;
    return { index, start, end };
  });
  jobs.sort((a, b) => a.end - a.start - (b.end - b.start));
  return { bytes, jobs, counters: new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT)) };
}

export function* takeJobs(
  { bytes, jobs, counters }: JobQueue,
  from: QueueEnd,
): Iterable<[index: number, content: Uint8Array]> {
  let largest = jobs.length;
  while (Atomics.add(counters, TAKEN, 1) < jobs.length) {
    const { index, start, end } = jobs[from === 'large' ? --largest : Atomics.add(counters, TAKEN_SMALL, 1)]!;
    yield [index, bytes.slice(start, end)];
  }
}

export function totalSize(contents: readonly Uint8Array[]): number {
  return contents.reduce((sum, content) => sum + content.length, 0);
}
