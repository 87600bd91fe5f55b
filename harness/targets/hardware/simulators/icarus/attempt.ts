import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { MachineError } from '../../../../system/processes/machine-error.js';
import { runProcess, type StopReason } from '../../../../system/processes/run.js';
import type { Sandbox } from '../../../../system/processes/sandbox.js';
import { requireTool } from '../../../../system/processes/tools.js';
import type { Language, StagedDesign } from '../../sources/index.js';
import { MIB } from '../../sources/scan/limits.js';
import { wallSecondsFor } from '../limits.js';
import { BENCH_FILE } from '../model.js';

export interface CompileRequest {
  staged: StagedDesign;
  /** Our own Verilog: the bench and any stand-ins. */
  bench: string;
  tops: readonly string[];
  /** Without it, 2005 and 2012 are tried. */
  language?: Language | undefined;
  sandbox: Sandbox;
  /** The limit for one run of the compiler. */
  cpuSeconds?: number | undefined;
}

export interface CompileAttempt {
  /** The compiled simulation, if there is one. */
  file: string | undefined;
  /** What the compiler printed, in the user's paths. */
  output: string;
  stop: StopReason;
}

export const DEFAULT_CPU_SECONDS = 60;

export async function runIcarus(request: CompileRequest, language: Language): Promise<CompileAttempt> {
  const { staged, bench, tops, sandbox, cpuSeconds = DEFAULT_CPU_SECONDS } = request;
  const iverilog = requireTool('iverilog');
  const build = mkdtempSync(join(staged.folder, 'build-'));
  writeFileSync(join(staged.folder, BENCH_FILE), bench);
  const compiled = `${basename(build)}/design.vvp`;
  const flags = [`-g${language}`, '-o', compiled, ...tops.map((top) => `-s${top}`)];
  const process = await runProcess({
    // The bench comes first, so that nothing a submission leaves open can reach into it.
    command: [iverilog, ...flags, BENCH_FILE, ...staged.files],
    cwd: staged.folder,
    env: { TMPDIR: basename(build), TMP: basename(build) },
    limits: {
      cpuSeconds,
      wallSeconds: wallSecondsFor(cpuSeconds),
      memoryBytes: 4096 * MIB,
      outputBytes: 16 * MIB,
      fileBytes: 1024 * MIB,
    },
    sandbox: { box: sandbox },
  });
  if (process.stop === 'not-started') throw new MachineError(`cannot start iverilog: ${process.stderr}`);
  const printed = `${process.stderr}${process.stdout}`;
  if (/^[^:\n]*(:[^:\n]*)?: No space left on device$/m.test(printed)) {
    throw new MachineError('iverilog ran out of space for temporary files');
  }
  // The exit code is the number of errors, which wraps round to 0 at 256.
  const file = join(staged.folder, compiled);
  const built = process.stop === 'exited' && process.exitCode === 0 && existsSync(file);
  return { file: built ? file : undefined, output: staged.toUserPaths(printed), stop: process.stop };
}
