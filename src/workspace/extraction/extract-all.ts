import { availableParallelism } from 'node:os';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { optional } from '../disk/paths.ts';
import { queueJobs, takeJobs, totalSize } from './job-queue.ts';
import { packFacts, type Extraction } from './pack-facts.ts';
import { sharedParser } from './shared-parser.ts';
import { ExtractionThread } from './thread.ts';

export interface ExtractionOptions {
  readonly jobs: number | undefined;
  /** What this thread has to do anyway, and does while the others start: unpacking so many bytes of facts. */
  readonly meanwhile: { readonly bytes: number; run(): void };
  onExtracted(): void;
}

/** A thread takes about as long to start as this much source takes to extract, */
const SOURCE_BYTES_PER_THREAD = 400_000;
/** or as this many bytes of facts take to unpack. */
const FACT_BYTES_PER_THREAD = 6_000_000;
/** Each thread holds a parser and a heap of its own. */
const MAX_DEFAULT_JOBS = 4;
const BREATHE_MS = 100;

/** Extracts on this thread and, when there is enough to do, on up to `jobs - 1` others. Keeps the order. */
export async function extractAll(contents: readonly Uint8Array[], options: ExtractionOptions): Promise<Extraction[]> {
  const queue = queueJobs(contents);
  const threads = Array.from({ length: threadCount(contents, options.meanwhile.bytes, options.jobs) - 1 }).flatMap(
    (_, index) => optional(() => new ExtractionThread(queue, index === 0 ? 'large' : 'small')) ?? [],
  );
  const results = new Map<number, Extraction>();
  const record = (index: number, extraction: Extraction): void => {
    results.set(index, extraction);
    options.onExtracted();
  };
  const extractHere = async (index: number, content: Uint8Array): Promise<void> =>
    record(index, packFacts(await sharedParser(), content));
  const collect = (): void => {
    for (const thread of threads) for (const posting of thread.received()) record(...posting);
  };

  try {
    options.meanwhile.run();
    let lastBreath = Date.now();
    for (const job of takeJobs(queue, 'small')) {
      await extractHere(...job);
      if (Date.now() - lastBreath < BREATHE_MS) continue;
      collect();
      // Lets timers and signal handlers run.
      await setImmediate();
      lastBreath = Date.now();
    }
    for (collect(); results.size < contents.length && threads.some(({ isRunning }) => isRunning); collect()) {
      await setTimeout(1);
    }
    // A thread that failed leaves the file that it had taken.
    for (const [index, content] of contents.entries()) if (!results.has(index)) await extractHere(index, content);
    return contents.map((_, index) => results.get(index)!);
  } finally {
    for (const thread of threads) thread.stop();
  }
}

/** This thread included. */
export function threadCount(contents: readonly Uint8Array[], bytesToUnpack: number, jobs: number | undefined): number {
  const forSource = Math.min(Math.floor(totalSize(contents) / SOURCE_BYTES_PER_THREAD), contents.length);
  const worthwhile = Math.max(forSource, bytesToUnpack > FACT_BYTES_PER_THREAD ? 2 : 1);
  return worthwhile === 1 ? 1 : Math.min(worthwhile, jobs ?? Math.min(availableParallelism(), MAX_DEFAULT_JOBS));
}
