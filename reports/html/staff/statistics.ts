import type { ClassResults, ClassTest, TestOutcome } from '../../../harness/model/class.js';

const SUSPECT_SHARE = 0.8;
const FEWEST_FOR_SUSPICION = 3;
const MOST_BINS = 10;

export interface TestTally {
  test: ClassTest;
  /** Submissions on which the test gave a verdict. One that did not build says nothing of any test. */
  tried: number;
  failed: number;
  /** Why staff should look at the test itself. */
  flag?: string | undefined;
}

export interface Bin {
  label: string;
  count: number;
}

function isFailure({ status, cause }: TestOutcome): boolean {
  const isOfTheTest = cause !== 'build' && cause !== 'deadline' && cause !== 'suite';
  return (status === 'failed' || status === 'errored') && isOfTheTest;
}

function flagOf({ test, tried, failed }: TestTally): string | undefined {
  if (test.referenceFailure !== undefined) return `The reference fails it: ${test.referenceFailure}`;
  if (tried < FEWEST_FOR_SUSPICION || failed / tried < SUSPECT_SHARE) return undefined;
  return `${failed === tried ? 'Everyone' : 'Nearly everyone'} fails it: ${failed} of the ${tried} that ran it.`;
}

export function tallyTests({ tests, submissions }: ClassResults): TestTally[] {
  const graded = submissions.filter(({ status }) => status === 'graded');
  return tests.map((test, index) => {
    const outcomes = graded.flatMap((submission) => submission.outcomes[index] ?? []);
    const failed = outcomes.filter(isFailure).length;
    const tally = {
      test,
      failed,
      tried: failed + outcomes.filter(({ status }) => status === 'passed').length,
    };
    return { ...tally, flag: flagOf(tally) };
  });
}

/** Tenths of the maximum, each named for its lower end, and then full marks on their own. */
export function histogram(scores: readonly number[], maxScore: number): Bin[] {
  // 0.3 of 3 must fall in the second tenth, though its quotient is a hair short.
  const binOf = (score: number): number =>
    maxScore > 0 ? Math.min(MOST_BINS, Math.floor((MOST_BINS * score) / maxScore + 1e-9)) : 0;
  return Array.from({ length: MOST_BINS + 1 }, (_unused, bin) => ({
    label: `${(100 * bin) / MOST_BINS}`,
    count: scores.filter((score) => binOf(score) === bin).length,
  }));
}

export function mean(scores: readonly number[]): number {
  return scores.reduce((total, score) => total + score, 0) / scores.length;
}

export function median(scores: readonly number[]): number {
  const middle = (scores.length - 1) / 2;
  return mean(scores.toSorted((a, b) => a - b).slice(Math.floor(middle), Math.ceil(middle) + 1));
}
