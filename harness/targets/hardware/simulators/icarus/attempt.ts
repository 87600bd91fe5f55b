import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { MachineError } from '../../../../system/processes/machine-error.js';
import { type ProcessResult, runProcess } from '../../../../system/processes/run.js';
import type { Sandbox } from '../../../../system/processes/sandbox.js';
import { requireTool } from '../../../../system/processes/tools.js';
import { type Defines, type Language, shownPath } from '../../sources/model.js';
import { MIB } from '../../sources/scan/limits.js';
import { DEFAULT_DIRECTIVES, type StagedDesign } from '../../sources/stage/stage.js';

export interface CompileRequest {
  staged: StagedDesign;
  /** The paths of our own files: the bench and any stand-ins. Each is copied, so it cannot include another. */
  benchFiles: readonly string[];
  tops: readonly string[];
  /** For the bench and the design alike. */
  defines?: Defines | undefined;
  /** Without it, 2005 and 2012 are tried. */
  language?: Language | undefined;
  sandbox: Sandbox;
  /** The limit for one run of the compiler. */
  cpuSeconds?: number | undefined;
}

export interface Attempt {
  language: Language;
  /** The compiled simulation, if there is one. */
  file: string | undefined;
  /** What the compiler printed, in the user's paths. */
  output: string;
  process: ProcessResult;
}

export const DEFAULT_CPU_SECONDS = 60;
/** The clock is only the backstop, and a loaded machine must not look like a design that hangs. */
const WALL_PER_CPU_SECOND = 10;

/** Defines go in a file, since Icarus passes its flags through a shell. */
function writeBench(build: string, { benchFiles, defines = {} }: CompileRequest): string[] {
  const macros = Object.entries(defines).map(([name, value]) => `\`define ${name} ${value}\n`);
  writeFileSync(join(build, 'defaults.v'), DEFAULT_DIRECTIVES + macros.join(''));
  const copies = benchFiles.map((path, number) => {
    writeFileSync(join(build, `bench-${number}.v`), `${readFileSync(path, 'utf8')}\n`);
    return `bench-${number}.v`;
  });
  return ['defaults.v', ...copies].map((name) => `${basename(build)}/${name}`);
}

export async function runIcarus(request: CompileRequest, language: Language): Promise<Attempt> {
  const { staged, benchFiles, tops, sandbox, cpuSeconds = DEFAULT_CPU_SECONDS } = request;
  const iverilog = requireTool('iverilog');
  const build = mkdtempSync(join(staged.folder, 'build-'));
  const compiled = `${basename(build)}/design.vvp`;
  const flags = [`-g${language}`, '-o', compiled, ...tops.map((top) => `-s${top}`)];
  const process = await runProcess({
    // The bench comes first, so that nothing a submission leaves open can reach into it.
    command: [iverilog, ...flags, ...writeBench(build, request), ...staged.files],
    cwd: staged.folder,
    env: { TMPDIR: basename(build), TMP: basename(build) },
    limits: {
      cpuSeconds,
      wallSeconds: Math.max(60, cpuSeconds * WALL_PER_CPU_SECOND),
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
  const output = staged.toUserPaths(
    printed.replace(/build-\w+\/bench-(\d+)\.v/g, (found: string, number: string) =>
      shownPath(basename(benchFiles[Number(number)] ?? found)),
    ),
  );
  // The exit code is the number of errors, which wraps round to 0 at 256.
  const file = join(staged.folder, compiled);
  const built = process.stop === 'exited' && process.exitCode === 0 && existsSync(file);
  return { language, file: built ? file : undefined, output, process };
}
