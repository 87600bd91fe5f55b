import type { TestResult } from '../../harness/model/results.js';

export interface SuiteGroup {
  name: string;
  file: string;
  tests: TestResult[];
}

/** Each text with the number of lists that hold it, the commonest first. */
export function commonest(lists: readonly (readonly string[])[]): [text: string, count: number][] {
  const counts = new Map<string, number>();
  for (const list of lists) {
    for (const text of new Set(list)) counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a);
}

/** Each diagnosed fault with the number of tests that it explains, the commonest first. */
export function countDiagnoses(tests: readonly TestResult[]): [summary: string, count: number][] {
  return commonest(tests.map(({ diagnoses = [] }) => diagnoses.flatMap(({ summary }) => summary ?? [])));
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
