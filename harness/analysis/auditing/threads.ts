import type { Mutant } from '../../../reference/mutants/mutants.js';
import { ThreadPool } from '../../system/threads.js';
import type { AuditSettings, MutantResult } from './mutant-result.js';

const WORKER = new URL('./worker.js', import.meta.url);
/** A thread takes a second or two to load, so it is started only once an ISA has used this much. */
const CPU_SECONDS_ALONE = 5;

/** What a thread needs in order to load the same mutants and tests. */
export interface AuditThreadSetup {
  /** The suites, as on a command line. */
  names: string[];
  profile: string | undefined;
  /** Picks one of their ISAs. */
  key: string;
  settings: AuditSettings;
}

export interface MutantWork {
  mutants: readonly Mutant[];
  judge(mutant: Mutant): Promise<MutantResult>;
  setup: AuditThreadSetup;
  jobs: number;
  cpuSecondsAlone?: number | undefined;
  onProgress(done: number): void;
}

/** `next` is the index of the first mutant that no thread has taken. All share it, so none waits to be given work. */
export function* claim(mutants: readonly Mutant[], next: Int32Array): Generator<[number, Mutant]> {
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const mutant = mutants[index];
    if (!mutant) return;
    yield [index, mutant];
  }
}

/** Judges every mutant, with more threads if the work proves long. */
export async function judgeMutants(work: MutantWork): Promise<MutantResult[]> {
  const { mutants, judge, jobs, cpuSecondsAlone = CPU_SECONDS_ALONE } = work;
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const pool = new ThreadPool<Int32Array, [number, MutantResult][]>(WORKER, jobs - 1, work.setup);
  const judged: [number, MutantResult][] = [];
  let fromThreads: Promise<([number, MutantResult][] | undefined)[]> | undefined;
  const start = process.cpuUsage();
  try {
    for (const [index, mutant] of claim(mutants, next)) {
      if (!fromThreads && process.cpuUsage(start).user / 1e6 >= cpuSecondsAlone) {
        fromThreads = Promise.all(Array.from({ length: jobs - 1 }, () => pool.run(next)));
        // A crash is reported below, once this thread has run out of mutants.
        fromThreads.catch(() => {});
      }
      work.onProgress(index);
      judged.push([index, await judge(mutant)]);
    }
    // Threads that took nothing may still be loading, and are not waited for.
    if (fromThreads && judged.length < mutants.length) {
      for (const part of await fromThreads) judged.push(...(part ?? []));
    }
  } finally {
    await pool.close();
  }
  work.onProgress(mutants.length);
  return judged.sort(([a], [b]) => a - b).map(([, result]) => result);
}
