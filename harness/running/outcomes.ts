import { emulate } from '../../reference/emulator/emulate.js';
import type { Observer } from '../../reference/model/machine.js';
import { compareState, memoryPlace, sourceAt } from '../model/compare.js';
import type { Difference } from '../model/results.js';
import type { Expected, Limit } from '../model/state.js';
import type { Outcome } from '../model/target.js';
import type { RunnableCase } from '../suites/model.js';
import { firstDifferences, noRecordOf, notPassed, PASSED, type Verdict, verdictOf } from './verdict.js';

const CAUSE_BY_OUTCOME = { limit: 'limit', broke: 'crash', unsupported: 'unsupported' } as const;

/** Names, for each wrong place, the line that last writes it on the reference. */
function withLastWrites(differences: Difference[], { program, init, limit }: RunnableCase): Difference[] {
  const places = new Set(differences.map(({ place }) => place));
  const writers = new Map<string, bigint>();
  let current: bigint | undefined;
  const wrote = (place: string): void => {
    if (current !== undefined && places.has(place)) writers.set(place, current);
  };
  const observer: Observer = {
    instruction: (address) => {
      current = address;
    },
    register: ({ name }) => wrote(name),
    store: (memory, address) => {
      if (memory === program.isa.data) wrote(memoryPlace(address));
    },
  };
  emulate(program, { ...init, steps: limit.steps, observer });
  return differences.map((difference) => {
    const address = writers.get(difference.place);
    return address === undefined ? difference : { ...difference, source: sourceAt(program, address) };
  });
}

export function judgeUnfinished(outcome: Exclude<Outcome, { kind: 'finished' }>): Verdict {
  return {
    ...notPassed(CAUSE_BY_OUTCOME[outcome.kind], outcome.message),
    notes: outcome.notes,
    log: outcome.log,
  };
}

/** Judges a run whose results are right. A target that counts no steps or no cycles ignores that limit. */
export function judgeSpeed({ steps, cycles }: Pick<Verdict, 'steps' | 'cycles'>, limit: Limit): Verdict {
  if (limit.cycles !== undefined && cycles !== undefined && cycles > limit.cycles) {
    return notPassed('limit', `the results are right, but took ${cycles} cycles of ${limit.cycles} allowed`);
  }
  return steps !== undefined && steps > limit.steps
    ? notPassed('limit', `did not end within ${limit.steps} steps`)
    : PASSED;
}

/** `wrongWords` are differences that were found before the run. */
export function judgeOutcome(
  outcome: Outcome,
  expected: Expected,
  runnable: RunnableCase,
  wrongWords: Difference[] = [],
): Verdict {
  const state = 'state' in outcome ? outcome.state : undefined;
  const comparison = state && compareState(expected, state, runnable.program);
  const differences = [...wrongWords, ...(comparison?.differences ?? [])];
  if (outcome.kind !== 'finished')
    return { ...judgeUnfinished(outcome), differences: firstDifferences(differences) };

  const { notes, log, steps, cycles } = outcome;
  const evidence = { notes, log, steps, cycles };
  if (differences.length > 0) {
    return {
      ...verdictOf(differences),
      differences: withLastWrites(firstDifferences(differences), runnable),
      ...evidence,
    };
  }
  const missing = comparison?.missing ?? [];
  if (missing.length > 0) return { ...notPassed('crash', noRecordOf(missing)), ...evidence };
  return { ...judgeSpeed(outcome, runnable.limit), ...evidence };
}
