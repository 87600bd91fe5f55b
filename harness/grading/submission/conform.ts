import type { Results, TestResult } from '../../model/results.js';
import { summarise } from '../../model/summary.js';
import { isOutOfMaximum, scoreGroups } from '../../running/scoring/score.js';
import { MachineError } from '../../system/processes/machine-error.js';
import type { TestWorth } from '../course/rubric.js';

function conformTest(
  test: TestResult,
  { maxScore, exemption }: TestWorth,
  { buildFailures }: Results,
): TestResult {
  if (exemption) {
    if (isOutOfMaximum(test.cause)) return test;
    const details = { differences: [], notes: [], diagnoses: undefined, program: undefined, log: undefined };
    return { ...test, ...details, ...exemption, status: 'skipped', score: 0, maxScore, repeat: undefined };
  }
  if (!isOutOfMaximum(test.cause)) return test;
  const [failure] = buildFailures;
  if (failure) return { ...test, status: 'errored', cause: 'build', message: failure.message, maxScore };
  return { ...test, status: 'skipped', cause: 'unsupported', maxScore };
}

/** Gives each test the worth that it has for the class, whatever this submission made of it. */
export function conform(results: Results, worths: readonly TestWorth[]): Results {
  if (results.tests.length !== worths.length)
    throw new MachineError('the suite changed while the class was graded');
  const tests = scoreGroups(
    results.tests.map((test, index) => conformTest(test, worths[index] as TestWorth, results)),
  );
  return { ...results, tests, summary: summarise(tests) };
}
