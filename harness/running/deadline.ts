import { afterSeconds } from '../system/processes/limits.js';

/** The time for a whole run. Work that outlasts it is abandoned, so that reports can still be written. */
export class Deadline {
  readonly cancel: () => void;
  readonly #controller = new AbortController();
  readonly #end: number;
  readonly #waiting = new Set<(nothing: undefined) => void>();

  constructor(seconds: number | undefined) {
    this.#end = performance.now() + (seconds ?? Number.POSITIVE_INFINITY) * 1000;
    this.cancel = afterSeconds(seconds, () => {
      this.#controller.abort();
      for (const abandon of this.#waiting) abandon(undefined);
    });
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** The clock is asked too, since a run on the reference never lets a timer fire. */
  get hasPassed(): boolean {
    return this.signal.aborted || performance.now() >= this.#end;
  }

  /** Gives nothing if the time runs out first, and starts nothing once it has. */
  within<T>(work: () => Promise<T>): Promise<T | undefined> {
    if (this.hasPassed) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      this.#waiting.add(resolve);
      work()
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(resolve));
    });
  }
}
