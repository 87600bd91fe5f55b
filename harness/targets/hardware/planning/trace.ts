import { traitsOf } from '../../../../reference/behaviour/traits.js';
import { emulate, type Run } from '../../../../reference/emulator/emulate.js';
import { cellsPerWord, joinCells } from '../../../../reference/model/cells.js';
import type { Instruction } from '../../../../reference/model/isa.js';
import { type InitialState, Machine } from '../../../../reference/model/machine.js';
import type { Program } from '../../../../reference/model/program.js';

/** What a run on the reference goes through. */
export interface ReferenceTrace {
  run: Run;
  init: InitialState;
  /** The address of each fetch, in order. */
  addresses: bigint[];
  /** How often each instruction is executed. */
  counts: Map<Instruction, number>;
  /** For each cell of the data memory that is loaded or stored, the last step that does so. */
  lastUses: Map<bigint, number>;
  /** The cells of the data memory that are stored, in order. */
  stored: bigint[];
  /** The stores into the code memory, each after the fetch with the number `step`, counted from 1. */
  rewrites: { step: number; address: bigint; value: bigint }[];
  /** The names of the registers that are written. */
  written: Set<string>;
}

export function traceOf(program: Program, init: InitialState, steps: number): ReferenceTrace {
  const { isa } = program;
  const trace: Omit<ReferenceTrace, 'run'> = {
    init,
    addresses: [],
    counts: new Map(),
    lastUses: new Map(),
    stored: [],
    rewrites: [],
    written: new Set(),
  };
  const { addresses, counts, lastUses } = trace;
  const run = emulate(program, {
    ...init,
    steps,
    observer: {
      register: ({ name }) => trace.written.add(name),
      instruction(address, decoded) {
        addresses.push(address);
        if (decoded) counts.set(decoded.instruction, (counts.get(decoded.instruction) ?? 0) + 1);
      },
      load(memory, address) {
        if (memory === isa.data) lastUses.set(address, addresses.length);
      },
      store(memory, address, value) {
        if (memory === isa.code) trace.rewrites.push({ step: addresses.length, address, value });
        if (memory !== isa.data) return;
        lastUses.set(address, addresses.length);
        trace.stored.push(address);
      },
    },
  });
  // Where the ISA ends a run before a fetch, hardware makes that fetch all the same.
  if (run.ending === 'end-of-program') addresses.push(run.machine.pc);
  return { ...trace, run };
}

/** The word of each fetch. A program may overwrite its own code, so a copy of it follows the stores. */
export function fetchedWords({ run, init, addresses, rewrites }: ReferenceTrace): bigint[] {
  const { program, isa } = run.machine;
  const { size, width, byteOrder } = isa.code;
  const code = new Machine(program, init).cellsOf(isa.code);
  const pending = rewrites.toReversed();
  return addresses.map((address, step) => {
    for (let next = pending.at(-1); next && next.step <= step; next = pending.at(-1)) {
      code.set(next.address, next.value);
      pending.pop();
    }
    const cellAt = (_: unknown, offset: number): bigint => code.get((address + BigInt(offset)) % size);
    return joinCells(Array.from({ length: cellsPerWord(isa) }, cellAt), width, byteOrder);
  });
}

export function readsInput({ run, counts }: ReferenceTrace): boolean {
  // A load or a store reaches the input only at a device's address, so there only the values that were taken count.
  const asks = [...counts.keys()]
    .map(traitsOf)
    .some(({ readsInput, loads, stores }) => readsInput && !loads && !stores);
  return asks || run.machine.ports.position > 0;
}
