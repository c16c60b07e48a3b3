/** Files to extract, in memory that all threads share. Each thread takes the next, so none waits for another. */
export interface JobQueue {
  readonly bytes: Uint8Array;
  readonly jobs: readonly { readonly index: number; readonly start: number; readonly end: number }[];
  /** At `TAKEN` and `POSTED`. */
  readonly counters: Int32Array;
}

const TAKEN = 0;
export const POSTED = 1;

export function queueJobs(contents: readonly Uint8Array[]): JobQueue {
  const bytes = new Uint8Array(new SharedArrayBuffer(totalSize(contents)));
  let end = 0;
  const jobs = contents.map((content, index) => {
    const start = end;
    bytes.set(content, start);
    end += content.length;
    return { index, start, end };
  });
  // Largest first, so that the threads finish together.
  jobs.sort((a, b) => b.end - b.start - (a.end - a.start));
  return { bytes, jobs, counters: new Int32Array(new SharedArrayBuffer(8)) };
}

export function* takeJobs({ bytes, jobs, counters }: JobQueue): Iterable<[index: number, content: Uint8Array]> {
  for (let job; (job = jobs[Atomics.add(counters, TAKEN, 1)]);) yield [job.index, bytes.slice(job.start, job.end)];
}

export function totalSize(contents: readonly Uint8Array[]): number {
  return contents.reduce((sum, content) => sum + content.length, 0);
}
