import { emulate, type Run } from '../../reference/emulator/emulate.js';
import type { Isa } from '../../reference/model/isa.js';
import { wordsOf } from '../../reference/model/program.js';
import type { Source } from '../../reference/text/source.js';
import { compareFault, compareWords } from '../model/compare.js';
import { expectedOf, expectsOnlyWords, wantedBy } from '../model/expectation.js';
import type { Difference } from '../model/results.js';
import type { Expected } from '../model/state.js';
import type { Bans, FinalState, Job, Session } from '../model/target.js';
import type { Case, RefusedCase, RunnableCase, Test } from '../suites/model.js';
import { lastLineNotes, outcomeOf, runFails } from '../targets/reference.js';
import { judgeOutcome, judgeUnfinished } from './outcomes.js';
import type { Unassembled } from './select.js';
import { firstDifferences, notPassed, PASSED, type Verdict, verdictOf } from './verdict.js';

const UNPORTABLE = 'unportable';
const LOWERED_STEPS = 100;
const MOST_USES_LISTED = 20;

export interface TestToJudge {
  test: Test;
  /** The test as it is assembled for the target. */
  case: Case | Unassembled;
  isReference: boolean;
}

/** The part of a test that needs the target. */
export interface TargetStep {
  /** Why the test is none of this target's business. With no session, the target could not be built. */
  exemption?(session: Session | undefined): string | undefined;
  run(session: Session): Promise<Verdict>;
}

/** A verdict, or what is left to do for one. */
type TestPlan = Verdict | TargetStep;

function wrongWords({ case: own }: Test): Difference[] {
  if (own.kind !== 'runnable' || own.expected === 'reference' || !own.expected.words) return [];
  return compareWords(own.expected.words, wordsOf(own.program), own.program);
}

/** A test that our own assembler settles says nothing about a target, unless that target assembles source. */
function planAssembly(
  isa: Isa,
  sources: readonly Source[],
  compare: (state: FinalState) => Verdict,
): TargetStep {
  const reason = 'it tests only the assembler, and this target does not assemble';
  return {
    exemption: (session) => (session?.assemble && sources.length > 0 ? undefined : reason),
    run: async (session) => {
      const outcome = await session.assemble?.(isa, sources);
      if (!outcome) return notPassed('not-applicable', reason);
      return outcome.kind === 'finished'
        ? { ...compare(outcome.state), log: outcome.log }
        : judgeUnfinished(outcome);
    },
  };
}

function planRefused(
  { isa, sources, problems, expectedFault }: RefusedCase,
  { isReference }: TestToJudge,
): TestPlan {
  if (!isReference)
    return planAssembly(isa, sources, ({ fault }) => verdictOf(compareFault(expectedFault, fault)));
  const problem =
    problems.find(({ fault }) => fault === expectedFault) ?? problems.find(({ fault }) => fault);
  const place = problem?.location ? `${problem.location.file}:${problem.location.line}: ` : '';
  return {
    ...verdictOf(compareFault(expectedFault, problem?.fault)),
    notes: [`${place}${problem?.message}`],
  };
}

function planWords({ program, sources }: RunnableCase, { test, isReference }: TestToJudge): TestPlan {
  if (isReference) return verdictOf(wrongWords(test));
  return planAssembly(program.isa, sources, ({ fault, words }) => {
    if (fault !== undefined) return verdictOf(compareFault(undefined, fault));
    if (words) return verdictOf(compareWords(wordsOf(program), words, program));
    return notPassed('not-applicable', 'it tests only the assembler, and this target gives no words');
  });
}

function planInspection(bans: Bans): TargetStep {
  return {
    exemption: (session) =>
      session && !session.findBanned ? 'it inspects Verilog, and this target has none' : undefined,
    run: async (session) => {
      const uses = session.findBanned?.(bans) ?? [];
      const notes = uses
        .slice(0, MOST_USES_LISTED)
        .map(({ file, line, construct }) => `${file}:${line}: uses ${construct}`);
      const more = uses.length > 1 ? ` (and ${uses.length - 1} more)` : '';
      return uses.length === 0
        ? PASSED
        : { ...notPassed('banned', `${notes[0]}, which is banned${more}`), notes };
    },
  };
}

/** Whether a test that is right under its own profile is wrong under the target's, where the ISA acts otherwise. */
function holdsOnlyInOwnProfile({ case: own }: Test, expected: Expected, reference: Run): boolean {
  if (own.kind !== 'runnable' || own.program === reference.machine.program) return false;
  if (!runFails(reference, expected)) return false;
  const run = emulate(own.program, { ...own.init, steps: own.limit.steps });
  return own.expected === 'reference' ? run.ending !== 'step-limit' : !runFails(run, own.expected);
}

function planOutside(runnable: RunnableCase, expected: Expected, reference: Run, test: Test): TestPlan {
  if (holdsOnlyInOwnProfile(test, expected, reference)) {
    return notPassed('not-applicable', "it does not hold under this target's profile");
  }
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
  const { program, init, limit } = runnable;
  const sources = program.lowering ? [program.lowering.source] : runnable.sources;
  const { visibility } = test;
  const job: Job = { program, sources, init, limit, wanted: wantedBy(expected), visibility, reference };
  const run = async (session: Session): Promise<Verdict> => {
    const outcome = await session.run(job);
    const verdict = judgeOutcome(outcome, expected, runnable);
    if (verdict.status !== 'failed' || !runFails(reference, expected)) {
      return { ...verdict, trial: { session, job, expected, outcome } };
    }
    const doubt = 'The reference emulator fails this test too, so the suite may be wrong.';
    return { ...verdict, notes: [...(verdict.notes ?? []), doubt] };
  };
  return { run };
}

function planRun(written: RunnableCase, { test, isReference }: TestToJudge): TestPlan {
  const { program, init, limit } = written;
  const { lowering } = program;
  const watched = written.expected === 'reference' ? undefined : wantedBy(written.expected);
  const loss = lowering?.loses({ ...init, steps: limit.steps }, watched);
  if (loss !== undefined) return notPassed('not-applicable', `lowering cannot keep this test: ${loss}`);

  const original = emulate(lowering?.original ?? program, { ...init, steps: limit.steps });
  const expected = written.expected === 'reference' ? expectedOf(original) : written.expected;
  // A limit counts the instructions that were written, and one of those can become a whole loop.
  const isStretched = lowering !== undefined && original.ending !== 'step-limit';
  const runnable = isStretched
    ? { ...written, limit: { ...limit, steps: limit.steps * LOWERED_STEPS } }
    : written;
  const reference = isStretched ? emulate(program, { ...init, steps: runnable.limit.steps }) : original;
  if (isReference) return judgeOutcome(outcomeOf(reference), expected, runnable, wrongWords(test));
  return planOutside(runnable, expected, reference, test);
}

/** Applies the rules of judgement to one test, as far as that can be done without the target. */
export function planTest(judging: TestToJudge): TestPlan {
  const { test, case: chosen, isReference } = judging;
  if (!isReference && test.tags.includes(UNPORTABLE)) {
    return notPassed('not-applicable', 'unportable: only the reference is held to it');
  }
  const words = isReference ? [] : wrongWords(test);
  if (words.length > 0) {
    return {
      ...notPassed('suite', `the suite is wrong: ${verdictOf(words).message}`),
      differences: firstDifferences(words),
    };
  }
  if (chosen.kind === 'unassembled') return notPassed('not-applicable', chosen.reason);
  if (chosen.kind === 'inspection') return planInspection(chosen.bans);
  if (chosen.kind === 'refused') return planRefused(chosen, judging);
  const { expected } = chosen;
  return expected !== 'reference' && expectsOnlyWords(expected)
    ? planWords(chosen, judging)
    : planRun(chosen, judging);
}

/** The reference needs no session for a test that has a program. Any other test gives nothing. */
export function judgeOnReference(test: Test, chosen: Case | Unassembled): Verdict | undefined {
  const plan = planTest({ test, case: chosen, isReference: true });
  return 'run' in plan ? undefined : plan;
}
