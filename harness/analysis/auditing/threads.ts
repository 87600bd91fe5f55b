import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Mutant } from '../../../reference/mutants/mutants.js';
import type { Fate, Settings } from './fates.js';

const WORKER = new URL('./worker.js', import.meta.url);
/** A thread takes a second or two to load, so it is started only once an ISA has used this much. */
const CPU_SECONDS_ALONE = 5;

/** What a thread needs in order to settle fates. */
export interface Share {
  /** The suites, as on a command line. */
  names: string[];
  profile: string | undefined;
  /** Picks one of their ISAs. */
  key: string;
  settings: Settings;
  /** Shared by all threads: the index of the first mutant that none has taken. */
  next: Int32Array;
}

export interface Work {
  mutants: readonly Mutant[];
  judge(mutant: Mutant): Promise<Fate>;
  share: Omit<Share, 'next'>;
  jobs: number;
  cpuSecondsAlone?: number | undefined;
  onFate(): void;
}

export function* claim(mutants: readonly Mutant[], next: Int32Array): Generator<[number, Mutant]> {
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const mutant = mutants[index];
    if (!mutant) return;
    yield [index, mutant];
  }
}

/** Settles every mutant's fate, with more threads if the work proves long. */
export async function settleAll(work: Work): Promise<Fate[]> {
  const { mutants, judge, jobs, cpuSecondsAlone = CPU_SECONDS_ALONE } = work;
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const fates = new Map<number, Fate>();
  const settle = ({ index, fate }: { index: number; fate: Fate }): void => {
    fates.set(index, fate);
    work.onFate();
  };
  const workers: Worker[] = [];
  const endings: Promise<unknown>[] = [];
  const start = process.cpuUsage();
  const canShare = existsSync(WORKER);
  try {
    for (const [index, mutant] of claim(mutants, next)) {
      const isLong = process.cpuUsage(start).user / 1e6 >= cpuSecondsAlone;
      while (canShare && isLong && workers.length < jobs - 1) {
        const worker = new Worker(WORKER, { workerData: { ...work.share, next } satisfies Share });
        workers.push(worker.on('message', settle));
        endings.push(once(worker, 'exit').catch(() => {}));
      }
      settle({ index, fate: await judge(mutant) });
      if (workers.length > 0) await setImmediate();
    }
    if (fates.size < mutants.length) await Promise.all(endings);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  // What a thread took and did not finish is done here, where any error can be reported.
  const all: Fate[] = [];
  for (const [index, mutant] of mutants.entries()) all.push(fates.get(index) ?? (await judge(mutant)));
  return all;
}
