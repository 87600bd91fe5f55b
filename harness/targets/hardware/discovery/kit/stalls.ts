import { type Hierarchy, widthOf } from '../../simulators/index.js';
import { historyAt } from '../infer/state.js';
import { CLOCK_WORDS, depthOf, type WatchedSignal } from '../survey/candidates.js';
import type { Observation } from '../survey/survey.js';
import type { Kit } from './kit.js';

const DEEPEST_CLOCK = 2;
const MOST_CLOCKS = 64;

/** The clocks of the skeleton and of its parts, to be watched in case one never starts. */
export function clocksToWatch({ signals }: Hierarchy): WatchedSignal[] {
  return [...signals]
    .filter(
      ([path, { bits }]) => widthOf(bits) === 1 && depthOf(path) <= DEEPEST_CLOCK && CLOCK_WORDS.test(path),
    )
    .slice(0, MOST_CLOCKS)
    .map(([path, { isVariable }]) => ({ names: [{ path, isVariable }], width: 1 }));
}

/** The `x` or `z` that a signal ends with in every run, if it does. */
function unknownIn(runs: readonly Observation[], path: string): string | undefined {
  const lasts = runs.map((run) => historyAt(run, path)?.values.at(-1));
  if (!lasts.every((value) => typeof value === 'string')) return undefined;
  return lasts.every((value) => /^z+$/i.test(value)) ? 'z' : 'x';
}

function deadClock(runs: readonly Observation[], clock: string): string | undefined {
  const level = unknownIn(runs, clock);
  if (level === undefined) return undefined;
  if (level === 'z') return `nothing drives the clock ${clock}`;
  const divider = runs[0]?.histories
    .flatMap(({ signal }) => (signal.width === 1 ? signal.names : []))
    .find(({ path, isVariable }) => isVariable && unknownIn(runs, path));
  const cause = divider
    ? `, because reset never gives ${divider.path} a value. Give that an asynchronous reset or an initial value`
    : '';
  return `the clock ${clock} stays x in simulation${cause}`;
}

function deadFetch(runs: readonly Observation[], address: string): string | undefined {
  const level = unknownIn(runs, address);
  if (level !== undefined) return `${address} is ${level} after reset, so no program is fetched`;
  const isStill = (run: Observation): boolean =>
    historyAt(run, address)?.values.filter((value) => typeof value === 'bigint').length === 1;
  return runs.every(isStill) ? `${address} never moves, so no program is fetched` : undefined;
}

/**
 * What the runs show to be wrong with a kit that fetches no program, if it can only be the design's fault.
 * Unless the program was in the course's own memory, a fetch that goes astray may be our doing.
 */
export function whyStalled(
  kit: Kit,
  runs: readonly Observation[],
  isInUsualMemory: boolean,
): string | undefined {
  return (
    deadClock(runs, kit.processorClock) ??
    deadClock(runs, kit.codeClock) ??
    (isInUsualMemory ? deadFetch(runs, kit.fetchAddress) : undefined)
  );
}
