import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { BatchRequest, BatchResult, Known } from '../batch.js';
import type { Sight } from '../comparing/sight.js';

const WORKER = new URL('./worker.js', import.meta.url);
/** A thread takes a second or two to load and warm up, so none starts before a campaign has used this much. */
const CPU_SECONDS_ALONE = 3;
const BATCHES_AHEAD_FOR_EACH_THREAD = 8;

/** What a thread needs to open the same contest. Names are as on a command line. */
export interface Share {
  isa: string;
  profile: string | undefined;
  target: string;
  against: string;
  instructions: readonly string[] | undefined;
  sight: Sight;
}

interface Thread {
  worker: Worker;
  isReady: boolean;
  /** It answers in the order of asking. */
  waiting: ((result: BatchResult | undefined) => void)[];
}

function sizeOf({ shapes, patterns }: Known): number {
  return shapes.length + patterns.length;
}

/**
 * Runs batches ahead of a campaign, on the guess that those before them teach nothing new.
 * When one does, the rest are run again, so the results are those of one batch after another.
 */
export class Threads {
  readonly #start = process.cpuUsage();
  readonly #threads: Thread[] = [];
  readonly #ahead = new Map<number, Promise<BatchResult | undefined>>();
  #knownSize = 0;

  constructor(
    private readonly share: Share,
    private readonly jobs: number,
    private readonly cpuSecondsAlone = CPU_SECONDS_ALONE,
  ) {}

  /** Gives nothing for a batch that the caller must run. `requestFor` gives nothing past the campaign's end. */
  async resultOf(
    request: BatchRequest,
    requestFor: (batch: number) => BatchRequest | undefined,
  ): Promise<BatchResult | undefined> {
    if (this.#threads.length === 0) this.#startIfLong();
    // What is known only ever grows.
    if (sizeOf(request.known) !== this.#knownSize) this.#ahead.clear();
    this.#knownSize = sizeOf(request.known);

    const ready = this.#threads.filter(({ isReady }) => isReady);
    while (this.#ahead.size < ready.length * BATCHES_AHEAD_FOR_EACH_THREAD) {
      const next = requestFor(request.batch + this.#ahead.size);
      if (!next) break;
      const idlest = ready.reduce((best, each) => (each.waiting.length < best.waiting.length ? each : best));
      this.#ahead.set(next.batch, new Promise((resolve) => idlest.waiting.push(resolve)));
      idlest.worker.postMessage(next);
    }
    const result = this.#ahead.get(request.batch);
    this.#ahead.delete(request.batch);
    return result;
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map(({ worker }) => worker.terminate()));
  }

  #startIfLong(): void {
    if (process.cpuUsage(this.#start).user / 1e6 < this.cpuSecondsAlone || !existsSync(WORKER)) return;
    while (this.#threads.length < this.jobs) this.#threads.push(this.#startOne());
  }

  #startOne(): Thread {
    const worker = new Worker(WORKER, { workerData: this.share });
    const thread: Thread = { worker, isReady: false, waiting: [] };
    worker.on('message', (message: BatchResult | 'ready') => {
      if (message === 'ready') thread.isReady = true;
      else thread.waiting.shift()?.(message);
    });
    // What a thread leaves undone is done by the caller, where any error can be reported.
    worker.on('error', () => {});
    worker.on('exit', () => {
      thread.isReady = false;
      for (const giveUp of thread.waiting.splice(0)) giveUp(undefined);
    });
    return thread;
  }
}
