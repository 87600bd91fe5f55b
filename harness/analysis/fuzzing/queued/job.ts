import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { builtInIsas } from '../../../../reference/loading/load.js';
import { InputError, type Problem } from '../../../../reference/text/problems.js';
import type { BuildFailureReport } from '../../../model/results.js';
import { reportOf } from '../../../model/summary.js';
import { BuildFailure } from '../../../model/target.js';
import { type JobKind, stricter, type WorkerSettings } from '../../../queue/model.js';
import { withoutFolders } from '../../../system/folders.js';
import type { SandboxMode } from '../../../system/processes/sandbox.js';
import {
  type BatchControl,
  type BatchResult,
  type BatchSettings,
  type KnownBugs,
  runBatch,
} from '../batch.js';
import { GRACE_MILLISECONDS } from '../campaign.js';
import { blindSpots } from '../comparing/capabilities.js';
import type { PairNames, TargetPair } from '../comparing/pair.js';
import { openByName } from '../comparing/pair.js';

/** What is compared. A path is relative to the job's folder. */
export interface Pairing extends PairNames {
  sandbox: SandboxMode;
}

/** Some batches to run one after another. */
export interface FuzzJob {
  pairing: Pairing;
  seed: number;
  batches: readonly { batch: number; settings: BatchSettings }[];
  known: KnownBugs;
  /** When the campaign ends, by the calendar's clock. */
  endsAt: number | undefined;
}

export type FuzzAnswer =
  | { results: BatchResult[]; notes: string[] }
  | { buildFailure: BuildFailureReport }
  | { problems: readonly Problem[] };

interface Opened {
  key: string;
  pair: TargetPair;
  notes: Set<string>;
}

/** A build may take far longer than a job. */
let kept: Opened | undefined;

async function release(): Promise<void> {
  const last = kept;
  kept = undefined;
  await last?.pair.close();
}

async function open(pairing: Pairing, root: string, { jobs, sandbox }: WorkerSettings): Promise<Opened> {
  const key = JSON.stringify([pairing, root]);
  if (kept?.key === key) return kept;
  await release();
  const here = (name: string): string => (name === 'reference' ? name : join(root, name));
  const isa = builtInIsas().includes(pairing.isa) ? pairing.isa : join(root, pairing.isa);
  const names = { ...pairing, isa, target: here(pairing.target), against: here(pairing.against) };
  const notes = new Set<string>();
  const note = (text: string): void => void notes.add(text);
  const options = { jobs, sandbox: stricter(sandbox, pairing.sandbox), note };
  const pair = await openByName(names, options);
  for (const spot of blindSpots(pair.repertoire, pair.capabilities)) note(spot);
  kept = { key, pair, notes };
  return kept;
}

async function runBatches(
  pair: TargetPair,
  { seed, batches, known, endsAt = Infinity }: FuzzJob,
): Promise<BatchResult[]> {
  // However short the time, the first job runs one program: a campaign of none would pass.
  let owesProgram = batches[0]?.batch === 0;
  const control = {
    isClosing: () => !owesProgram && Date.now() > endsAt,
    isOver: () => !owesProgram && Date.now() > endsAt + GRACE_MILLISECONDS,
    onProgram: () => {
      owesProgram = false;
    },
  } satisfies BatchControl;
  const results: BatchResult[] = [];
  for (const batch of batches) {
    if (control.isClosing()) break;
    results.push(await runBatch(pair, { seed, ...batch, known: results.at(-1)?.known ?? known }, control));
    // Targets that run in this process never wait, and the lease is renewed only when the event loop turns.
    await setImmediate();
  }
  return results;
}

async function answer(job: FuzzJob, root: string, settings: WorkerSettings): Promise<FuzzAnswer> {
  try {
    const { pair, notes } = await open(job.pairing, root, settings);
    return { results: await runBatches(pair, job), notes: [...notes] };
  } catch (error) {
    if (error instanceof BuildFailure) return { buildFailure: reportOf(error) };
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

export const fuzzingKind: JobKind<FuzzJob, FuzzAnswer> = {
  run: async (job, { targets: root = '' }, settings) =>
    withoutFolders(await answer(job, root, settings), [root]),
  release,
};
