import { type CompiledRoutine, compileRoutine } from '../behaviour/compile.js';
import type { Cells } from '../model/cells.js';
import type { Decoded } from '../model/isa.js';
import type { Machine } from '../model/machine.js';
import { toBigInt } from '../text/narrow.js';
import { decodeWord, instructionSizes, mapKey } from './decode.js';

const MOST_KEPT = 1 << 20;

/** What stands at an address, ready to run. */
export interface Fetched {
  decoded: Decoded | undefined;
  size: bigint;
  run: CompiledRoutine;
  values: readonly bigint[];
  /** Compiled code depends on it. */
  isCompiled: boolean;
}

/** Decodes each address once, and again after a store has changed it. */
export class Fetcher {
  readonly #kept = new Map<number | bigint, Fetched>();
  readonly #overwritten = new Set<bigint>();
  readonly #sizes: readonly number[];
  readonly #code: Cells;
  readonly #longest: bigint;
  /** The highest address that was decoded. Most stores are far above it. */
  #highest = 0n;
  #onStale: (() => void) | undefined;

  constructor(private readonly machine: Machine) {
    this.#sizes = instructionSizes(machine.isa);
    this.#longest = BigInt(this.#sizes.at(-1) ?? 1);
    this.#code = machine.cellsOf(machine.isa.code);
    machine.onCodeChange = (address): void => this.#forget(address);
  }

  at(pc: bigint): Fetched {
    if (this.#kept.size >= MOST_KEPT) this.restart(this.#onStale);
    return this.#fetch(pc);
  }

  /** For the compiler. It gives nothing for an instruction whose overwriting would go unnoticed. */
  pin(pc: bigint): Fetched | undefined {
    const fetched = this.#fetch(pc);
    fetched.isCompiled = this.has(pc);
    return fetched.isCompiled ? fetched : undefined;
  }

  has(pc: bigint): boolean {
    const { isEncoded, code } = this.machine.isa;
    return this.#kept.has(mapKey(isEncoded && code.outsideFault === undefined ? pc % code.size : pc));
  }

  /** Forgets all that is decoded. From now on, `onStale` hears when an instruction that was compiled is forgotten. */
  restart(onStale: (() => void) | undefined): void {
    this.#kept.clear();
    this.#onStale = onStale;
    onStale?.();
  }

  #fetch(pc: bigint): Fetched {
    const address = this.machine.isa.isEncoded ? this.#code.resolve(pc) : pc;
    const key = mapKey(address);
    let fetched = this.#kept.get(key);
    if (!fetched) {
      fetched = this.#decode(address);
      if (!this.#onStale || this.#watch(address, fetched)) this.#kept.set(key, fetched);
      if (address > this.#highest) this.#highest = address;
    }
    return fetched;
  }

  /** How many cells were read to decode it. */
  #span({ decoded }: Fetched): number {
    return decoded?.instruction.size ?? Number(this.#longest);
  }

  #watch(address: bigint, fetched: Fetched): boolean {
    if (!this.machine.isa.isEncoded) return true;
    for (let offset = 0; offset < this.#span(fetched); offset++) {
      if (this.#code.store.watch?.(this.#code.resolve(address + BigInt(offset))) === false) return false;
    }
    return true;
  }

  #decode(address: bigint): Fetched {
    const { isa } = this.machine;
    const decoded = isa.isEncoded ? this.#decodeCells(address) : this.#listed(address);
    const size = decoded?.instruction.size ?? this.#sizes[0] ?? 1;
    // The routine for an undefined instruction is given the word.
    const values = decoded?.values ?? [isa.isEncoded ? this.machine.fetch(address, size) : 0n];
    const run = compileRoutine(decoded?.instruction.behaviour ?? isa.run.undefined);
    return { decoded, size: toBigInt(size), run, values, isCompiled: false };
  }

  #decodeCells(address: bigint): Decoded | undefined {
    for (const size of this.#sizes) {
      const decoded = decodeWord(this.machine.isa, this.machine.fetch(address, size), size);
      if (decoded) return decoded;
    }
    return undefined;
  }

  /** Where there is no encoding, a store turns an instruction into data. */
  #listed(address: bigint): Decoded | undefined {
    return this.#overwritten.has(address) ? undefined : this.machine.program.instructions?.get(address);
  }

  #forget(address: bigint): void {
    const { isa, program } = this.machine;
    if (program.instructions?.has(address)) this.#overwritten.add(address);
    if (address >= this.#highest + this.#longest) return;
    for (let back = 0n; back < this.#longest; back++) {
      const key = mapKey(back <= address ? address - back : address - back + isa.code.size);
      const fetched = this.#kept.get(key);
      if (!fetched || back >= this.#span(fetched)) continue;
      this.#kept.delete(key);
      if (fetched.isCompiled) this.#onStale?.();
    }
  }
}
