import type { BuildFailureReport, Results, Status, Summary, TestResult } from './results.js';

/** Sums of points such as 0.1 would otherwise show their rounding error. */
export function sumOfPoints(values: readonly number[]): number {
  return Number(values.reduce((total, value) => total + value, 0).toFixed(6));
}

export function summarise(tests: readonly TestResult[]): Summary {
  const count = (status: Status): number => tests.filter((test) => test.status === status).length;
  return {
    passed: count('passed'),
    failed: count('failed'),
    errored: count('errored'),
    skipped: count('skipped'),
    score: sumOfPoints(tests.map(({ score }) => score)),
    maxScore: sumOfPoints(tests.map(({ maxScore }) => maxScore)),
  };
}

export function reportOf({ message, details, blame }: BuildFailureReport): BuildFailureReport {
  return blame === 'assay' ? { message, details, blame } : { message, details };
}

export function isOurShortfall({ blame }: BuildFailureReport): boolean {
  return blame === 'assay';
}

/** 3 if time ran out or we could not run the target, 2 if a suite is at fault, 1 if the target is, and 0 otherwise. */
export function exitCodeOf({ summary, tests, buildFailures }: Results): 0 | 1 | 2 | 3 {
  if (tests.some(({ cause }) => cause === 'deadline') || buildFailures.some(isOurShortfall)) return 3;
  if (tests.some(({ cause }) => cause === 'suite')) return 2;
  // A target that could do none of the tests has shown nothing.
  const showedNothing = summary.passed === 0 && tests.some(({ cause }) => cause === 'unsupported');
  return summary.failed + summary.errored > 0 || showedNothing ? 1 : 0;
}
