import type { TestResult } from '../../harness/model/results.js';

export interface SuiteGroup {
  name: string;
  file: string;
  tests: TestResult[];
}

/** Each diagnosed fault with the number of tests that it explains, the commonest first. */
export function countDiagnoses(tests: readonly TestResult[]): [summary: string, count: number][] {
  const counts = new Map<string, number>();
  for (const { diagnoses = [] } of tests) {
    for (const summary of new Set(diagnoses.flatMap((diagnosis) => diagnosis.summary ?? []))) {
      counts.set(summary, (counts.get(summary) ?? 0) + 1);
    }
  }
  return [...counts].sort(([, a], [, b]) => b - a);
}

/** The tests by suite, in order. Two files with one name stay apart. */
export function bySuite(tests: readonly TestResult[]): SuiteGroup[] {
  const groups: SuiteGroup[] = [];
  for (const test of tests) {
    const last = groups.at(-1);
    if (last?.name === test.suite && last.file === test.file) last.tests.push(test);
    else groups.push({ name: test.suite, file: test.file, tests: [test] });
  }
  return groups;
}

/** A failed build and the deadline are told once for the whole run, and not for each test. */
export function needsExplaining({ status, cause }: TestResult): boolean {
  return (status === 'failed' || status === 'errored') && cause !== 'build' && cause !== 'deadline';
}
