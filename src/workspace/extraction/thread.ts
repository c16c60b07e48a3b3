import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { workerPath } from '../../assets.ts';
import { POSTED, queueJobs, type JobQueue, type QueueEnd } from './job-queue.ts';
import type { Extraction } from './pack-facts.ts';

export interface ThreadData {
  readonly queue: JobQueue;
  readonly from: QueueEnd;
  readonly port: MessagePort;
}

export type Posting = [index: number, extraction: Extraction];

const PATIENCE_MS = 120_000;

/** A worker thread that extracts files from a queue until it is empty. */
export class ExtractionThread {
  /** False once the thread has ended, well or not. */
  isRunning = true;
  private readonly worker: Worker;
  private readonly port: MessagePort;

  constructor(queue: JobQueue, from: QueueEnd) {
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadData = { queue, from, port: port2 };
    this.port = port1;
    this.worker = new Worker(workerPath(), { workerData, transferList: [port2], execArgv: [] });
    // Files that a failed thread leaves are noticed by their absence.
    this.worker.on('error', () => undefined).on('exit', () => (this.isRunning = false));
  }

  *received(): Iterable<Posting> {
    for (let posted; (posted = receiveMessageOnPort(this.port));) yield posted.message as Posting;
  }

  stop(): void {
    this.port.close();
    void this.worker.terminate();
  }
}

/** For callers that cannot await, since a parser cannot be loaded on this thread without doing so. */
export function extractBlocking(contents: readonly Uint8Array[]): Posting[] {
  const queue = queueJobs(contents);
  const thread = new ExtractionThread(queue, 'large');
  try {
    for (let posted; (posted = Atomics.load(queue.counters, POSTED)) < contents.length;) {
      if (Atomics.wait(queue.counters, POSTED, posted, PATIENCE_MS) === 'timed-out') break;
    }
    return [...thread.received()];
  } finally {
    thread.stop();
  }
}
