import { type EmulatorEnding, emulate as runReference } from '../../reference/emulator/emulate.js';
import type { Isa, Register } from '../../reference/model/isa.js';
import type { Program } from '../../reference/model/program.js';
import { hex, inRange, patternRange, toUnsigned } from '../../reference/text/numbers.js';
import { refuse } from '../../reference/text/problems.js';
import { registerNamed } from '../suites/state.js';
import type { EmulatorValue } from '../targets/function.js';
import { finalStateOf } from '../targets/reference.js';

export interface EmulateOptions {
  /** By name or alias. */
  registers?: Record<string, EmulatorValue> | undefined;
  memory?: ReadonlyMap<EmulatorValue, EmulatorValue> | undefined;
  input?: string | readonly EmulatorValue[] | undefined;
  steps?: number | undefined;
}

/** How a run on the reference ended, as plain data. */
export interface Emulation {
  ending: EmulatorEnding;
  fault: string | undefined;
  steps: number;
  /** By canonical name, with `pc`. */
  registers: Record<string, bigint>;
  /** The filled cells of the data memory. */
  memory: Map<bigint, bigint>;
  output: string | readonly bigint[];
}

function fitted(value: EmulatorValue, width: number, place: string): bigint {
  if (inRange(BigInt(value), patternRange(width))) return toUnsigned(BigInt(value), width);
  return refuse(undefined, `${value} does not fit in ${place}, which has ${width} bits`);
}

function presetRegister(isa: Isa, name: string, value: EmulatorValue): [Register, bigint] {
  const register = registerNamed(isa, name);
  return [register, fitted(value, register.width, name)];
}

function presetCell({ data }: Isa, address: bigint, value: EmulatorValue): [bigint, bigint] {
  if (address < 0n || address >= data.size) refuse(undefined, `${hex(address)} is outside the memory`);
  return [address, fitted(value, data.width, 'a cell')];
}

/** Runs a program on the reference emulator. It is the library's form, which shows nothing of the machine's insides. */
export function emulate(program: Program, options: EmulateOptions = {}): Emulation {
  const { isa } = program;
  const { registers = {}, memory = [], input } = options;
  const run = runReference(program, {
    registers: new Map(Object.entries(registers).map(([name, value]) => presetRegister(isa, name, value))),
    memory: new Map([...memory].map(([address, value]) => presetCell(isa, BigInt(address), value))),
    input: typeof input === 'string' ? input : input?.map(BigInt),
    steps: options.steps,
  });
  const state = finalStateOf(run);
  const { ending, fault, steps, machine } = run;
  const values = Object.fromEntries(state.registers);
  return { ending, fault, steps, registers: values, memory: state.memory, output: machine.output };
}
