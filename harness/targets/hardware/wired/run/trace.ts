import { emulate, type Run } from '../../../../../reference/emulator/emulate.js';
import { joinCells } from '../../../../../reference/model/cells.js';
import type { Isa } from '../../../../../reference/model/isa.js';
import { Machine, type RunOptions } from '../../../../../reference/model/machine.js';
import type { Program } from '../../../../../reference/model/program.js';

const READS_INPUT = /\b(input|hasInput)\(/;

/** What a run on the reference goes through. */
export interface Trace {
  run: Run;
  /** Of each instruction, in order. */
  addresses: bigint[];
  words: bigint[];
  /** The cells of the data memory that are loaded or stored, and those stored, in order. */
  touched: Set<bigint>;
  stored: bigint[];
  /** The names of the registers that are written. */
  written: Set<string>;
  readsInput: boolean;
}

export function cellsPerWord({ wordWidth, code }: Isa): number {
  return wordWidth / code.width;
}

export function traceOf(program: Program, options: RunOptions): Trace {
  const { isa } = program;
  const trace: Omit<Trace, 'run'> = {
    addresses: [],
    words: [],
    touched: new Set(),
    stored: [],
    written: new Set(),
    readsInput: false,
  };
  // A program may overwrite its own code, so a copy follows the stores.
  const code = new Machine(program, options).cellsOf(isa.code);
  const wordAt = (address: bigint): bigint => {
    const cellAt = (_: unknown, offset: number): bigint =>
      code.get((address + BigInt(offset)) % isa.code.size);
    return joinCells(Array.from({ length: cellsPerWord(isa) }, cellAt), isa.code.width, isa.code.byteOrder);
  };
  const run = emulate(program, {
    ...options,
    observer: {
      register: ({ name }) => trace.written.add(name),
      instruction(address, decoded) {
        trace.addresses.push(address);
        trace.words.push(wordAt(address));
        trace.readsInput ||= READS_INPUT.test(decoded?.instruction.behaviourText ?? '');
      },
      load(memory, address) {
        if (memory === isa.data) trace.touched.add(address);
      },
      store(memory, address, value) {
        if (memory === isa.code) code.set(address, value);
        if (memory !== isa.data) return;
        trace.touched.add(address);
        trace.stored.push(address);
      },
    },
  });
  // Where the ISA ends a run before a fetch, hardware makes that fetch all the same.
  if (run.ending === 'end-of-program') {
    trace.addresses.push(run.machine.pc);
    trace.words.push(wordAt(run.machine.pc));
  }
  return { ...trace, run, readsInput: trace.readsInput || run.machine.ports.position > 0 };
}
