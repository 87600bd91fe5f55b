import type { Run } from '../../../reference/emulator/emulate.js';
import type { Mutant } from '../../../reference/mutants/mutants.js';
import { stepsAllowed } from '../../../reference/mutants/steps.js';
import { compareState } from '../../model/compare.js';
import { expectedOf } from '../../model/expectation.js';
import type { Expected } from '../../model/state.js';
import { finalStateOf } from '../../targets/reference.js';
import type { Check } from './checks.js';

export function fails(run: Run, expected: Expected): boolean {
  if (run.ending === 'step-limit') return true;
  return compareState(expected, finalStateOf(run), run.machine.program).differences.length > 0;
}

export interface KillAttempt {
  isKilled: boolean;
  /** A portable test that the mutant passes, and yet ends in another state. So the mutant is not equivalent. */
  unnoticedBy?: string | undefined;
}

/** Runs a mutant on the checks that reach its fault, until one fails. */
export function tryToKill(mutant: Mutant, checks: readonly Check[]): KillAttempt {
  let unnoticedBy: string | undefined;
  for (const { name, job, expected, marks } of checks) {
    if (!mutant.isReached(marks)) continue;
    const { program, init, limit, reference } = job;
    const run = mutant.run(program, { ...init, steps: Math.min(limit.steps, stepsAllowed(reference.steps)) });
    if (fails(run, expected)) return { isKilled: true };
    const isPortable = reference.machine.unportable.size === 0;
    if (unnoticedBy === undefined && isPortable && fails(run, expectedOf(reference))) unnoticedBy = name;
  }
  return { isKilled: false, unnoticedBy };
}
