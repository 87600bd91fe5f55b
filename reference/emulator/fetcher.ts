import { type CompiledRoutine, compileRoutine } from '../behaviour/compile.js';
import type { Decoded } from '../description/model.js';
import { decodeWord, instructionSizes } from './decode.js';
import type { Machine } from './machine.js';

const MOST_KEPT = 1 << 20;

/** What stands at an address, ready to run. */
export interface Fetched {
  decoded: Decoded | undefined;
  size: bigint;
  run: CompiledRoutine;
  values: readonly bigint[];
}

/** Decodes each address once, and again after a store has changed it. */
export class Fetcher {
  readonly #kept = new Map<bigint, Fetched>();
  readonly #overwritten = new Set<bigint>();
  readonly #sizes: number[];

  constructor(private readonly machine: Machine) {
    this.#sizes = instructionSizes(machine.isa);
    machine.onCodeChange = (address): void => this.#forget(address);
  }

  at(pc: bigint): Fetched {
    const { machine } = this;
    const address = machine.isa.isEncoded ? machine.cellsOf(machine.isa.code).resolve(pc) : pc;
    let fetched = this.#kept.get(address);
    if (!fetched) {
      if (this.#kept.size >= MOST_KEPT) this.#kept.clear();
      fetched = this.#decode(address);
      this.#kept.set(address, fetched);
    }
    return fetched;
  }

  #decode(address: bigint): Fetched {
    const { isa } = this.machine;
    const decoded = isa.isEncoded ? this.#decodeCells(address) : this.#listed(address);
    if (decoded) {
      const { size, behaviour } = decoded.instruction;
      return { decoded, size: BigInt(size), run: compileRoutine(behaviour), values: decoded.values };
    }
    const [size = 1] = this.#sizes;
    const word = isa.isEncoded ? this.machine.fetch(address, size) : 0n;
    return { decoded, size: BigInt(size), run: compileRoutine(isa.run.undefined), values: [word] };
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
    for (let back = 0n; back < (this.#sizes.at(-1) ?? 1); back++) {
      this.#kept.delete(back <= address ? address - back : address - back + isa.code.size);
    }
  }
}
