import type { Register } from '../../reference/model/isa.js';
import type { Input, Output } from '../../reference/model/ports.js';

/** The name under which the program counter is expected and read. */
export const PC = 'pc';

export interface Init {
  registers: ReadonlyMap<Register, bigint>;
  memory: ReadonlyMap<bigint, bigint>;
  input: Input | undefined;
}

export interface Limit {
  steps: number;
  cycles: number | undefined;
}

export interface Expected {
  words: readonly bigint[] | undefined;
  /** By canonical name. `pc` is the program counter, unless a register has that name. */
  registers: ReadonlyMap<string, bigint>;
  memory: ReadonlyMap<bigint, bigint>;
  /** Every cell that `memory` leaves out must be 0. */
  isWholeMemory: boolean;
  output: Output | undefined;
  fault: string | undefined;
}
