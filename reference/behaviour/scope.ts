import type { Routine } from './tree.js';

export interface RegisterFileName {
  id: number;
  width: number;
  count: number;
  /** A lone register is used by its name alone, with no index. */
  isSingle: boolean;
  indexes: ReadonlyMap<string, number>;
  /** The cost of the hooks that an access may run: of one register, or of any if the index is not known. */
  hookCost(index: number | undefined, access: 'read' | 'write'): number;
}

/** Everything that a behaviour may name besides its own parameters and the built-in functions. */
export interface BehaviourScope {
  constants: ReadonlyMap<string, bigint>;
  registers: ReadonlyMap<string, RegisterFileName>;
  memories: ReadonlyMap<string, { id: number; width: number }>;
  /** Checked on first use, so that they can stand in any order and recursion is noticed. */
  functions: ReadonlyMap<string, () => Routine>;
  /** The names of each device's parameters. */
  devices: ReadonlyMap<string, readonly string[]>;
  /** Gains the name of each fault that a behaviour can raise. It is absent where there is no machine. */
  faults?: Set<string>;
}

/** The scope of arithmetic that is worked out before any run, such as a width or a pseudo-instruction. */
export function constantScope(constants: ReadonlyMap<string, bigint>): BehaviourScope {
  return { constants, registers: new Map(), memories: new Map(), functions: new Map(), devices: new Map() };
}
