import { copyFileSync, lstatSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MachineError } from '../../../system/processes/machine-error.js';
import { type Design, replaceCalls } from '../sources/index.js';
import { BENCH_TOP } from './model.js';

export const WAVES_TOP = 'assay_waves';
export const WAVES_ARGUMENTS = ['-vcd', `+${WAVES_TOP}`];
/** The simulator reports the file that it opens, which is no output of the design's. */
export const WAVES_NOTICE = /^VCD (info|warning): .*\n/gm;

const FILE = 'assay-waves.vcd';
const LARGEST_WAVES = 64 << 20;
/** The simulator stops only after the time step that passes its limit. */
const LARGEST_COPY = 2 * LARGEST_WAVES;
const DUMP_TASKS = ['$dumpfile', '$dumpvars', '$dumpoff', '$dumpall', '$dumplimit', '$dumpflush'];

/** A top module that dumps the design's instances when asked. The bench's own scope holds the record's seal. */
export function wavesModule(instances: readonly string[]): string {
  return `
module ${WAVES_TOP};
  initial if ($test$plusargs("${WAVES_TOP}")) begin
    $dumpfile("${FILE}");
    $dumplimit(${LARGEST_WAVES});
    ${instances.map((instance) => `$dumpvars(0, ${BENCH_TOP}.${instance});`).join(' ')}
  end
endmodule
`;
}

/** A design's own calls could rename the dump, stop it, or add the bench to it. `$dumpon` does nothing. */
export function withoutDumps(design: Design): Design {
  return replaceCalls(design, { tasks: DUMP_TASKS, by: '$dumpon' });
}

/** Copies the dump out of a run's folder, and says whether there was one. */
export function keepWaves(folder: string, path: string): boolean {
  const stats = lstatSync(join(folder, FILE), { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0 || stats.size > LARGEST_COPY) return false;
  try {
    mkdirSync(dirname(path), { recursive: true });
    copyFileSync(join(folder, FILE), path);
  } catch (error) {
    throw new MachineError(`cannot write the waveform ${path} (${(error as NodeJS.ErrnoException).code})`);
  }
  return true;
}
