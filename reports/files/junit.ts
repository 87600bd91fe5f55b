import type { Results, TestResult } from '../../harness/model/results.js';
import { explanationLines, quotedLines } from '../text/explanation.js';
import { bySuite } from '../text/groups.js';
import { visibleLine } from '../text/visible.js';

const MOST_BUILD_LINES = 200;
/** Stands for `]]>`, which the builder refuses in CDATA. Users' text has no such control character left. */
const CDATA_END = '\u0085';

function seconds(tests: readonly TestResult[]): number {
  return Number(tests.reduce((total, test) => total + test.seconds, 0).toFixed(3));
}

function cdata(lines: readonly string[]): string {
  return lines.join('\n').replaceAll(']]>', CDATA_END);
}

/** Gives each name once. GitLab drops a repeat, and older versions took all punctuation for the same mark. */
function uniqueNames(): (name: string) => string {
  const counts = new Map<string, number>();
  const unique = (name: string): string => {
    const key = name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '-');
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count === 1 ? name : unique(`${name} (${count})`);
  };
  return unique;
}

/** JUnit XML in the shape that Jenkins, GitLab and dorny/test-reporter all read. */
export async function junitReport(results: Results): Promise<string> {
  const { default: library } = await import('junit-report-builder');
  // Its types describe a CommonJS module, whose default export would stand one level deeper.
  const builder = (library as unknown as typeof library.default).newBuilder().name('assay');
  const suiteName = uniqueNames();
  let buildLines = results.buildFailures.flatMap(({ details }) => quotedLines(details, MOST_BUILD_LINES));
  for (const { name, tests } of bySuite(results.tests)) {
    const shownName = suiteName(visibleLine(name));
    const suite = builder.testSuite().name(shownName).time(seconds(tests));
    const testName = uniqueNames();
    for (const test of tests) {
      // Jenkins splits a class name at its last dot.
      const className = `${visibleLine(test.isa)}.${shownName.replaceAll('.', '_')}`;
      const testCase = suite
        .testCase()
        .className(className)
        .name(testName(visibleLine(test.name)))
        .time(test.seconds);
      const message = visibleLine(test.message);
      const built = test.cause === 'build' ? buildLines : [];
      if (test.cause === 'build') buildLines = [];
      const body = cdata([
        message,
        ...built,
        ...explanationLines(test),
        `at test (${visibleLine(test.file)}:${test.line}:1)`,
      ]);
      if (test.status === 'failed') testCase.failure(message, test.cause).stacktrace(body);
      if (test.status === 'errored') testCase.error(message, test.cause, body);
      if (test.status === 'skipped') testCase.skipped().standardOutput(cdata([message]));
    }
  }
  // The builder puts `skipped` on the root, which the Jenkins schema forbids, and leaves out `time`.
  return `${builder.build()}\n`
    .replace(/(<testsuites [^>]*?) skipped="\d+"/, `$1 time="${seconds(results.tests)}"`)
    .replaceAll(CDATA_END, ']]]]><![CDATA[>');
}
