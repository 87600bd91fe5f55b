import { summarise } from '../../harness/results/summary.js';

const PASSED = {
  suite: 'Suite',
  name: 'a test',
  status: 'passed',
  score: 0,
  maxScore: 1,
  message: '',
  isa: 'bag',
  file: 'suite.yaml',
  line: 3,
  tags: [],
  visibility: 'visible',
  seconds: 0,
  differences: [],
  notes: [],
};

/** Results with these tests, each of which states only what matters to its caller. */
export function resultsWith(partialTests, rest = {}) {
  const tests = partialTests.map((test) => ({ ...PASSED, score: test.status ? 0 : 1, ...test }));
  return {
    version: 1,
    summary: summarise(tests),
    target: 'mine',
    notes: [],
    buildFailures: [],
    tests,
    ...rest,
  };
}
