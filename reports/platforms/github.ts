import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Results, TestResult } from '../../harness/model/results.js';
import { courseFaults } from '../text/blame.js';
import { breakdownMessage, isBreakdown, type Reportable } from '../text/breakdown.js';
import { summaryLine } from '../text/explanation.js';
import { needsExplaining } from '../text/groups.js';
import { firstWrongLine } from '../text/places.js';
import { counted, visibleLine } from '../text/visible.js';
import { cut, fitted, MEBIBYTE, type SizeLimits } from './size.js';
import { buildTexts, overview, testNamer, testText } from './text.js';

/** GitHub drops the rest without a word. */
const MOST_ERRORS = 10;
const LONGEST_MESSAGE = 4000;
/** The limit is for the whole step, which may have more to say. */
const MOST_SUMMARY_BYTES = MEBIBYTE / 2;

export interface GithubFolders {
  /** The folder from which the results name their files. */
  working: string;
  /** The root of the repository. */
  workspace: string;
}

function command(level: string, properties: Record<string, string>, message: string): string {
  const encoded = (text: string, marks: RegExp): string => text.replace(marks, encodeURIComponent);
  const pairs = Object.entries(properties).map(([name, value]) => `${name}=${encoded(value, /[%\r\n:,]/g)}`);
  return `::${level} ${pairs.join(',')}::${encoded(cut(message, LONGEST_MESSAGE), /[%\r\n]/g)}\n`;
}

/** A file outside the repository, such as a built-in suite, cannot be annotated. */
function placeOf(test: TestResult, { working, workspace }: GithubFolders): Record<string, string> {
  const { file, line } = firstWrongLine(test) ?? test;
  const parts = relative(workspace, resolve(working, file)).split(sep);
  if (test.isWithheld || parts[0] === '..' || isAbsolute(parts.join(sep))) return {};
  return { file: visibleLine(parts.join('/')), line: `${line}` };
}

/** Workflow commands for standard output. */
export function githubAnnotations(ending: Reportable, folders: GithubFolders): string {
  if (isBreakdown(ending)) return command('error', { title: 'Not graded' }, breakdownMessage(ending));
  const nameOf = testNamer(ending);
  const errors = [
    ...courseFaults(ending).map((text) => command('error', { title: 'Not fully graded' }, text)),
    ...buildTexts(ending).map((text) => command('error', { title: 'Not built' }, text)),
    ...ending.tests
      .filter(needsExplaining)
      .map((test) =>
        command('error', { ...placeOf(test, folders), title: nameOf(test) }, testText(test, LONGEST_MESSAGE)),
      ),
  ];
  const unshown = errors.length - MOST_ERRORS;
  const rest = unshown > 0 ? `. The summary has ${counted(unshown, 'more failure')}.` : '';
  const score = command('notice', { title: 'Score' }, summaryLine(ending.summary) + rest);
  return [...errors.slice(0, MOST_ERRORS), score].join('');
}

/** Text as it must stand in a block of HTML, where Markdown has no say until a blank line. */
function plain(text: string): string {
  return text.replace(/[&<>\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function summaryOf(results: Results, limits: SizeLimits): string {
  const nameOf = testNamer(results);
  const general = overview(results, limits);
  const listed = results.tests.slice(0, limits.tests);
  const failures = listed
    .filter(needsExplaining)
    .map(
      (test) =>
        `<details><summary>${plain(nameOf(test))}</summary><pre>${plain(testText(test, limits.text))}</pre></details>`,
    );
  const rows = listed.map(
    (test) =>
      `<tr><td>${test.status}</td><td>${plain(nameOf(test))}</td><td>${test.score}/${test.maxScore}</td></tr>`,
  );
  const blocks = [
    `## ${summaryLine(results.summary)}`,
    ...(general === '' ? [] : [`<pre>${plain(general)}</pre>`]),
    ...(failures.length === 0 ? [] : ['### Failures', ...failures]),
    '### All tests',
    ['<table>', '<tr><th>Result</th><th>Test</th><th>Points</th></tr>', ...rows, '</table>'].join('\n'),
  ];
  return `\n${blocks.join('\n\n')}\n`;
}

/** Markdown to append to the step's summary. */
export function githubSummary(ending: Reportable): string {
  if (isBreakdown(ending)) return `\n## Not graded\n\n<p>${plain(breakdownMessage(ending))}</p>\n`;
  return fitted(MOST_SUMMARY_BYTES, (limits) => summaryOf(ending, limits));
}
