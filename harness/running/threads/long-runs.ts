import { ThreadPool } from '../../system/threads.js';
import { judgeOnReference } from '../judge.js';
import type { Selected } from '../select.js';
import type { Verdict } from '../verdict.js';

const FIRST_STEPS = 1_000_000;
const GROWTH = 4;
/** A thread costs about a second, so one starts only for a run that has already gone on for this long. */
const MILLISECONDS_ALONE = 150;

/** Enough for a thread to load the same test. It is plain data. */
export interface TestLocator {
  /** The suite, as on a command line, and which of that name's files it is. */
  argument: string;
  file: string;
  name: string;
  line: number;
  profile: string | undefined;
}

/** Moves the reference's long runs to other threads, where they run side by side and can be stopped. */
export class LongRuns {
  readonly #pool: ThreadPool<TestLocator, Verdict | undefined>;

  constructor(
    private readonly profile: string | undefined,
    jobs: number,
    private readonly millisecondsAlone = MILLISECONDS_ALONE,
  ) {
    this.#pool = new ThreadPool(new URL('./worker.js', import.meta.url), jobs);
  }

  /** Gives nothing for a test that the caller must judge itself. */
  async judge({ suite, test, case: chosen }: Selected): Promise<Verdict | undefined> {
    // What lowering can keep depends on the limit, so such a test cannot be tried with a lower one.
    if (chosen.kind !== 'runnable' || chosen.program.lowering) return undefined;
    const start = performance.now();
    for (let steps = FIRST_STEPS; steps < chosen.limit.steps; steps *= GROWTH) {
      // A run that ends within a lower limit ends in the same way within its own.
      const shortened = { ...chosen, limit: { ...chosen.limit, steps } };
      const verdict = judgeOnReference(test, shortened);
      if (verdict?.cause !== 'limit') return verdict;
      if (!this.#pool.hasStarted && performance.now() - start < this.millisecondsAlone) continue;
      const { argument, file } = suite;
      return this.#pool.run({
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
