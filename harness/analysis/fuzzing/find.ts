import type { Isa } from '../../../reference/model/isa.js';
import type { Target } from '../../model/target.js';
import type { SandboxMode } from '../../system/processes/sandbox.js';
import { referenceTarget } from '../../targets/reference.js';
import { DEFAULT_SETTINGS, runBatch } from './batch.js';
import type { Capabilities } from './comparing/capabilities.js';
import { openPair } from './comparing/pair.js';
import type { FuzzFinding } from './findings/finding.js';

export interface FindDifferenceOptions {
  /** The most programs to try. */
  attempts: number;
  /** By default, the reference. The finding expects what this side does. */
  against?: Target | undefined;
  /** The names of instructions to use far more often than the rest. */
  focus?: readonly string[] | undefined;
  seed?: number | undefined;
  jobs?: number | undefined;
  sandbox?: SandboxMode | undefined;
  /** What to compare, where it is known and need not be found by trial. */
  capabilities?: Capabilities | undefined;
}

/** A shrunk program on which two targets differ, or nothing if none of the attempts shows one. It is repeatable. */
export async function findDifference(
  isa: Isa,
  target: Target,
  options: FindDifferenceOptions,
): Promise<FuzzFinding | undefined> {
  const {
    attempts,
    against = referenceTarget,
    focus,
    seed = 0,
    jobs = 1,
    sandbox = 'auto',
    capabilities,
  } = options;
  const pair = await openPair(isa, target, against, {
    jobs,
    sandbox,
    capabilities,
    hidden: [],
    note: () => {},
  });
  const size = DEFAULT_SETTINGS.programs;
  try {
    for (let batch = 0; batch * size < attempts; batch++) {
      const settings = {
        ...DEFAULT_SETTINGS,
        programs: Math.min(size, attempts - batch * size),
        mostFindings: 1,
        focus,
      };
      const { findings } = await runBatch(pair, {
        seed,
        batch,
        settings,
        known: { shapes: [], patterns: [] },
      });
      if (findings[0]) return findings[0];
    }
    return undefined;
  } finally {
    await pair.close();
  }
}
