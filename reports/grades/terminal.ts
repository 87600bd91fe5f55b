import type { ClassResults, GradedSubmission } from '../../harness/model/class.js';
import { counted } from '../text/visible.js';

const WIDEST_NAME = 48;

/** A line for each submission, and the counts. The caller makes it safe for a terminal. */
export function classLines({ submissions, maxScore, notes }: ClassResults): string[] {
  const scoreOf = ({ score }: GradedSubmission): string =>
    score === undefined ? 'not graded' : `${score}/${maxScore}`;
  const nameWidth = Math.min(WIDEST_NAME, Math.max(...submissions.map(({ name }) => name.length)));
  const scoreWidth = Math.max(...submissions.map((each) => scoreOf(each).length));
  const rows = submissions.map((each) => {
    const remarks = [each.isLate ? 'late' : undefined, each.reason].filter(Boolean).join('; ');
    return `${each.name.padEnd(nameWidth)}  ${scoreOf(each).padStart(scoreWidth)}  ${remarks}`.trimEnd();
  });
  const count = (status: string): number => submissions.filter((each) => each.status === status).length;
  const counts = `${count('graded')} ran, ${count('zero')} could not be built, ${count('ungraded')} not graded`;
  const total = counted(submissions.length, 'submission');
  return [...rows, '', ...notes.map((note) => `note: ${note}`), `${total}: ${counts}`];
}
