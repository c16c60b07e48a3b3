import { workerData } from 'node:worker_threads';
import { loadParser } from '../syntax/parser.ts';
import { POSTED, takeJobs } from './extraction/job-queue.ts';
import { packFacts } from './extraction/pack-facts.ts';
import type { Posting, ThreadData } from './extraction/thread.ts';

const { queue, from, port } = workerData as ThreadData;

void loadParser().then((parser) => {
  for (const [index, content] of takeJobs(queue, from)) {
    port.postMessage([index, packFacts(parser, content)] satisfies Posting);
    Atomics.add(queue.counters, POSTED, 1);
    Atomics.notify(queue.counters, POSTED);
  }
});
