import { type TracedFailure, wasCutShort } from '../failure.js';
import type { RerunBudget } from '../reruns.js';
import { type DiagnosedHazard, HazardSearch } from './narrow.js';

/** Fixed, and not the number of cores, so that the same tests are looked into on every machine. */
const SIDE_BY_SIDE = 4;
const MOST_FOR_ONE_TEST = 2500;
/** After this many failures of one signature that nops do not cure, the rest are not tried. */
const MOST_MISSES = 2;

/** Failures that look alike probably share a cause. */
export type FailureSignature = (failure: TracedFailure) => string;

/** The shortest of each signature, then the next of each, so that every cause gets a turn before the work runs out. */
function inTurns(failures: readonly TracedFailure[], signature: FailureSignature): TracedFailure[] {
  const counts = new Map<string, number>();
  const ranked = failures
    .toSorted((a, b) => a.trace.steps.length - b.trace.steps.length)
    .map((failure) => {
      const rank = counts.get(signature(failure)) ?? 0;
      counts.set(signature(failure), rank + 1);
      return { failure, rank };
    });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ failure }) => failure);
}

export async function findHazards(
  failures: readonly TracedFailure[],
  signature: FailureSignature,
  budget: RerunBudget,
): Promise<Map<TracedFailure, DiagnosedHazard>> {
  const hazards = new Map<TracedFailure, DiagnosedHazard>();
  const misses = new Map<string, number>();
  const suited = failures.filter(
    ({ trial }) => trial.job.program.isa.isPipelined && !wasCutShort(trial.outcome),
  );
  let waiting = inTurns(suited, signature);
  while (waiting.length > 0 && budget.left > 0) {
    const batch = waiting.slice(0, SIDE_BY_SIDE);
    const spent = budget.spent;
    const found = await budget.share(batch, MOST_FOR_ONE_TEST, (failure, share) =>
      new HazardSearch(failure, share).find(),
    );
    for (const [index, failure] of batch.entries()) {
      const hazard = found[index];
      const key = signature(failure);
      if (hazard) hazards.set(failure, hazard);
      misses.set(key, hazard ? Number.NEGATIVE_INFINITY : (misses.get(key) ?? 0) + 1);
    }
    // Preparing a run that cannot be afforded is work too.
    if (budget.spent === spent) budget.spent += MOST_FOR_ONE_TEST / 10;
    waiting = waiting.slice(SIDE_BY_SIDE).filter((each) => (misses.get(signature(each)) ?? 0) < MOST_MISSES);
  }
  return hazards;
}
