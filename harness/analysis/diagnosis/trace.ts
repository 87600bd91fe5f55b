import { emulate, type Run } from '../../../reference/emulator/emulate.js';
import type { Decoded, Isa, Register } from '../../../reference/model/isa.js';
import { Machine, type Observer } from '../../../reference/model/machine.js';
import type { Program } from '../../../reference/model/program.js';
import { type PipelineRole, type RegisterPort, rolesOf } from '../../../reference/mutants/pipeline/roles.js';
import type { Init } from '../../model/state.js';
import type { WritePlace } from '../../model/target.js';

/** Longer runs are not traced. */
export const MOST_TRACED_STEPS = 20_000;

export interface ValueAtPlace {
  place: WritePlace;
  value: bigint;
}

/** One instruction of a run. */
export interface TracedStep {
  index: number;
  address: bigint;
  decoded: Decoded | undefined;
  role: PipelineRole | undefined;
  /** The registers that it reads and the cells that it loads. */
  inputs: ValueAtPlace[];
  /** The last value that it gives each place. */
  writes: Map<WritePlace, bigint>;
  /** Where it jumped to, unless it went on to the instruction after it. */
  jumpedTo: bigint | undefined;
}

export interface RunTrace {
  program: Program;
  init: Init;
  run: Run;
  steps: TracedStep[];
  /** What a place holds before the first step. */
  initial(place: WritePlace): bigint;
}

export function registerAt(isa: Isa, port: RegisterPort, { values }: Decoded): Register | undefined {
  return isa.registerFiles[port.file]?.registers[port.index ?? Number(values[port.slot ?? -1])];
}

/** By name, the hidden ones too. */
export function registersOf(isa: Isa): Map<string, Register> {
  return new Map(isa.registerFiles.flatMap(({ registers }) => registers.map((each) => [each.name, each])));
}

export function nextAddress({ address, decoded }: Pick<TracedStep, 'address' | 'decoded'>): bigint {
  return address + BigInt(decoded?.instruction.size ?? 1);
}

function initialValues(program: Program, init: Init): RunTrace['initial'] {
  const machine = new Machine(program, init);
  const registers = registersOf(program.isa);
  return (place) => {
    if (typeof place === 'bigint') return machine.cellsOf(program.isa.data).get(place);
    const register = registers.get(place);
    return (register && machine.stored[register.file]?.[register.index]) ?? 0n;
  };
}

export function traceOf(program: Program, init: Init, limit: number, runner = emulate): RunTrace {
  const { isa } = program;
  const roles = new Map(rolesOf(isa).roles.map((role) => [role.instruction, role]));
  const initial = initialValues(program, init);
  const values = new Map<WritePlace, bigint>();
  const steps: TracedStep[] = [];
  const read = (place: WritePlace): void => {
    const inputs = steps.at(-1)?.inputs ?? [];
    if (!inputs.some((input) => input.place === place))
      inputs.push({ place, value: values.get(place) ?? initial(place) });
  };
  const write = (place: WritePlace, value: bigint): void => {
    values.set(place, value);
    steps.at(-1)?.writes.set(place, value);
  };
  const arriveAt = (address: bigint): void => {
    const last = steps.at(-1);
    if (last?.role?.jumps && address !== nextAddress(last)) last.jumpedTo = address;
  };
  const observer: Observer = {
    instruction: (address, decoded) => {
      arriveAt(address);
      const role = decoded && roles.get(decoded.instruction);
      const index = steps.length;
      steps.push({ index, address, decoded, role, inputs: [], writes: new Map(), jumpedTo: undefined });
      for (const port of role?.reads ?? []) {
        const register = decoded && registerAt(isa, port, decoded);
        if (register && !register.read) read(register.name);
      }
    },
    register: ({ name }, value) => write(name, value),
    load: (memory, address) => (memory === isa.data ? read(address) : undefined),
    store: (memory, address, value) => (memory === isa.data ? write(address, value) : undefined),
  };
  const run = runner(program, { ...init, steps: Math.min(limit, MOST_TRACED_STEPS), observer });
  arriveAt(run.machine.pc);
  return { program, init, run, steps, initial };
}
