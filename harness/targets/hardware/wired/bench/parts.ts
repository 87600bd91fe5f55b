import { INSTANCE } from '../design/elaborate.js';
import type { Path, Tie } from '../file/model.js';

/** What one concern adds to the bench, as lines of Verilog for each moment of a run. */
export interface Part {
  declarations?: string[];
  /** At time 0. */
  setUp?: string[];
  /** Before the first clock edge, and again when reset ends, since a reset may clear a memory. */
  load?: string[];
  /** Once reset has ended. These may take time. */
  start?: string[];
  /** Just before each rising edge of the run. */
  sample?: string[];
  /** After the run, with the clocks stopped. */
  report?: string[];
}

export function inside({ text }: Pick<Path, 'text'>): string {
  return `${INSTANCE}.${text}`;
}

/** The braces keep a signed signal from being sign-extended. */
export function unsigned(path: Pick<Path, 'text'>): string {
  return `{${inside(path)}}`;
}

/** The variable behind an input, or behind some bits of one. */
export function driver({ text }: Pick<Path, 'text'>): string {
  return `assay_in_${text}`;
}

export function applyTies(ties: readonly Tie[]): string[] {
  return ties.map(({ pin, value }) => `${driver(pin)} = ${Math.max(1, value.toString(2).length)}'d${value};`);
}

export function delay(nanoseconds: number): string {
  return `#${nanoseconds.toFixed(2)};`;
}

export function countTo(limit: string | number, statement: string): string {
  return `for (assay_index = 0; assay_index < ${limit}; assay_index = assay_index + 1) ${statement}`;
}
