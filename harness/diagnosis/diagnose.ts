import type { Diagnosis } from '../results/model.js';
import { type Evidence, type Failure, failureOf } from './failure.js';
import { describeHazard } from './hazards/describe.js';
import { findHazards } from './hazards/hazards.js';
import { Allowance, Reruns } from './reruns.js';
import { describeWrongWrite } from './writes/describe.js';

export type { Evidence } from './failure.js';

const MOST_SECONDS = 120;
const WORK_ON_HAZARDS = 10_000;

export interface DiagnosisOptions {
  jobs: number;
  /** A folder in which to keep the waveform of each failed test. */
  waves?: string | undefined;
  /** Whether to look for causes at all. Waveforms do not depend on it. */
  findsCauses: boolean;
  /** Aborted when the run's deadline has passed. */
  signal: AbortSignal;
}

function add({ result }: Evidence, diagnosis: Diagnosis | undefined): void {
  if (diagnosis) result.diagnoses = [...(result.diagnoses ?? []), diagnosis];
}

/** Adds `diagnoses` to the results that failed. Those that passed show what a fault cannot be. */
export async function diagnose(evidence: readonly Evidence[], options: DiagnosisOptions): Promise<void> {
  if (!options.findsCauses) return;
  const reruns = new Reruns(options.jobs, MOST_SECONDS, options.signal);
  const failures = evidence.flatMap((each) => failureOf(each) ?? []);
  for (const failure of failures) add(failure, describeWrongWrite(failure));
  const likeness = ({ wrong }: Failure): string => `${wrong?.due?.step.decoded?.instruction.name}`;
  for (const visibility of new Set(failures.map(({ result }) => result.visibility))) {
    const own = failures.filter(({ result }) => result.visibility === visibility);
    const hazards = await findHazards(own, likeness, new Allowance(reruns, WORK_ON_HAZARDS));
    for (const [failure, hazard] of hazards) add(failure, describeHazard(failure, hazard));
  }
}
