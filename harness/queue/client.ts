import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { type Connection, connect, PREFIX, QUEUE_NAME, reasonOf } from './connection.js';
import { hashOf, type LocalFile, VERSION, withoutSources } from './content.js';
import type { JobDefinition, QueueEntry, Reply } from './model.js';
import { workerVersions } from './presence.js';
import { CONTENT_SECONDS, ContentStore } from './store.js';
import { QueueWatchdog } from './watchdog.js';

const POLL_MILLISECONDS = 50;
const RENEW_MILLISECONDS = (CONTENT_SECONDS * 1000) / 6;
/** Enough that no worker idles, and few enough that Redis never holds a whole class. */
const JOBS_A_WORKER = 2;
const SPARE_JOBS = 2;
/** What a killed sender leaves is kept so long, for when it resumes. */
const UNCLAIMED = { age: 3600 };

export interface QueueOptions {
  url: string;
  /** How long to go on with no worker, or with no server. */
  waitSeconds: number;
  tell(text: string): void;
}

interface Pending {
  hashes: readonly string[];
  reply: Promise<Reply<unknown>>;
  settle(reply: Reply<unknown>): void;
  /** Whether its files and its queue entry have all been sent. */
  isQueued: boolean;
}

function inWords(failedReason: string): string {
  const killsWorkers = failedReason.includes('stalled more than');
  return killsWorkers ? 'every worker that took this job died, so it was given up' : failedReason;
}

/** Hands jobs of any kind to workers. A job's id is the hash of its content, so sending it twice does it once. */
export class QueueClient {
  readonly #connection: Connection;
  readonly #queue: Queue<QueueEntry>;
  readonly #store: ContentStore;
  readonly #watchdog: QueueWatchdog;
  readonly #pending = new Map<string, Pending>();
  #workers = 0;
  /** Why no job can be done any more. */
  #failure: string | undefined;
  readonly #givenUp: Promise<void>;

  private constructor(connection: Connection, options: QueueOptions) {
    const { bull, redis } = connection;
    this.#connection = connection;
    this.#queue = new bull.Queue(QUEUE_NAME, { connection: redis, prefix: PREFIX });
    this.#queue.on('error', () => {});
    this.#store = new ContentStore(redis);
    this.#watchdog = new QueueWatchdog(options, () => redis.status === 'ready');
    this.#givenUp = this.#watchdog.failure.then((failure) => this.#giveUp(failure));
    this.#poll().catch((error: unknown) =>
      this.#watchdog.fail(`the Redis server failed: ${reasonOf(error)}`),
    );
  }

  static async open(options: QueueOptions): Promise<QueueClient> {
    return new QueueClient(await connect(options.url), options);
  }

  /** How many jobs it is worth having under way. */
  get width(): number {
    return this.#workers * JOBS_A_WORKER + SPARE_JOBS;
  }

  /** Resolves once the files have been sent. Whatever goes wrong, the reply says so: neither promise rejects. */
  async send<Output>(
    kind: string,
    input: unknown,
    folders: Readonly<Record<string, readonly LocalFile[]>>,
  ): Promise<{ reply: Promise<Reply<Output>> }> {
    while (this.#pending.size >= this.width && this.#failure === undefined) await sleep(POLL_MILLISECONDS);
    if (this.#failure !== undefined) return { reply: Promise.resolve({ failure: this.#failure }) };
    const listed = Object.entries(folders).map(([name, files]) => [name, withoutSources(files)]);
    const job: JobDefinition = { kind, input, folders: Object.fromEntries(listed) };
    const json = Buffer.from(JSON.stringify(job));
    const id = hashOf(json);
    const files = Object.values(folders).flat();
    let pending = this.#pending.get(id);
    if (!pending) {
      pending = this.#expect(id, [id, ...files.flatMap(({ pieces }) => pieces)]);
      await Promise.race([this.#enqueue(id, json, files, pending), pending.reply]);
    }
    return { reply: pending.reply as Promise<Reply<Output>> };
  }

  /** Withdraws the jobs that no worker has started. */
  async close(): Promise<void> {
    this.#watchdog.fail('the run ended');
    await this.#givenUp;
    await Promise.race([this.#queue.close(), sleep(1000, undefined, { ref: false })]);
    this.#connection.redis.disconnect();
  }

  #expect(id: string, hashes: readonly string[]): Pending {
    let settle: Pending['settle'] = () => {};
    const reply = new Promise<Reply<unknown>>((resolve) => {
      settle = (given): void => {
        this.#pending.delete(id);
        resolve(given);
      };
    });
    const pending = { hashes, reply, settle, isQueued: false };
    this.#pending.set(id, pending);
    return pending;
  }

  async #enqueue(id: string, json: Buffer, files: readonly LocalFile[], pending: Pending): Promise<void> {
    try {
      await this.#store.putFiles(files);
      await this.#store.put(json);
      // A failure that an earlier run left is tried again. A result that it left is taken.
      if ((await this.#queue.getJobState(id)) === 'failed') await this.#queue.remove(id);
      await this.#add(id);
      pending.isQueued = true;
    } catch (error) {
      pending.settle({ failure: `the job could not be sent to the Redis server: ${reasonOf(error)}` });
    }
  }

  async #add(id: string): Promise<void> {
    const options = { jobId: id, removeOnComplete: UNCLAIMED, removeOnFail: UNCLAIMED };
    await this.#queue.add('job', { version: VERSION, order: id }, options);
  }

  async #collect(id: string, pending: Pending): Promise<void> {
    const state = await this.#queue.getJobState(id);
    // Another sender of the same job has taken its result.
    if (state === 'unknown' && this.#pending.has(id)) return this.#add(id);
    const job = state === 'completed' || state === 'failed' ? await this.#queue.getJob(id) : undefined;
    if (!job?.finishedOn) return;
    await this.#queue.remove(id);
    pending.settle(state === 'completed' ? job.returnvalue : { failure: inWords(job.failedReason ?? '') });
  }

  /** Asking, unlike listening for events, misses nothing while a connection is lost. */
  async #poll(): Promise<void> {
    let renewedAt = performance.now();
    while (this.#failure === undefined) {
      const versions = await workerVersions(this.#connection.redis);
      this.#workers = versions.filter((version) => version === VERSION).length;
      this.#watchdog.see(versions, this.#pending.size > 0);
      const queued = [...this.#pending].filter(([, { isQueued }]) => isQueued);
      await Promise.all(queued.map(([id, pending]) => this.#collect(id, pending)));
      if (performance.now() - renewedAt > RENEW_MILLISECONDS) {
        renewedAt = performance.now();
        await this.#store.renew(new Set([...this.#pending.values()].flatMap(({ hashes }) => hashes)));
      }
      await sleep(POLL_MILLISECONDS + 2 * queued.length);
    }
  }

  async #giveUp(failure: string): Promise<void> {
    this.#failure = failure;
    const abandoned = [...this.#pending];
    for (const [, { settle }] of abandoned) settle({ failure });
    if (this.#connection.redis.status !== 'ready') return;
    const removals = Promise.allSettled(abandoned.map(([id]) => this.#queue.remove(id)));
    await Promise.race([removals, sleep(1000, undefined, { ref: false })]);
  }
}
