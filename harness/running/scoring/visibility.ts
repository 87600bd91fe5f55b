import type { Results, Status, TestResult, Visibility } from '../../model/results.js';

const MESSAGES: Record<Status, string> = {
  passed: '',
  failed: 'this hidden test failed',
  errored: 'this hidden test gave no result',
  skipped: 'this hidden test was skipped',
};
/** For these the message is the same for every test, and so tells nothing of a hidden one. */
const GENERAL_CAUSES = ['build', 'bail', 'deadline'];

/** It lists what is kept, so that a field added later is withheld until someone decides otherwise. */
function withhold(test: TestResult): TestResult {
  const { suite, status, score, maxScore, cause, isa, file, line, visibility, group } = test;
  const isGeneral = status === 'passed' || GENERAL_CAUSES.includes(cause ?? '');
  return {
    suite,
    name: test.publicName ?? test.name,
    status,
    score,
    maxScore,
    message: isGeneral ? test.message : MESSAGES[status],
    cause,
    isa,
    file,
    line,
    tags: [],
    visibility,
    isWithheld: true,
    group,
    seconds: 0,
    differences: [],
    notes: [],
  };
}

/**
 * The results as a student may see them. A test that is not visible keeps its name, status and score,
 * and loses all else. `revealed` names the kinds of test whose time has come.
 */
export function forStudents(results: Results, revealed: readonly Visibility[] = []): Results {
  const isShown = ({ visibility }: TestResult): boolean =>
    visibility === 'visible' || revealed.includes(visibility);
  return { ...results, tests: results.tests.map((test) => (isShown(test) ? test : withhold(test))) };
}
