import { basename } from 'node:path';
import { InputError } from '../../../reference/text/problems.js';
import type { Breakdown } from '../../../reports/text/breakdown.js';
import { isMachineFailure } from '../../system/processes/machine-error.js';

const LONGEST_REASON = 500;

/** It stands in a platform's file while the tests run, in case assay is killed. */
export const UNFINISHED: Breakdown = {
  fault: 'machine',
  reason: 'the run was stopped before it ended',
  details: 'assay was stopped before it could write results, perhaps for want of time or memory.',
};

/** A problem that has a place may quote a hidden test, even in its message, so only the place is given. */
function reasonOf(error: unknown, reveal: boolean): string {
  if (error instanceof InputError) {
    const { location, message = '' } = error.problems[0] ?? {};
    if (!location) return message;
    const place = `${basename(location.file)}, line ${location.line}`;
    return reveal ? `${place}: ${message}` : `there is an error in ${place}`;
  }
  return isMachineFailure(error) ? (error.message.split('\n')[0] ?? '') : 'assay itself failed';
}

export function detailsOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (isMachineFailure(error)) return `error: ${error.message}`;
  return `error: assay itself failed, through no fault of the target.\n${(error as Error)?.stack ?? error}`;
}

/** Says whose fault it is that a run threw `error`. */
export function breakdownOf(error: unknown, reveal = false): Breakdown {
  return {
    fault: error instanceof InputError ? 'course' : 'machine',
    reason: reasonOf(error, reveal).slice(0, LONGEST_REASON),
    details: detailsOf(error),
  };
}
