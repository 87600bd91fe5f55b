import pLimit from 'p-limit';
import { findRegister } from '../../reference/description/registers.js';
import type { Isa } from '../../reference/model/isa.js';
import { cellsIn, wordsOf } from '../../reference/model/program.js';
import { inRange, signedRange, toUnsigned } from '../../reference/text/numbers.js';
import { PC } from '../model/state.js';
import type { FinalState, Found, Job, Outcome, Target } from '../model/target.js';

/** One program for an emulator to run. It holds nothing of what the test expects. */
export interface EmulatorRequest {
  isa: string;
  profile: string | undefined;
  /** The machine code, as a suite's `words` lists it. Empty for an ISA that has none. */
  words: bigint[];
  source: string;
  entry: bigint;
  /** Presets, by canonical name. */
  registers: Record<string, bigint>;
  /** The filled cells of the data memory, with the program's own where one memory holds both. */
  memory: Map<bigint, bigint>;
  input: string | readonly bigint[];
  /** The most instructions to execute. */
  steps: number;
}

/** A negative value is taken as two's complement. */
export type EmulatorValue = number | bigint;

export interface EmulatorResult {
  /** By name or alias, or as the ISA's first register file in order. */
  registers: Record<string, EmulatorValue> | ArrayLike<EmulatorValue>;
  /** The whole data memory. A cell that is left out is 0. */
  memory?: ReadonlyMap<EmulatorValue, EmulatorValue> | ArrayLike<EmulatorValue> | undefined;
  output?: string | readonly EmulatorValue[] | undefined;
  fault?: string | undefined;
  /** False if it stopped at the limit of steps. */
  ended?: boolean | undefined;
}

export type Emulator = (request: EmulatorRequest) => EmulatorResult | Promise<EmulatorResult>;

function requestFor({ program, sources, init, limit }: Job): EmulatorRequest {
  const { isa } = program;
  return {
    isa: isa.id,
    profile: isa.profile,
    words: isa.isEncoded ? wordsOf(program) : [],
    source: sources.map(({ text }) => text).join('\n'),
    entry: program.entry,
    registers: Object.fromEntries([...init.registers].map(([{ name }, value]) => [name, value])),
    memory: new Map([...cellsIn(program, isa.data), ...init.memory]),
    input: typeof init.input === 'string' ? init.input : [...(init.input ?? [])],
    steps: limit.steps,
  };
}

/** What is no exact whole number, such as NaN, is unknown and equals nothing. */
function foundOf(value: unknown, width: number): Found {
  if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) return 'x'.repeat(Math.ceil(width / 4));
  const number = BigInt(value as EmulatorValue);
  return inRange(number, signedRange(width)) ? toUnsigned(number, width) : number;
}

function isArrayLike(value: object): value is ArrayLike<EmulatorValue> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function registersOf({ registers }: EmulatorResult, isa: Isa): Map<string, Found> {
  const named: [string, unknown][] = isArrayLike(registers)
    ? Array.from(registers, (value, index) => [isa.registerFiles[0]?.registers[index]?.name ?? '', value])
    : Object.entries(registers);
  return new Map(
    named.flatMap(([written, value]): [string, Found][] => {
      const register = findRegister(isa, written) ?? (written === PC ? { name: PC, ...isa.pc } : undefined);
      return register ? [[register.name, foundOf(value, register.width)]] : [];
    }),
  );
}

function memoryOf({ memory = [] }: EmulatorResult, isa: Isa): Map<bigint, Found> {
  const cells = new Map<bigint, Found>();
  const add = (value: unknown, address: EmulatorValue): void => {
    if (value !== 0 && value !== 0n) cells.set(BigInt(address), foundOf(value, isa.data.width));
  };
  if (isArrayLike(memory)) Array.prototype.forEach.call(memory, add);
  else memory.forEach(add);
  return cells;
}

function stateOf(result: EmulatorResult, isa: Isa): FinalState {
  const { output, fault } = result;
  return {
    registers: registersOf(result, isa),
    memory: memoryOf(result, isa),
    isWholeMemory: result.memory !== undefined,
    output:
      typeof output === 'string' ? output : output?.map((value) => toUnsigned(BigInt(value), isa.data.width)),
    fault: fault ?? undefined,
  };
}

async function run(emulator: Emulator, job: Job): Promise<Outcome> {
  const request = requestFor(job);
  try {
    const result = await emulator(request);
    if (!result?.registers) return { kind: 'broke', message: 'the emulator returned no registers' };
    const state = stateOf(result, job.program.isa);
    if (result.ended !== false) return { kind: 'finished', state };
    return { kind: 'limit', message: `did not end within ${job.limit.steps} steps`, state };
  } catch (error) {
    const log = error instanceof Error ? error.stack : undefined;
    return { kind: 'broke', message: `the emulator threw ${String(error)}`, log };
  }
}

/** A target that is a function in this process. It is trusted: there is no sandbox, and it must keep to `steps`. */
export function functionTarget(emulator: Emulator, name = emulator.name || 'function'): Target {
  return {
    name,
    open: async () => {
      // One call at a time, so that an emulator with state of its own needs no care.
      const inTurn = pLimit(1);
      return { run: (job) => inTurn(run, emulator, job), close: async () => {} };
    },
  };
}
