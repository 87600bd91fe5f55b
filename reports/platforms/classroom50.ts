import type { Results } from '../../harness/model/results.js';
import { asResults, type Reportable } from '../text/breakdown.js';
import { fitted, MEBIBYTE } from './size.js';
import { jsonText, testNamer, testText } from './text.js';

/** Scores are exact to six decimals. */
const SCALES = [1, 10, 100, 1000, 10_000, 100_000];
const FINEST_SCALE = 1_000_000;

export interface Classroom50Run {
  /** Its runner says in these which submission this is. */
  env: Readonly<Record<string, string | undefined>>;
  time: Date;
}

/** Scores must be whole, and rounding would change a grade. The scale depends on the suite alone. */
function scaleOf({ tests }: Results): number {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-7;
  return SCALES.find((scale) => tests.every(({ maxScore }) => isWhole(maxScore * scale))) ?? FINEST_SCALE;
}

/** Classroom 50's `result.json`. */
export function classroom50Report(ending: Reportable, { env, time }: Classroom50Run): string {
  const results = asResults(ending, '');
  const scale = scaleOf(results);
  const whole = (points: number): number => Math.round(points * scale);
  const nameOf = testNamer(results);
  return fitted(MEBIBYTE, (limits) =>
    jsonText({
      schema: 'classroom50/result/v1',
      classroom: env.CLASSROOM ?? '',
      assignment: env.ASSIGNMENT ?? '',
      submission: env.SUBMISSION_TAG ?? '',
      commit: env.COMMIT_URL ?? '',
      release: env.RELEASE_URL ?? '',
      review: env.REVIEW_URL ?? '',
      datetime: time.toISOString().replace(/\.\d+Z$/, 'Z'),
      score: whole(results.summary.score),
      'max-score': whole(results.summary.maxScore),
      // It knows no skipping, and a test that does not apply must not look like a failure.
      tests: results.tests
        .filter(({ cause }) => cause !== 'not-applicable')
        .map((test) => ({
          'test-name': nameOf(test),
          passed: test.status === 'passed',
          score: whole(test.score),
          'max-score': whole(test.maxScore),
          message: testText(test, limits.text) || undefined,
        })),
    }),
  );
}
