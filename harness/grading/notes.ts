import { quote, someOf } from '../../reference/text/problems.js';
import type { GradedSubmission } from '../model/class.js';

const FEWEST_TO_SUSPECT = 3;
const MOST_NAMED = 5;

/** What staff should look into before they release the grades. */
export function notesOnClass(submissions: readonly GradedSubmission[]): string[] {
  const notes: string[] = [];
  if (submissions.length >= FEWEST_TO_SUSPECT && submissions.every(({ status }) => status === 'zero')) {
    notes.push(
      'No submission could be built. Check the suite, the target file and the folder of submissions.',
    );
  }
  const selfWired = submissions.filter(({ isSelfWired }) => isSelfWired).map(({ name }) => quote(name));
  if (selfWired.length > 0) {
    const names = someOf(selfWired, MOST_NAMED);
    notes.push(`Wired by their own target files, which choose the clock that is counted: ${names}.`);
  }
  return notes;
}
