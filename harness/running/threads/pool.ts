import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

/** Threads that each answer one question at a time. One starts whenever none is free. */
export class ThreadPool<Question, Answer> {
  readonly #all: Worker[] = [];
  readonly #idle: Worker[] = [];

  constructor(private readonly script: URL) {}

  get hasStarted(): boolean {
    return this.#all.length > 0;
  }

  /** Gives nothing if the thread fails. The caller then does the work, where any error can be reported. */
  async ask(question: Question): Promise<Answer | undefined> {
    if (!existsSync(this.script)) return undefined;
    const worker = this.#idle.pop() ?? this.#start();
    return new Promise((resolve) => {
      const giveUp = (): void => resolve(undefined);
      worker.once('exit', giveUp).once('message', (answer: Answer | undefined) => {
        this.#idle.push(worker.off('exit', giveUp));
        resolve(answer);
      });
      worker.postMessage(question);
    });
  }

  /** Stops the threads, even in the middle of their work. */
  async close(): Promise<void> {
    await Promise.all(this.#all.map((worker) => worker.terminate()));
  }

  #start(): Worker {
    const worker = new Worker(this.script).on('error', () => {});
    this.#all.push(worker);
    return worker;
  }
}
