import { beforeAll, describe, expect, it } from 'vitest';
import { explanationLines } from '../reports/text/explanation.js';
import { type RunSuitesOptions, runSuites } from './analysis/run-suites.js';
import type { Results, TestResult } from './model/results.js';
import type { Target } from './model/target.js';
import { loadSuites } from './suites/find.js';
import { type Emulator, functionTarget } from './targets/function.js';
import { loadTarget } from './targets/load.js';

export interface SuiteTestOptions
  extends Pick<RunSuitesOptions, 'profile' | 'jobs' | 'sandbox' | 'diagnosis'> {
  /** An emulator, a target, or what `--target` takes. By default, the reference. */
  target?: Emulator | Target | string | undefined;
}

/** Tests have limits of their own, counted in steps and cycles. */
const NO_TIMEOUT = 0;

async function resolveTarget({ target = 'reference' }: SuiteTestOptions): Promise<Target> {
  if (typeof target === 'string') return loadTarget(target);
  return typeof target === 'function' ? functionTarget(target) : target;
}

function assertPassed(result: TestResult, { buildFailures }: Results): void {
  const { differences, status, cause, file, line } = result;
  const built = cause === 'build' ? buildFailures.map(({ details }) => details) : [];
  // The values go to vitest's own diff, and a command could not reach an emulator that is a function.
  const lines = explanationLines({ ...result, differences: [], repeat: undefined });
  const message = [`${result.message} (${file}:${line})`, ...built, ...lines].join('\n');
  const side = (key: 'found' | 'expected'): object =>
    Object.fromEntries(differences.map((each) => [each.place, each[key]]));
  expect(side('found'), message).toEqual(side('expected'));
  expect(status, message).toBe('passed');
}

/** Declares one vitest test for each test of the suites, which are named by file, folder or ISA id. */
export function testSuites(names: string | readonly string[], options: SuiteTestOptions = {}): void {
  for (const suite of loadSuites([names].flat())) {
    describe(suite.name, () => {
      let results: Results;
      // A suite runs as a whole, since its target is built once and its tests may require each other.
      beforeAll(async () => {
        results = await runSuites([suite], { ...options, target: await resolveTarget(options) });
      }, NO_TIMEOUT);

      for (const [index, { name }] of suite.tests.entries()) {
        it(name, ({ skip }) => {
          const result = results.tests[index];
          if (!result) throw new Error(`There is no result for ${name}.`);
          if (result.status === 'skipped') skip(result.message);
          assertPassed(result, results);
        });
      }
    });
  }
}
