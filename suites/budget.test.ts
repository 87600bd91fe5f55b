import { expect, test } from 'vitest';
import { runSuites } from '../harness/analysis/run-suites.js';
import { loadSuites } from '../harness/suites/find.js';
import { loadTarget } from '../harness/targets/load.js';
import { packagePath } from '../reference/text/paths.js';

/** Half a minute on a gate-level design, which simulates about 400 cycles a second. */
const MOST_CYCLES = 12_000;
const PERIOD_NS = 20;

/**
 * Every cycle until the bench stopped the clock, its epilogue included. Presetting registers takes time but no
 * cycles, so the count goes on from a write, which has both. Without one, all the time is counted.
 */
function cyclesOf({ writes, endTime }) {
  const { cycle, time } = writes[0] ?? { cycle: 0, time: { value: 0 } };
  return cycle + Math.floor((endTime.value - time.value) / PERIOD_NS);
}

function recording(target, outcomes) {
  async function open(isa, options) {
    const session = await target.open(isa, options);
    async function run(job) {
      const outcome = await session.run(job);
      outcomes.push(outcome);
      return outcome;
    }
    return { ...session, run };
  }
  return { ...target, open };
}

test('the ece350 suites take fewer than 12,000 cycles on the example pipeline', async () => {
  const outcomes = [];
  const target = recording(await loadTarget(packagePath('examples', 'ece350')), outcomes);
  const { summary } = await runSuites(loadSuites(['ece350']), { target });

  expect(summary.score).toBe(summary.maxScore);
  expect(outcomes).toHaveLength(summary.passed);
  expect(outcomes.filter((outcome) => cyclesOf(outcome) <= outcome.cycles)).toEqual([]);
  expect(outcomes.reduce((sum, outcome) => sum + cyclesOf(outcome), 0)).toBeLessThan(MOST_CYCLES);
}, 600_000);
