import type { Cause, TestResult } from '../../model/results.js';

/** A test that does not apply, or that is itself wrong, neither earns nor costs anything. */
export function isOutOfMaximum(cause: Cause | undefined): boolean {
  return cause === 'not-applicable' || cause === 'suite';
}

/** Whether a test holds back its group, and the tests that require it. */
export function holdsBack({ status, cause }: Pick<TestResult, 'status' | 'cause'>): boolean {
  return status !== 'passed' && !isOutOfMaximum(cause);
}

export function scoreOf(
  points: number,
  { status, cause }: Pick<TestResult, 'status' | 'cause'>,
): Pick<TestResult, 'score' | 'maxScore'> {
  return { score: status === 'passed' ? points : 0, maxScore: isOutOfMaximum(cause) ? 0 : points };
}

/** Takes the points from the passed tests of each group that did not pass as a whole. */
export function scoreGroups(tests: readonly TestResult[]): TestResult[] {
  const keyOf = ({ file, suite, group }: TestResult): string => JSON.stringify([file, suite, group]);
  const lost = new Set(tests.filter((test) => test.group !== undefined && holdsBack(test)).map(keyOf));
  return tests.map((test) => {
    if (test.status !== 'passed' || test.group === undefined || !lost.has(keyOf(test))) return test;
    return { ...test, score: 0, message: `no points until every test of the group "${test.group}" passes` };
  });
}
