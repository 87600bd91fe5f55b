import type { Results, TestResult } from '../../harness/model/results.js';
import { isOurShortfall, summarise } from '../../harness/model/summary.js';
import { visibleLine } from './visible.js';

/** A run that gave no results. It is never the submission's fault. */
export interface Breakdown {
  fault: 'course' | 'machine';
  /** What a student may be told. It quotes nothing from a suite. */
  reason: string;
  /** The whole error, for staff alone. */
  details: string;
}

/** What every report is made from. */
export type Reportable = Results | Breakdown;

const FAULTS: Record<Breakdown['fault'], string> = {
  course: "the course's tests are not set up correctly",
  machine: 'the grader or its machine failed',
};

export function isBreakdown(ending: Reportable): ending is Breakdown {
  return 'fault' in ending;
}

/** For a platform that takes a score: a design that assay could not run must not be given its 0. */
export function forScoring(ending: Reportable): Reportable {
  const shortfall = isBreakdown(ending) ? undefined : ending.buildFailures.find(isOurShortfall);
  if (!shortfall) return ending;
  return {
    fault: 'machine',
    reason: shortfall.message,
    details: `${shortfall.message}\n${shortfall.details}`,
  };
}

/** One line, fit for a student. */
export function breakdownMessage({ fault, reason }: Breakdown): string {
  return (
    `Not graded, because ${FAULTS[fault]} (${visibleLine(reason)}). ` +
    'The submission is not to blame. Please tell the course staff.'
  );
}

/** For a format that knows only tests: one errored test with no points, so that no reader sees a clean run. */
export function asResults(ending: Reportable, target: string): Results {
  if (!isBreakdown(ending)) return ending;
  const test: TestResult = {
    suite: 'assay',
    name: 'running the tests',
    status: 'errored',
    score: 0,
    maxScore: 0,
    message: breakdownMessage(ending),
    isa: 'assay',
    file: '',
    line: 1,
    tags: [],
    visibility: 'visible',
    seconds: 0,
    differences: [],
    notes: [],
  };
  return { version: 1, summary: summarise([test]), target, notes: [], buildFailures: [], tests: [test] };
}
