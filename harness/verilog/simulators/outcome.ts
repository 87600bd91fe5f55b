import type { Found, Outcome } from '../../targets/target.js';
import type { SimulationResult } from './model.js';

/** The outcome of a test whose run is not complete. */
export function incompleteOutcome({ stop, message, log }: SimulationResult): Outcome {
  const isLimit = stop === 'frozen' || stop === 'timeout' || stop === 'unsettled';
  return { kind: isLimit ? 'limit' : 'broke', message, log };
}

/** A value as `%h` prints it. */
export function parseFound(digits: string): Found {
  return /^[\da-f]+$/i.test(digits) ? BigInt(`0x${digits}`) : digits.toLowerCase();
}
