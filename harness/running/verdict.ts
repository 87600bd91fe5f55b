import type { Cause, Difference, Status, TestResult } from '../model/results.js';
import type { Expected } from '../model/state.js';
import type { Job, Outcome, Session } from '../model/target.js';

const MOST_DIFFERENCES = 64;
const LONGEST_IN_HEADLINE = 60;
const MOST_MISSING_NAMED = 4;

/** One run of a program on a target. */
export interface TargetTrial {
  session: Session;
  job: Job;
  expected: Expected;
  outcome: Outcome;
}

/** A test that an outside target ran to a verdict. Its session is still open. */
export interface TestEvidence {
  result: TestResult;
  trial: TargetTrial;
}

/** What became of one test, before it is scored. */
export interface Verdict {
  status: Status;
  message: string;
  cause?: Cause | undefined;
  differences?: Difference[] | undefined;
  notes?: readonly string[] | undefined;
  steps?: number | undefined;
  cycles?: number | undefined;
  log?: string | undefined;
  /** Kept from a run on an outside target, for diagnosis. */
  trial?: TargetTrial | undefined;
}

export const PASSED: Verdict = { status: 'passed', message: '' };

const STATUS_BY_CAUSE: Record<Cause, Status> = {
  'wrong-result': 'failed',
  limit: 'failed',
  crash: 'errored',
  build: 'errored',
  suite: 'errored',
  prerequisite: 'skipped',
  unsupported: 'skipped',
  'not-applicable': 'skipped',
  banned: 'failed',
  bail: 'skipped',
  deadline: 'errored',
};

export function notPassed(cause: Cause, message: string): Verdict {
  return { status: STATUS_BY_CAUSE[cause], cause, message };
}

function headline({ kind, place, expected, found }: Difference): string {
  if (kind === 'fault') {
    if (expected === 'none') return `stopped with the fault ${found}`;
    return `expected the fault ${expected}, found ${found}`;
  }
  if (kind !== 'output') return `${place} is ${found}, expected ${expected}`;
  if (Math.max(expected.length, found.length) > LONGEST_IN_HEADLINE) return 'the output differs';
  return `${place} is ${JSON.stringify(found)}, expected ${JSON.stringify(expected)}`;
}

export function noRecordOf(missing: readonly string[]): string {
  return `the target gave no record of ${missing.slice(0, MOST_MISSING_NAMED).join(', ')}`;
}

export function firstDifferences(differences: readonly Difference[]): Difference[] {
  return differences.slice(0, MOST_DIFFERENCES);
}

/** A pass if there are no differences. */
export function verdictOf(differences: readonly Difference[]): Verdict {
  const [first] = differences;
  if (!first) return PASSED;
  const more = differences.length > 1 ? ` (and ${differences.length - 1} more)` : '';
  return { ...notPassed('wrong-result', headline(first) + more), differences: firstDifferences(differences) };
}
