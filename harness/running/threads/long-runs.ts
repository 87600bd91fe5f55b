import { planTest } from '../judge.js';
import type { Selected } from '../select.js';
import type { Verdict } from '../verdict.js';
import { ThreadPool } from './pool.js';

const FIRST_STEPS = 1_000_000;
const GROWTH = 4;
/** A thread costs about a second, so one starts only for a run that has already gone on for this long. */
const MILLISECONDS_ALONE = 150;

/** Enough for a thread to load the same test. It is plain data. */
export interface Errand {
  /** The suite, as on a command line, and which of that name's files it is. */
  argument: string;
  file: string;
  name: string;
  line: number;
  profile: string | undefined;
}

/** Moves the reference's long runs to other threads, where they run side by side and can be stopped. */
export class LongRuns {
  readonly #pool = new ThreadPool<Errand, Verdict>(new URL('./worker.js', import.meta.url));

  constructor(
    private readonly profile: string | undefined,
    private readonly millisecondsAlone = MILLISECONDS_ALONE,
  ) {}

  /** Gives nothing for a test that the caller must judge itself. */
  async judge({ suite, test, case: chosen }: Selected): Promise<Verdict | undefined> {
    // What lowering can keep depends on the limit, so such a test cannot be tried with a lower one.
    if (chosen.kind !== 'runnable' || chosen.program.lowering) return undefined;
    const start = performance.now();
    for (let steps = FIRST_STEPS; steps < chosen.limit.steps; steps *= GROWTH) {
      // A run that ends within a lower limit ends in the same way within its own.
      const shortened = { ...chosen, limit: { ...chosen.limit, steps } };
      const plan = planTest({ test, case: shortened, isReference: true });
      if ('run' in plan) return undefined;
      if (plan.cause !== 'limit') return plan;
      if (!this.#pool.hasStarted && performance.now() - start < this.millisecondsAlone) continue;
      const { argument, file } = suite;
      return this.#pool.ask({
        argument,
        file,
        name: test.name,
        line: test.location.line,
        profile: this.profile,
      });
    }
    return undefined;
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
