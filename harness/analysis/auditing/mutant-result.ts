import type { Isa } from '../../../reference/model/isa.js';
import type { Mutant } from '../../../reference/mutants/mutants.js';
import { stepsAllowed } from '../../../reference/mutants/steps.js';
import { expectedOf } from '../../model/expectation.js';
import { runFails } from '../../targets/reference.js';
import type { Check } from './checks.js';
import { Corpus } from './corpus.js';

/** What became of a mutant. It is plain data. */
export interface MutantResult {
  status: 'killed' | 'survived' | 'equivalent';
  unnoticedBy?: string | undefined;
  /** The lines of a test that kills it, as an item of a suite's `tests`. */
  suggestion?: string[] | undefined;
}

export interface AuditSettings {
  /** Whether the fuzzer is asked if a survivor differs from the original at all. */
  fuzz: boolean;
  suggest: boolean;
}

interface KillAttempt {
  isKilled: boolean;
  /** A portable test that the mutant passes, and yet ends in another state. So the mutant is not equivalent. */
  unnoticedBy?: string | undefined;
}

/** Runs a mutant on the checks that reach its fault, until one fails. */
function tryToKill(mutant: Mutant, checks: readonly Check[]): KillAttempt {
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

/** Gives the function that judges each mutant. No result depends on which were judged before it. */
export function mutantJudge(
  isa: Isa,
  checks: readonly Check[],
  settings: AuditSettings,
): (mutant: Mutant) => Promise<MutantResult> {
  const corpus = new Corpus(isa);
  return async (mutant) => {
    const { isKilled, unnoticedBy } = tryToKill(mutant, checks);
    if (isKilled) return { status: 'killed' };
    // A fault of timing hands an instruction a wrong value or runs one too many, which some program shows.
    const isKnownToDiffer = unnoticedBy !== undefined || mutant.isTiming;
    if (!settings.fuzz || (isKnownToDiffer && !settings.suggest)) return { status: 'survived', unnoticedBy };
    const witness = corpus.witness(mutant);
    // Code that nothing has run is untested, whatever else it is.
    const wasTried = corpus.hasTried(mutant) || checks.some(({ marks }) => mutant.isReached(marks));
    if (!witness && !isKnownToDiffer && wasTried) return { status: 'equivalent' };
    if (!witness || !settings.suggest) return { status: 'survived', unnoticedBy };
    const { testThatKills } = await import('./suggest.js');
    return { status: 'survived', unnoticedBy, suggestion: await testThatKills(isa, mutant, witness) };
  };
}
