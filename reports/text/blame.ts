import type { Cause, Results } from '../../harness/model/results.js';
import { isOurShortfall } from '../../harness/model/summary.js';
import { counted } from './visible.js';

export function countCause({ tests }: Results, cause: Cause): number {
  return tests.filter((test) => test.cause === cause).length;
}

/** A sentence for each thing that went wrong in a run, and that is no verdict on the submission. */
export function courseFaults(results: Results): string[] {
  const late = countCause(results, 'deadline');
  const wrong = countCause(results, 'suite');
  const sentences: string[] = [];
  if (late > 0) {
    sentences.push(
      `The time for the whole run ran out with ${counted(late, 'test')} unfinished, so the score is incomplete. ` +
        'That is no verdict on the submission. Please tell the course staff.',
    );
  }
  if (wrong > 0) {
    sentences.push(
      `The suite is at fault in ${counted(wrong, 'test')}, which the score and its maximum leave out. ` +
        'The submission is not to blame. Please tell the course staff.',
    );
  }
  if (results.buildFailures.some(isOurShortfall)) {
    sentences.push('assay could not work out how to run this design, so its score is no verdict on it.');
  }
  return sentences;
}
