import { wordsOf } from '../../reference/assembler/program.js';
import { emulate, type Run } from '../../reference/emulator/emulate.js';
import type { Difference } from '../results/model.js';
import type { Case, Expected, RefusedCase, RunnableCase, Test } from '../suites/model.js';
import { finalStateOf, lastLineNotes, outcomeOf } from '../targets/reference.js';
import type { Outcome, Session } from '../targets/target.js';
import { compareFault, compareState, compareWords } from './compare.js';
import { expectedOf, expectsOnlyWords, wantedBy } from './expectation.js';
import { withLastWrites } from './last-writes.js';
import { firstDifferences, notPassed, type Verdict, verdictOf } from './verdict.js';

const UNPORTABLE = 'unportable';
const LOWERED_STEPS = 100;

export interface Judging {
  test: Test;
  /** The test as it is assembled for the target. */
  case: Case;
  isReference: boolean;
}

/** What is settled without the target, or else the step that needs it. */
export type Plan = Verdict | ((session: Session) => Promise<Verdict>);

function wrongWords({ case: own }: Test): Difference[] {
  if (own.kind !== 'runnable' || own.expected === 'reference' || !own.expected.words) return [];
  return compareWords(own.expected.words, wordsOf(own.program), own.program);
}

function unfinished(outcome: Exclude<Outcome, { kind: 'finished' }>): Verdict {
  const cause = ({ limit: 'limit', broke: 'crash', unsupported: 'unsupported' } as const)[outcome.kind];
  return { ...notPassed(cause, outcome.message), notes: outcome.notes, log: outcome.log };
}

function judgeOutcome(
  outcome: Outcome,
  expected: Expected,
  runnable: RunnableCase,
  words: Difference[],
): Verdict {
  const state = 'state' in outcome ? outcome.state : undefined;
  const { differences, missing } = state
    ? compareState(expected, state, runnable.program)
    : { differences: [], missing: [] };
  if (outcome.kind !== 'finished') {
    return { ...unfinished(outcome), differences: firstDifferences([...words, ...differences]) };
  }
  const { notes, log, steps, cycles } = outcome;
  const evidence = { notes, log, steps, cycles };
  if (missing.length > 0 && differences.length === 0) {
    return {
      ...notPassed('crash', `the target gave no record of ${missing.slice(0, 4).join(', ')}`),
      ...evidence,
    };
  }
  const verdict = { ...verdictOf([...words, ...differences]), ...evidence };
  if (verdict.differences) return { ...verdict, differences: withLastWrites(verdict.differences, runnable) };
  const { limit } = runnable;
  if (limit.cycles !== undefined && cycles !== undefined && cycles > limit.cycles) {
    return {
      ...notPassed('limit', `the results are right, but took ${cycles} cycles of ${limit.cycles} allowed`),
      ...evidence,
    };
  }
  if (steps !== undefined && steps > limit.steps) {
    return { ...notPassed('limit', `did not end within ${limit.steps} steps`), ...evidence };
  }
  return verdict;
}

/** A test that our own assembler settles says nothing about a target, unless that target assembles source. */
function planAssembly(
  { sources }: Case,
  judging: Judging,
  compare: (outcome: Outcome & { kind: 'finished' }) => Verdict,
): Plan {
  return async (session) => {
    const isa = judging.case.kind === 'refused' ? judging.case.isa : judging.case.program.isa;
    const outcome = sources.length > 0 ? await session.assemble?.(isa, sources) : undefined;
    if (!outcome)
      return notPassed('not-applicable', 'it tests only the assembler, and this target does not assemble');
    return outcome.kind === 'finished' ? { ...compare(outcome), log: outcome.log } : unfinished(outcome);
  };
}

function planRefused(refused: RefusedCase, judging: Judging): Plan {
  const { problems, expectedFault } = refused;
  if (!judging.isReference) {
    return planAssembly(refused, judging, ({ state }) => verdictOf(compareFault(expectedFault, state.fault)));
  }
  const problem =
    problems.find(({ fault }) => fault === expectedFault) ?? problems.find(({ fault }) => fault);
  const place = problem?.location ? `${problem.location.file}:${problem.location.line}: ` : '';
  return {
    ...verdictOf(compareFault(expectedFault, problem?.fault)),
    notes: [`${place}${problem?.message}`],
  };
}

function planWords(runnable: RunnableCase, expected: readonly bigint[], judging: Judging): Plan {
  if (judging.isReference) return verdictOf(wrongWords(judging.test));
  const words = judging.case === judging.test.case ? expected : wordsOf(runnable.program);
  return planAssembly(runnable, judging, ({ state }) => {
    if (state.fault !== undefined) return verdictOf(compareFault(undefined, state.fault));
    if (state.words) return verdictOf(compareWords(words, state.words, runnable.program));
    return notPassed('not-applicable', 'it tests only the assembler, and this target gives no words');
  });
}

function disagreesWithReference(expected: Expected, reference: Run): boolean {
  return compareState(expected, finalStateOf(reference), reference.machine.program).differences.length > 0;
}

async function runOutside(
  session: Session,
  runnable: RunnableCase,
  expected: Expected,
  reference: Run,
): Promise<Verdict> {
  const { program, init, limit } = runnable;
  const sources = program.lowering ? [program.lowering.source] : runnable.sources;
  const outcome = await session.run({ program, sources, init, limit, wanted: wantedBy(expected), reference });
  const verdict = judgeOutcome(outcome, expected, runnable, []);
  if (verdict.status !== 'failed' || !disagreesWithReference(expected, reference)) return verdict;
  const doubt = 'The reference emulator fails this test too, so the suite may be wrong.';
  return { ...verdict, notes: [...(verdict.notes ?? []), doubt] };
}

function planOutside(runnable: RunnableCase, expected: Expected, reference: Run): Plan {
  if (reference.ending === 'step-limit') {
    const notes = [
      'The reference emulator does not end either, so the target was not run.',
      ...lastLineNotes(reference),
    ];
    return { ...notPassed('limit', `did not end within ${reference.steps} steps`), notes };
  }
  const [reason] = reference.machine.unportable;
  if (reference.fault !== undefined && expected.fault !== undefined && reason !== undefined) {
    return notPassed('not-applicable', `unportable: it rests on ${reason}`);
  }
  return (session) => runOutside(session, runnable, expected, reference);
}

function planRun(written: RunnableCase, { test, isReference }: Judging): Plan {
  const words = wrongWords(test);
  if (words.length > 0 && !isReference) {
    const message = `the suite is wrong: ${verdictOf(words).message}`;
    return { ...notPassed('suite', message), differences: firstDifferences(words) };
  }
  const { program, init, limit } = written;
  const { lowering } = program;
  const loss = lowering?.loses({ ...init, steps: limit.steps });
  if (loss !== undefined) return notPassed('not-applicable', `lowering cannot keep this test: ${loss}`);

  const original = emulate(lowering?.original ?? program, { ...init, steps: limit.steps });
  const expected = written.expected === 'reference' ? expectedOf(original) : written.expected;
  // A limit counts the instructions that were written, and one of those can become a whole loop.
  const isStretched = lowering !== undefined && original.ending !== 'step-limit';
  const runnable = isStretched
    ? { ...written, limit: { ...limit, steps: limit.steps * LOWERED_STEPS } }
    : written;
  const reference = isStretched ? emulate(program, { ...init, steps: runnable.limit.steps }) : original;
  if (isReference) return judgeOutcome(outcomeOf(reference), expected, runnable, words);
  return planOutside(runnable, expected, reference);
}

/** Applies the rules of judgement to one test. */
export function planTest(judging: Judging): Plan {
  const { test, case: chosen, isReference } = judging;
  if (!isReference && test.tags.includes(UNPORTABLE)) {
    return notPassed('not-applicable', 'unportable: only the reference is held to it');
  }
  if (chosen.kind === 'refused') return planRefused(chosen, judging);
  const { expected } = chosen;
  if (expected !== 'reference' && expectsOnlyWords(expected))
    return planWords(chosen, expected.words ?? [], judging);
  return planRun(chosen, judging);
}

/** Whether only an assembler is tested, so that a target which was not built loses nothing by it. */
export function testsOnlyAssembler(chosen: Case): boolean {
  return chosen.kind === 'refused' || (chosen.expected !== 'reference' && expectsOnlyWords(chosen.expected));
}
