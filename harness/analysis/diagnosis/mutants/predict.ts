import type { Mutant } from '../../../../reference/mutants/mutants.js';
import { stepsAllowed } from '../../../../reference/mutants/steps.js';
import { compareState, finalValue } from '../../../model/compare.js';
import type { FinalState, Outcome, WritePlace } from '../../../model/target.js';
import { finalStateOf } from '../../../targets/reference.js';
import { stateOf } from '../failure.js';
import type { Experiment } from '../programs/experiment.js';

/** What a mutant makes of a test. */
export interface Prediction {
  /** Nothing if it never ends. */
  state: FinalState | undefined;
  /** The places that it gets wrong, of those that the test looks at. */
  wrongPlaces: string[];
  /** Equal for two mutants just when the test cannot tell them apart. Empty for a pass. */
  key: string;
}

function wrongValues(
  { job, expected }: Experiment,
  state: FinalState,
): Pick<Prediction, 'wrongPlaces' | 'key'> {
  const { differences } = compareState(expected, state, job.program);
  const values = differences.map(({ place, found }) => `${place}=${found}`);
  return { wrongPlaces: differences.map(({ place }) => place), key: values.sort().join() };
}

export function predict(mutant: Mutant, test: Experiment): Prediction {
  const { program, init, reference } = test.job;
  const run = mutant.run(program, { ...init, steps: stepsAllowed(reference.steps) });
  if (run.ending === 'step-limit') return { state: undefined, wrongPlaces: [], key: 'endless' };
  const state = finalStateOf(run);
  return { state, ...wrongValues(test, state) };
}

/** Whether the target ended with the mutant's values: in all that the test looks at, and in all else that was written. */
export function agrees({ state, key }: Prediction, test: Experiment, outcome: Outcome): boolean {
  const found = stateOf(outcome);
  if (!state || !found || wrongValues(test, found).key !== key) return false;
  if (outcome.kind !== 'finished' && key === '') return false;
  const written = new Set<WritePlace>(outcome.writes?.map(({ place }) => place));
  return [...written].every((place) => {
    const [theirs, ours] = [finalValue(found, place), finalValue(state, place)];
    return theirs === undefined || ours === undefined || theirs === ours;
  });
}

/** The mutant fails the test, and the target is right wherever the mutant is wrong. */
export function isContradicted(
  { key, wrongPlaces }: Prediction,
  test: Experiment,
  outcome: Outcome,
): boolean {
  if (key === '' || outcome.kind !== 'finished') return false;
  const found = wrongValues(test, outcome.state).wrongPlaces;
  // Another fault may end a run that this one would not.
  if (wrongPlaces.length === 0) return found.length === 0;
  return !wrongPlaces.some((place) => found.includes(place));
}
