import type { Found, Outcome, SimulatedTime } from '../../../model/target.js';
import type { SimulationResult } from './model.js';

/** The outcome of a test whose run is not complete. */
export function incompleteOutcome({ stop, message, log, waves }: SimulationResult): Outcome {
  const isLimit = stop === 'frozen' || stop === 'timeout' || stop === 'unsettled';
  return { kind: isLimit ? 'limit' : 'broke', message, log, waves };
}

/** `$realtime` as `%0.3f` prints it. Every bench counts in nanoseconds. */
export function parseTime(digits: string): SimulatedTime {
  return { value: Number(digits), unit: 'ns' };
}

/** A value as `%h` prints it. */
export function parseFound(digits: string): Found {
  return /^[\da-f]+$/i.test(digits) ? BigInt(`0x${digits}`) : digits.toLowerCase();
}
