import type { Register } from '../../model/isa.js';
import type { Machine } from '../../model/machine.js';
import { getOrAdd } from '../../text/memoize.js';
import type { Arena } from './arena.js';

/** The copy of one register that compiled code uses. */
export interface CachedRegister {
  values: bigint[];
  index: number;
  at: number;
  isCurrent: boolean;
}

/** Passes registers between the machine and compiled code. From one region to the next they stay in the heap. */
export class RegisterCache {
  readonly #copies = new Map<Register, CachedRegister>();
  readonly #lent = new Set<readonly CachedRegister[]>();

  constructor(
    private readonly machine: Machine,
    private readonly arena: Arena,
  ) {}

  copyOf(register: Register): CachedRegister {
    return getOrAdd(this.#copies, register, () => {
      const values = this.machine.stored[register.file] ?? [];
      return { values, index: register.index, at: this.arena.allocate(8), isCurrent: false };
    });
  }

  /** Brings the copies up to date. Until `takeBack`, they are the registers. */
  lend(copies: readonly CachedRegister[]): void {
    if (this.#lent.has(copies)) return;
    this.#lent.add(copies);
    for (const copy of copies) {
      if (!copy.isCurrent) this.arena.view.setBigUint64(copy.at, copy.values[copy.index] ?? 0n, true);
      copy.isCurrent = true;
    }
  }

  takeBack(): void {
    if (this.#lent.size === 0) return;
    for (const copies of this.#lent) {
      for (const copy of copies) {
        if (copy.isCurrent) copy.values[copy.index] = this.arena.view.getBigUint64(copy.at, true);
        copy.isCurrent = false;
      }
    }
    this.#lent.clear();
  }
}
