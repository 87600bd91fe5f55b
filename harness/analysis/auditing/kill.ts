import type { Mutant } from '../../../reference/mutants/mutants.js';
import { stepsAllowed } from '../../../reference/mutants/steps.js';
import { expectedOf } from '../../model/expectation.js';
import { runFails } from '../../targets/reference.js';
import type { Check } from './checks.js';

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
    if (runFails(run, expected)) return { isKilled: true };
    const isPortable = reference.machine.unportable.size === 0;
    if (unnoticedBy === undefined && isPortable && runFails(run, expectedOf(reference))) unnoticedBy = name;
  }
  return { isKilled: false, unnoticedBy };
}
