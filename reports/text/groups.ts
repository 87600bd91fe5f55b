import type { TestResult } from '../../harness/results/model.js';

export interface SuiteGroup {
  name: string;
  file: string;
  tests: TestResult[];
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
