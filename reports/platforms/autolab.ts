import type { Results } from '../../harness/model/results.js';
import { summarise } from '../../harness/model/summary.js';
import { breakdownMessage, forScoring, isBreakdown, type Reportable } from '../text/breakdown.js';
import { visibleLine, withoutCommands } from '../text/visible.js';

/** Autolab has no way to say this. A problem that it does not know at least cannot pass for a grade. */
const NOT_GRADED = 'Not graded';

/** Autolab puts quotes round any word before a colon, so a colon in a name is written as its JSON escape. */
function key(name: string): string {
  return JSON.stringify(visibleLine(name)).replaceAll(':', '\\u003a');
}

function scoresLine(scores: readonly [problem: string, score: number][]): string {
  return `{"scores": {${scores.map(([problem, score]) => `${key(problem)}: ${score}`).join(', ')}}}\n`;
}

function scoresBySuite({ tests }: Results): [string, number][] {
  const names = [...new Set(tests.map(({ suite }) => suite))];
  return names.map((name) => [name, summarise(tests.filter(({ suite }) => suite === name)).score]);
}

/** What must come last on standard output. Each suite is one of the assessment's problems. */
export function autolabReport(given: Reportable): string {
  const ending = forScoring(given);
  if (!isBreakdown(ending)) return scoresLine(scoresBySuite(ending));
  return `${withoutCommands(breakdownMessage(ending))}\n${scoresLine([[NOT_GRADED, 0]])}`;
}
