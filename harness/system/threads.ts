import { on } from 'node:events';
import { existsSync } from 'node:fs';
import { parentPort, Worker } from 'node:worker_threads';
import { MachineError } from './processes/machine-error.js';

interface PoolThread<Result> {
  worker: Worker;
  state: 'loading' | 'ready' | 'ended';
  /** One for each task that it was given. It does them in order. */
  waiting: { resolve(result: Result | undefined): void; reject(error: Error): void }[];
}

/** Threads that run a script which ends by calling `serveTasks`. The script finds `setup` in `workerData`. */
export class ThreadPool<Task, Result> {
  readonly #threads: PoolThread<Result>[] = [];
  readonly #mostThreads: number;
  #isClosed = false;

  constructor(
    private readonly script: URL,
    mostThreads: number,
    private readonly setup?: unknown,
  ) {
    // There is no script where assay runs from its TypeScript source.
    this.#mostThreads = existsSync(script) ? mostThreads : 0;
  }

  get hasStarted(): boolean {
    return this.#threads.length > 0;
  }

  get readyCount(): number {
    return this.#threadsThatAre('ready').length;
  }

  /** Starts every thread now. Without this, one starts when a task finds the others busy. */
  startAll(): void {
    while (this.#threads.length < this.#mostThreads) this.#startThread();
  }

  /**
   * Gives nothing if the thread could not load or the pool was closed: the caller must then do the task itself.
   * It rejects if the thread crashes after loading.
   */
  async run(task: Task): Promise<Result | undefined> {
    const thread = this.#chooseThread();
    if (!thread) return undefined;
    thread.worker.postMessage(task);
    return new Promise((resolve, reject) => thread.waiting.push({ resolve, reject }));
  }

  /** Stops the threads, even in the middle of their work. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.#threads.map(({ worker }) => worker.terminate()));
  }

  #threadsThatAre(state: PoolThread<Result>['state']): PoolThread<Result>[] {
    return this.#threads.filter((thread) => thread.state === state);
  }

  #chooseThread(): PoolThread<Result> | undefined {
    if (this.#isClosed) return undefined;
    const usable = this.#threadsThatAre(this.readyCount > 0 ? 'ready' : 'loading');
    const [idlest] = usable.sort((a, b) => a.waiting.length - b.waiting.length);
    const isFree = idlest?.waiting.length === 0;
    return isFree || this.#threads.length >= this.#mostThreads ? idlest : this.#startThread();
  }

  #startThread(): PoolThread<Result> {
    const worker = new Worker(this.script, { workerData: this.setup });
    const thread: PoolThread<Result> = { worker, state: 'loading', waiting: [] };
    let thrown: unknown;
    worker.on('message', (result: Result) => {
      if (thread.state === 'loading') thread.state = 'ready';
      else thread.waiting.shift()?.resolve(result);
    });
    worker.on('error', (error) => {
      thrown = error;
    });
    worker.on('exit', (code) => {
      const hasCrashed = thread.state === 'ready' && !this.#isClosed;
      thread.state = 'ended';
      for (const { resolve, reject } of thread.waiting.splice(0)) {
        if (hasCrashed)
          reject(new MachineError(`a thread crashed: ${thrown ?? `it exited with code ${code}`}`));
        else resolve(undefined);
      }
    });
    this.#threads.push(thread);
    return thread;
  }
}

/** The thread's side of a pool. Its first message says that it has loaded, and each later one is a result. */
export async function serveTasks<Task, Result>(
  perform: (task: Task) => Result | Promise<Result>,
): Promise<void> {
  if (!parentPort) return;
  parentPort.postMessage('ready');
  for await (const [task] of on(parentPort, 'message')) parentPort.postMessage(await perform(task as Task));
}
