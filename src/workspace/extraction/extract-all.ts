import { availableParallelism } from 'node:os';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { optional } from '../paths.ts';
import { queueJobs, takeJobs, totalSize } from './job-queue.ts';
import { packFacts, type Extraction } from './pack-facts.ts';
import { sharedParser } from './shared-parser.ts';
import { ExtractionThread } from './thread.ts';

/** A thread takes about as long to start as this much source takes to extract. */
const BYTES_PER_THREAD = 400_000;
/** Each thread holds a parser and a heap of its own. */
const MAX_DEFAULT_JOBS = 4;
const BREATHE_MS = 100;

/** Extracts on this thread and, when there is enough to do, on up to `jobs - 1` others. Keeps the order. */
export async function extractAll(
  contents: readonly Uint8Array[],
  jobs: number | undefined,
  onExtracted: () => void,
): Promise<Extraction[]> {
  const queue = queueJobs(contents);
  const workerCount = threadCount(contents, jobs) - 1;
  const threads = Array.from({ length: workerCount }).flatMap(
    (_, index) => optional(() => new ExtractionThread(queue, index === 0 ? 'large' : 'small')) ?? [],
  );
  const results = new Map<number, Extraction>();
  const record = (index: number, extraction: Extraction): void => {
    results.set(index, extraction);
    onExtracted();
  };
  const collect = (): void => {
    for (const thread of threads) for (const posting of thread.received()) record(...posting);
  };

  try {
    const parser = await sharedParser();
    let lastBreath = Date.now();
    for (const [index, content] of takeJobs(queue, 'small')) {
      record(index, packFacts(parser, content));
      if (Date.now() - lastBreath < BREATHE_MS) continue;
      collect();
      // Lets timers and signal handlers run.
      await setImmediate();
      lastBreath = Date.now();
    }
    for (collect(); results.size < contents.length && threads.some(({ isRunning }) => isRunning); collect()) {
      await setTimeout(1);
    }
    return contents.map((content, index) => results.get(index) ?? packFacts(parser, content));
  } finally {
    for (const thread of threads) thread.stop();
  }
}

export function threadCount(contents: readonly Uint8Array[], jobs: number | undefined): number {
  const worthwhile = Math.min(Math.floor(totalSize(contents) / BYTES_PER_THREAD), contents.length);
  return Math.max(1, Math.min(worthwhile, jobs ?? Math.min(availableParallelism(), MAX_DEFAULT_JOBS)));
}
