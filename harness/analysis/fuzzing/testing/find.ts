import { referenceTarget } from '../../../targets/reference.js';
import { DEFAULT_SETTINGS, runBatch } from '../batch.js';
import { openPair } from '../comparing/pair.js';

/** A shrunk program on which two targets differ, or nothing if none of `attempts` programs shows one. */
export async function findDifference(isa, target, { attempts, against = referenceTarget, focus, jobs }) {
  const pair = await openPair(isa, target, against, { jobs });
  const size = DEFAULT_SETTINGS.programs;
  const known = { shapes: [], patterns: [] };
  try {
    for (let batch = 0; batch * size < attempts; batch++) {
      const programs = Math.min(size, attempts - batch * size);
      const settings = { ...DEFAULT_SETTINGS, programs, mostFindings: 1, focus };
      const { findings } = await runBatch(pair, { seed: 0, batch, settings, known });
      if (findings[0]) return findings[0];
    }
    return undefined;
  } finally {
    await pair.close();
  }
}
