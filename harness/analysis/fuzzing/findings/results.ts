import type { Results, TestResult } from '../../../model/results.js';
import { reportOf, summarise } from '../../../model/summary.js';
import type { BuildFailure } from '../../../model/target.js';
import { indented } from '../../../suites/writing.js';
import type { Campaign } from '../campaign.js';
import type { FindingOrigin, SavedFinding } from './folder.js';
import { titleOf } from './suite-file.js';

/** The results of a run, with what only a campaign has. */
export interface FuzzResults extends Results {
  fuzz: {
    seed: number;
    against: string;
    programs: number;
    instructions: number;
    ending: Campaign['ending'] | 'build';
  };
}

function blankTest({ isa }: FindingOrigin, name: string): TestResult {
  return {
    suite: `fuzz ${isa.id}`,
    name,
    status: 'passed',
    score: 1,
    maxScore: 1,
    message: '',
    isa: isa.id,
    file: isa.file,
    line: 1,
    tags: [],
    visibility: 'visible',
    seconds: 0,
    differences: [],
    notes: [],
  };
}

/** `seconds` is the time from the start of the campaign. */
export function findingResult(origin: FindingOrigin, finding: SavedFinding, seconds: number): TestResult {
  const { kind, message, differences, log, file, failsOn, test } = finding;
  return {
    ...blankTest(origin, titleOf(finding)),
    status: kind === 'crash' ? 'errored' : 'failed',
    score: 0,
    cause: kind,
    message: finding.side === 'against' ? `${failsOn}: ${message}` : message,
    file,
    seconds: Number(seconds.toFixed(3)),
    differences,
    notes: ['The program:', ...indented(test.program.trimEnd().split('\n'))],
    log,
    repeat: ['assay', 'run', file, '--target', failsOn],
  };
}

function resultsOf(
  { target, against, seed }: FindingOrigin,
  tests: TestResult[],
  notes: string[],
  counts: Omit<FuzzResults['fuzz'], 'seed' | 'against'>,
): FuzzResults {
  const fuzz = { seed, against, ...counts };
  return { version: 1, summary: summarise(tests), target, notes, buildFailures: [], tests, fuzz };
}

/** A test for each finding. With none there is one test, which passes only if programs were run to the end. */
export function campaignResults(
  origin: FindingOrigin,
  campaign: Campaign,
  found: TestResult[],
  notes: string[],
): FuzzResults {
  const { programs, instructions, ending, refusal } = campaign;
  const quiet = blankTest(origin, 'the targets agree');
  const reason =
    ending === 'interrupted'
      ? 'the campaign was interrupted'
      : `no program could be run: ${refusal ?? 'none could be written'}`;
  const hasShown = programs > 0 && ending !== 'interrupted';
  const only: TestResult = hasShown
    ? quiet
    : { ...quiet, status: 'skipped', score: 0, cause: 'unsupported', message: reason };
  return resultsOf(origin, found.length > 0 ? found : [only], notes, { programs, instructions, ending });
}

export function buildFailureResults(
  origin: FindingOrigin,
  failure: BuildFailure,
  notes: string[],
): FuzzResults {
  const test: TestResult = {
    ...blankTest(origin, 'the targets agree'),
    status: 'errored',
    score: 0,
    cause: 'build',
    message: failure.message,
  };
  const results = resultsOf(origin, [test], notes, { programs: 0, instructions: 0, ending: 'build' });
  return { ...results, buildFailures: [reportOf(failure)] };
}
