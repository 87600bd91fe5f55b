import type { Memory } from '../../../../reference/model/isa.js';
import { cellsIn } from '../../../../reference/model/program.js';
import type { Job } from '../../../model/target.js';
import type { Bench } from './bench.js';
import { type Ending, EPILOGUE_LENGTH } from './ending.js';
import type { Survey } from './survey.js';

const CYCLES_A_STEP = 10;
const SPARE_CYCLES = 200;
const DRAIN_CYCLES = 4;
/** A fetch address that stands still for longer than this is no stall. */
const LONGEST_STALL = 2 * CYCLES_A_STEP;

export const FILES = {
  settings: 'assay-settings.hex',
  code: 'assay-code.hex',
  data: 'assay-data.hex',
  epilogue: 'assay-epilogue.hex',
  presets: 'assay-presets.hex',
} as const;

/** The numbers that change from run to run. The bench knows each as `assay_NAME`. */
export const SETTINGS = [
  'budget',
  'drain',
  'program_end',
  'exit',
  'is_patched',
  'entry',
  'arrival',
  'length',
  'spins',
  'patience',
  'marker_0',
  'marker_1',
  'code_falls',
  'data_falls',
  'regfile_falls',
] as const;

/** The parts that are clocked on the falling edge. */
export interface Edges {
  code: boolean;
  data: boolean;
  regfile: boolean;
}

export interface Plan {
  job: Job;
  survey: Survey;
  ending: Ending;
  edges: Edges;
}

export function cycleBudget({ job, survey }: Plan, { slow }: Bench): number {
  const usual = CYCLES_A_STEP * job.reference.steps + slow.cycles * survey.slow;
  return Math.min(Math.max(usual, job.limit.cycles ?? 0) + SPARE_CYCLES, 2 ** 30);
}

function settingsOf(plan: Plan, bench: Bench): Record<(typeof SETTINGS)[number], number> {
  const { job, survey, ending, edges } = plan;
  const isSlow = survey.slow > 0;
  const patience = LONGEST_STALL + (isSlow ? bench.slow.cycles : 0);
  return {
    budget: cycleBudget(plan, bench) + (isSlow ? patience : 0),
    drain: DRAIN_CYCLES + (isSlow ? bench.slow.drain : 0),
    program_end: [...survey.visits.keys()].reduce(
      (end, at) => Math.max(end, at + 1),
      Number(job.program.end),
    ),
    exit: ending.exit,
    is_patched: Number(ending.patch !== undefined),
    entry: ending.entry,
    arrival: ending.arrival,
    length: ending.epilogue.length,
    // The reference may pass this way, and go on, before it comes to stay.
    spins: (survey.visits.get(ending.exit) ?? 0) + 2,
    patience,
    marker_0: ending.markers[0] ?? 0,
    marker_1: ending.markers[1] ?? 0,
    code_falls: Number(edges.code),
    data_falls: Number(edges.data),
    regfile_falls: Number(edges.regfile),
  };
}

function hexLines(values: readonly (bigint | number)[]): string {
  return values.map((value) => `${value.toString(16)}\n`).join('');
}

/** The cells of a memory as a run begins. */
export function initialCells({ program, init }: Job, memory: Memory): Map<bigint, bigint> {
  return new Map([...cellsIn(program, memory), ...(memory === program.isa.data ? init.memory : [])]);
}

/** Only the cells that are set, since the bench clears its memories. Cell 0 keeps the file from being empty. */
function image(job: Job, memory: Memory): string {
  const cells = [[0n, 0n] as const, ...initialCells(job, memory)];
  return cells.map(([address, value]) => `@${address.toString(16)} ${value.toString(16)}\n`).join('');
}

/** The presets of a test by register name, less those that no write can change. */
export function presetsOf({ init }: Job): Map<string, bigint> {
  const changeable = [...init.registers].filter(([{ isFixed }]) => !isFixed);
  return new Map(changeable.map(([{ name }, value]) => [name, value]));
}

/** The files that the bench reads. None holds an expected value. */
export function inputFiles(plan: Plan, bench: Bench): Record<string, string> {
  const { job, ending } = plan;
  const { code, data } = job.program.isa;
  const settings = settingsOf(plan, bench);
  const presets = presetsOf(job);
  const isPreset = 1n << BigInt(bench.widths.register);
  const epilogue = Array.from({ length: EPILOGUE_LENGTH }, (_, offset) => ending.epilogue[offset] ?? 0n);
  return {
    [FILES.settings]: hexLines(SETTINGS.map((name) => settings[name])),
    [FILES.data]: image(job, data),
    ...(code === data ? {} : { [FILES.code]: image(job, code) }),
    [FILES.epilogue]: hexLines([...epilogue, ending.patch ?? 0n]),
    [FILES.presets]: hexLines(
      bench.registers.map(({ name }) => (presets.has(name) ? isPreset | (presets.get(name) ?? 0n) : 0n)),
    ),
  };
}
