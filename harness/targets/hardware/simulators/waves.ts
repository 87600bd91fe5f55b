import { copyFileSync, lstatSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MachineError } from '../../../system/processes/machine-error.js';
import type { Design } from '../sources/index.js';
import { Tokens } from '../sources/scan/tokens.js';

export const WAVES_TOP = 'assay_waves';
export const WAVES_ARGUMENTS = ['-vcd', `+${WAVES_TOP}`];
/** The simulator reports the file that it opens, which is no output of the design's. */
export const WAVES_NOTICE = /^VCD (info|warning): .*\n/gm;

const FILE = 'assay-waves.vcd';
const LARGEST_WAVES = 64 << 20;
/** The simulator stops only after the time step that passes its limit. */
const LARGEST_COPY = 2 * LARGEST_WAVES;
const DUMPS = /^\$dump(file|vars|off|all|limit|flush)$/;
/** It does nothing, and is no longer than any of those, so every offset and line of a source stays as it is. */
const IDLE_TASK = '$dumpon';

/** A top module that dumps the design's instances when asked. The bench's own scope holds the record's seal. */
export function wavesModule(instances: readonly string[]): string {
  return `
module ${WAVES_TOP};
  initial if ($test$plusargs("${WAVES_TOP}")) begin
    $dumpfile("${FILE}");
    $dumplimit(${LARGEST_WAVES});
    ${instances.map((instance) => `$dumpvars(0, ${instance});`).join(' ')}
  end
endmodule
`;
}

function withoutDumpCalls(text: string): string {
  const tokens = new Tokens(text, 'keep attributes');
  let [result, copied] = ['', 0];
  tokens.words.forEach((word, at) => {
    const start = tokens.offsets[at] as number;
    if (!DUMPS.test(word) || start < copied) return;
    const end = tokens.end(tokens.at(at + 1) === '(' ? tokens.after(at + 1) - 1 : at);
    const blank = text.slice(start, end).replace(/[^\n]/g, ' ');
    result += text.slice(copied, start) + IDLE_TASK + blank.slice(IDLE_TASK.length);
    copied = end;
  });
  return result + text.slice(copied);
}

/** A design's own calls could rename the dump, stop it, or add the bench to it. */
export function withoutDumps(design: Design): Design {
  const units = new Map(design.index.units);
  for (const [file, unit] of units) {
    if (unit.text.includes('$dump')) units.set(file, { ...unit, text: withoutDumpCalls(unit.text) });
  }
  return { ...design, index: { ...design.index, units } };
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
