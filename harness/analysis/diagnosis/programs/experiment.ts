import { stepsAllowed } from '../../../../reference/mutants/steps.js';
import { compareState, knownValues } from '../../../model/compare.js';
import type { Expected } from '../../../model/state.js';
import type { Job, Outcome } from '../../../model/target.js';
import type { TargetTrial } from '../../../running/verdict.js';
import { finalStateOf } from '../../../targets/reference.js';
import type { RunTrace } from '../trace.js';
import { sourcesOf } from './listing.js';

/** A changed copy of a test, which is held to the reference's run of it. */
export type Experiment = Pick<TargetTrial, 'job' | 'expected'>;

/** It looks at the places that the original test does. */
export function experimentOf({ job, expected }: Experiment, { program, init, run }: RunTrace): Experiment {
  const state = finalStateOf(run);
  const addresses = expected.isWholeMemory ? [...state.memory.keys()] : [...expected.memory.keys()];
  const ofCopy: Expected = {
    ...expected,
    registers: knownValues(state, expected.registers.keys()),
    memory: knownValues(state, addresses),
    output: expected.output === undefined ? undefined : state.output,
  };
  const copy: Job = {
    ...job,
    program,
    init,
    sources: program === job.program ? job.sources : sourcesOf(program),
    limit: { steps: stepsAllowed(run.steps), cycles: undefined },
    wanted: { ...job.wanted, memory: addresses },
    reference: run,
  };
  return { job: copy, expected: ofCopy };
}

export function passes({ job, expected }: Experiment, outcome: Outcome): boolean {
  if (outcome.kind !== 'finished') return false;
  const { differences, missing } = compareState(expected, outcome.state, job.program);
  return differences.length === 0 && missing.length === 0;
}

/** Whether a copy ends as the original does, and asks no more of a target. */
export function endsAlike({ run: copy }: RunTrace, { run: original }: RunTrace): boolean {
  const isAsPortable = copy.machine.unportable.size <= original.machine.unportable.size;
  return copy.ending === original.ending && copy.fault === original.fault && isAsPortable;
}
