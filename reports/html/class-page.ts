import type { ClassResults, GradedSubmission } from '../../harness/model/class.js';
import { commonest } from '../text/groups.js';
import { counted } from '../text/visible.js';
import { wholePage } from './page/document.js';
import { type HtmlContent, type Markup, markup } from './page/markup.js';
import { list, section, withCode } from './page/parts.js';
import { histogramChart, ranking } from './staff/charts.js';
import { grid, submissionLink } from './staff/grid.js';
import { GRID_SCRIPT } from './staff/script.js';
import { histogram, mean, median, type TestTally, tallyTests } from './staff/statistics.js';
import { CLASS_STYLE } from './staff/style.js';

const MOST_ITEMS_OPEN = 6;

function figures({ submissions, maxScore }: ClassResults, scores: readonly number[]): Markup {
  const rounded = (value: number): HtmlContent => (scores.length === 0 ? '–' : Number(value.toFixed(2)));
  const entries: [string, HtmlContent][] = [
    ['Submissions', submissions.length],
    ['Maximum', maxScore],
    ['Mean', rounded(mean(scores))],
    ['Median', rounded(median(scores))],
    ['Full marks', scores.filter((score) => score >= maxScore).length],
    ['Late', submissions.filter(({ isLate }) => isLate).length],
  ];
  const cards = entries.map(
    ([name, value]) => markup`<div class="card"><dt>${name}</dt><dd>${value}</dd></div>`,
  );
  return markup`<dl class="figures">${cards}</dl>`;
}

/** A long list starts folded, so that it does not push the rest out of sight. */
function notice(id: string, heading: string, items: readonly HtmlContent[]): HtmlContent {
  if (items.length === 0) return false;
  return markup`<details id="${id}" class="notice" ${items.length <= MOST_ITEMS_OPEN && markup`open`}>
    <summary><b>${heading}</b></summary>${list(items)}
  </details>`;
}

function attention({ submissions }: ClassResults, tallies: readonly TestTally[]): HtmlContent {
  const reasons = (wanted: GradedSubmission['status']): HtmlContent[] =>
    submissions
      .filter(({ status }) => status === wanted)
      .map((each) => [submissionLink(each), ': ', each.reason]);
  const [ungraded, zeros] = [reasons('ungraded'), reasons('zero')];
  const flags = tallies.flatMap(({ test, flag }) =>
    flag === undefined ? [] : [markup`<b>${test.name}</b> (${test.suite}). ${flag}`],
  );
  const notices = [
    notice(
      'ungraded',
      `${counted(ungraded.length, 'submission')} left ungraded, through no fault of the student`,
      ungraded,
    ),
    notice('flags', `⚑ ${counted(flags.length, 'test')} that may be wrong or unfair`, flags),
    notice('zeros', `${counted(zeros.length, 'submission')} could not be run, and scored 0`, zeros),
  ];
  return notices.some(Boolean) && section('Check before releasing grades', notices);
}

function mostFailed(tallies: readonly TestTally[]): Markup {
  const entries = tallies
    .filter(({ failed }) => failed > 0)
    .sort((a, b) => b.failed - a.failed)
    .map(({ test, flag, failed, tried }) => ({
      label: [flag !== undefined && '⚑ ', test.name],
      count: failed,
      outOf: tried,
    }));
  return ranking(entries, 'No test failed on a submission that ran.');
}

function commonestDiagnoses({ submissions }: ClassResults): Markup {
  const graded = submissions.filter(({ status }) => status === 'graded');
  const diagnosed = graded.map(({ outcomes }) => outcomes.flatMap(({ diagnoses = [] }) => diagnoses));
  const entries = commonest(diagnosed).map(([summary, count]) => ({
    label: withCode(summary),
    count,
    outOf: graded.length,
  }));
  return ranking(entries, 'No failure has a diagnosis.');
}

/** The page for staff. It names students and hidden tests. */
export function classPage(results: ClassResults): string {
  const { suite, maxScore, submissions, notes } = results;
  const scores = submissions.flatMap(({ score }) => score ?? []);
  const tallies = tallyTests(results);
  const body = markup`<header>
      <h1>${suite}</h1>
      <p class="faint">Results of the class on ${counted(tallies.length, 'test')}. For staff only.</p>
    </header>
    ${figures(results, scores)}
    ${attention(results, tallies)}
    <div class="charts">
      ${section('Scores', histogramChart(histogram(scores, maxScore)))}
      ${section('Most failed tests', mostFailed(tallies))}
      ${section('Commonest diagnoses', commonestDiagnoses(results))}
    </div>
    ${section('Submissions', grid(submissions, tallies))}
    ${notes.length > 0 && section('Notes', markup`<div class="card">${list(notes)}</div>`)}`;
  return wholePage({ title: `${suite}: the class`, style: CLASS_STYLE, script: GRID_SCRIPT, body });
}
