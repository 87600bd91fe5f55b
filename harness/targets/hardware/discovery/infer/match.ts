import type { Register } from '../../../../../reference/model/isa.js';
import type { Found } from '../../../../model/target.js';
import type { WatchedSignal } from '../survey/candidates.js';
import type { Observation, SignalHistory } from '../survey/survey.js';

/** A signal that took the expected values one after another, with nothing between them. */
export interface Match {
  signal: WatchedSignal;
  /** When it took the last. */
  cycle: number;
}

export function withoutRepeats<T>(values: readonly T[]): T[] {
  return values.filter((value, at) => at === 0 || value !== values[at - 1]);
}

export function matchOf(
  { signal, values, cycles }: SignalHistory,
  expected: readonly bigint[],
): Match | undefined {
  const start = values.findIndex((_, from) => expected.every((value, at) => values[from + at] === value));
  return start < 0 ? undefined : { signal, cycle: cycles[start + expected.length - 1] ?? 0 };
}

export function matchesOf({ histories }: Observation, expected: readonly bigint[]): Match[] {
  return histories.flatMap((history) => matchOf(history, expected) ?? []);
}

/** Many signals go on and off, so a flag must do so just as often as the reference's, and no more. */
function flagMatches({ histories }: Observation, { reset }: Register, expected: readonly bigint[]): Match[] {
  const asFlag = (value: Found): string => (typeof value === 'string' ? '' : String(Number(value !== 0n)));
  const pattern = [reset, ...expected].join('');
  return histories
    .filter(({ values }) => withoutRepeats(values.map(asFlag)).join('') === pattern)
    .map(({ signal, cycles }) => ({ signal, cycle: cycles.at(-1) ?? 0 }));
}

export function registerMatches(
  observation: Observation,
  register: Register,
  expected: readonly bigint[],
): Match[] {
  if (register.width === 1) return flagMatches(observation, register, expected);
  return matchesOf(observation, expected).filter(({ signal }) => signal.width >= register.width);
}

/** Whether a signal ever held anything but the one value, once it was known. */
export function staysAt({ values }: SignalHistory, value: bigint): boolean {
  return values.at(-1) === value && values.every((each) => each === value || typeof each === 'string');
}
