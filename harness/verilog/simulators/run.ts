import { mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin } from '../../processes/installation.js';
import { MachineError } from '../../processes/machine-error.js';
import { type ProcessResult, runProcess } from '../../processes/run.js';
import { makeScratchFolder } from '../../processes/scratch.js';
import { copyDataFiles, type DataFile, type StagedDesign } from '../sources/index.js';
import type { RunRequest, SimulationResult, SimulationSettings } from './model.js';
import { LARGEST_RECORD, RecordFile } from './record.js';
import { keepWaves, WAVES_NOTICE } from './waves.js';

const MIB = 1 << 20;
const LONGEST_LOG = 8000;
/** Verilator reports the bench's own end, which is no output of the design's. */
const BENCH_FINISH = /^- assay-bench\.v:\d+: Verilog \$finish\n/m;
/** CPU seconds with no clock cycle. The slowest real designs take a hundredth of a second for one. */
const STALL_SECONDS = 4;
const LOADING_SECONDS_PER_MIB = 0.25;
const LEAST_SECONDS = 60;
const SLOWEST_CYCLES_A_SECOND = 10;
const USUAL_CYCLES = 10_000;
/** The clock is only the backstop, and a loaded machine must not look like a slow design. */
const WALL_PER_CPU_SECOND = 20;

/** A compiled simulation. */
export interface Executable {
  command: readonly string[];
  /** The file that the command needs to see. */
  file: string;
  staged: StagedDesign;
}

type Why = Pick<SimulationResult, 'stop' | 'message'>;

function whyIncomplete({ stop, signal, exitCode }: ProcessResult, cpuSeconds: number): Why {
  const overflow = (what: string): Why => ({ stop: 'overflow', message: `the simulation ${what}` });
  switch (stop) {
    case 'stalled':
      return {
        stop: 'frozen',
        message: 'simulated time stopped: look for a combinational loop, or a loop with no delay in it',
      };
    case 'cpu-limit':
    case 'wall-limit':
      return { stop: 'timeout', message: `the simulation did not end within ${cpuSeconds} s` };
    case 'output-limit':
      return overflow('printed too much: look for a $display in a loop that never ends');
    case 'memory-limit':
      return overflow('used too much memory: look for a combinational loop or a huge array');
    case 'file-limit':
      return overflow('wrote too large a file');
    case 'signal':
      return { stop: 'ended-early', message: `the simulator was stopped by ${signal}` };
    default: {
      const cause = exitCode === 0 ? '$finish or $stop' : '$fatal, or an error in its output';
      return { stop: 'ended-early', message: `the simulation ended before the test did: look for ${cause}` };
    }
  }
}

function boundedLog({ stdout, stderr }: ProcessResult, staged: StagedDesign): string {
  const text = stdout.replace(BENCH_FINISH, '').replace(WAVES_NOTICE, '') + stderr;
  const half = LONGEST_LOG / 2;
  const kept = text.length > LONGEST_LOG ? `${text.slice(0, half)}\n[...]\n${text.slice(-half)}` : text;
  return staged.toUserPaths(kept);
}

/** A design could name a suite as its data file. */
function permitted(files: readonly DataFile[], hidden: readonly string[]): DataFile[] {
  if (files.length === 0) return [];
  const secrets = hidden.flatMap((path) => {
    try {
      return [realpathSync(path)];
    } catch {
      return [];
    }
  });
  return files.filter(({ path }) => !secrets.some((secret) => isWithin(realpathSync(path), secret)));
}

function writeInputs(folder: string, files: Readonly<Record<string, string>>): void {
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    if (!isWithin(path, folder)) throw new MachineError(`the input file ${name} is outside the run's folder`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: 0o444 });
  }
}

/** One simulation, in a folder of its own. */
export async function runOnce(
  { command, file, staged }: Executable,
  { files = {}, cycles = USUAL_CYCLES, waves }: RunRequest,
  { sandbox, options, timeout }: SimulationSettings,
): Promise<SimulationResult> {
  const scratch = makeScratchFolder('run');
  try {
    writeInputs(scratch.path, files);
    copyDataFiles(permitted(staged.dataFiles, options.hidden), scratch.path);
    const record = new RecordFile();
    const cpuSeconds = timeout ?? LEAST_SECONDS + Math.ceil(cycles / SLOWEST_CYCLES_A_SECOND);
    const startCpuSeconds = STALL_SECONDS + (statSync(file).size / MIB) * LOADING_SECONDS_PER_MIB;
    const result = await runProcess({
      command,
      cwd: scratch.path,
      input: record.input,
      limits: {
        cpuSeconds,
        wallSeconds: Math.max(60, cpuSeconds * WALL_PER_CPU_SECOND),
        memoryBytes: 2048 * MIB,
        outputBytes: 1024 * MIB,
        fileBytes: LARGEST_RECORD,
      },
      progress: { file: record.name, stallCpuSeconds: STALL_SECONDS, startCpuSeconds },
      sandbox: { box: sandbox, readable: [file], hidden: options.hidden },
    });
    if (result.stop === 'not-started') throw new MachineError(`cannot start the simulator: ${result.stderr}`);
    const { lines, isComplete } = record.read(scratch.path);
    const why: Why = isComplete ? { stop: 'complete', message: '' } : whyIncomplete(result, cpuSeconds);
    const hasWaves = waves !== undefined && keepWaves(scratch.path, waves);
    return { ...why, record: lines, log: boundedLog(result, staged), ...(hasWaves && { waves }) };
  } finally {
    scratch.remove();
  }
}
