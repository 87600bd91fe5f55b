import { ThreadPool } from '../../../system/threads.js';
import type { BatchRequest, BatchResult, KnownBugs } from '../batch.js';
import type { Capabilities } from '../comparing/capabilities.js';
import type { PairNames } from '../comparing/pair.js';

const WORKER = new URL('./worker.js', import.meta.url);
/** A thread takes a second or two to load and warm up, so none starts before a campaign has used this much. */
const CPU_SECONDS_ALONE = 3;
const BATCHES_AHEAD_FOR_EACH_THREAD = 8;

export interface FuzzThreadSetup extends PairNames {
  capabilities: Capabilities;
}

function sizeOf({ shapes, patterns }: KnownBugs): number {
  return shapes.length + patterns.length;
}

/**
 * Runs batches ahead of a campaign, on the guess that those before them teach nothing new.
 * When one does, the rest are run again, so the results are those of one batch after another.
 */
export class BatchThreads {
  readonly #start = process.cpuUsage();
  readonly #pool: ThreadPool<BatchRequest, BatchResult>;
  readonly #ahead = new Map<number, Promise<BatchResult | undefined>>();
  #knownSize = 0;

  constructor(
    setup: FuzzThreadSetup,
    jobs: number,
    private readonly cpuSecondsAlone = CPU_SECONDS_ALONE,
  ) {
    this.#pool = new ThreadPool(WORKER, jobs, setup);
  }

  /** Gives nothing for a batch that the caller must run. `requestFor` gives nothing past the campaign's end. */
  async resultOf(
    request: BatchRequest,
    requestFor: (batch: number) => BatchRequest | undefined,
  ): Promise<BatchResult | undefined> {
    if (process.cpuUsage(this.#start).user / 1e6 >= this.cpuSecondsAlone) this.#pool.startAll();
    // What is known only ever grows.
    if (sizeOf(request.known) !== this.#knownSize) this.#ahead.clear();
    this.#knownSize = sizeOf(request.known);

    while (this.#ahead.size < this.#pool.readyCount * BATCHES_AHEAD_FOR_EACH_THREAD) {
      const next = requestFor(request.batch + this.#ahead.size);
      if (!next) break;
      const pending = this.#pool.run(next);
      // A batch that is run again is never awaited.
      pending.catch(() => {});
      this.#ahead.set(next.batch, pending);
    }
    const result = this.#ahead.get(request.batch);
    this.#ahead.delete(request.batch);
    return result;
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
