import type { Register } from '../../model/isa.js';
import { getOrAdd } from '../../text/memoize.js';

/** The locals that every compiled function has. The first two are its parameters, and all but `pc` are i32s. */
export const LOCAL = { label: 0, fuel: 1, exit: 2, last: 3, pc: 4 };

/** Gives out the other locals of one function, which are i64s. */
export class Frame {
  readonly registers = new Map<Register, number>();
  readonly written = new Set<Register>();
  /** How many tree nodes have been translated. */
  work = 0;
  readonly #temporaries: number[] = [];
  #next = LOCAL.pc + 1;

  get locals(): { i32: number; i64: number } {
    return { i32: LOCAL.pc - LOCAL.exit, i64: this.#next - LOCAL.pc };
  }

  localOf(register: Register): number {
    return getOrAdd(this.registers, register, () => this.#next++);
  }

  /** Temporaries last for one step, so all steps share them. */
  temporary(index: number): number {
    this.#temporaries[index] ??= this.#next++;
    return this.#temporaries[index];
  }
}
