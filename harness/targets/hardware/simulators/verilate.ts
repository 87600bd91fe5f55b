import { lstatSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { quote, refuse } from '../../../../reference/text/problems.js';
import { BuildFailure } from '../../../model/target.js';
import { MachineError } from '../../../system/processes/machine-error.js';
import { type ProcessResult, runProcess } from '../../../system/processes/run.js';
import { requireTool, toolVersion } from '../../../system/processes/tools.js';
import { DEFAULT_DIRECTIVES, type StagedDesign } from '../sources/index.js';
import { BuildCache, cacheFolder, cacheKey } from './cache.js';
import { verilatorMainSource } from './forking/module.js';
import type { BuildRequest, SimulationSettings } from './model.js';

const MIB = 1 << 20;
const BUILD_SECONDS = 900;
const MOST_LINES = 20;
const [BENCH, PROGRAM, TOP] = ['assay-bench.v', 'assay-simulation', 'assay_tops'];
const MAIN = 'assay-main.cpp';

const FLAGS = [
  ...['--cc', '--exe', '--build', '--timing', '-CFLAGS', '-DVL_TIME_CONTEXT'],
  ...['--top-module', TOP, '--prefix', 'Vassay', '--Mdir', 'objects'],
  ...['-o', `../${PROGRAM}`, '--x-assign', 'unique', '--x-initial', 'unique', '--x-initial-edge'],
  ...['-Wno-fatal', '-Wno-lint', '-Wno-style', '-Wno-SYMRSVDWORD', '-Wno-BLKANDNBLK'],
];

/** A suite is short, so its time goes on compiling. A fuzzer's goes on running. */
function optimisationFlags({ options }: SimulationSettings): string[] {
  const level = options.isUngraded ? '-O1' : '-O0';
  return ['-MAKEFLAGS', `OPT_FAST=${level}`, '-MAKEFLAGS', `OPT_GLOBAL=${level}`];
}

/** Verilator takes one top module. */
function benchFile({ bench, tops }: BuildRequest, { defines = {} }: SimulationSettings): string {
  const odd = tops.find((top) => !/^[A-Za-z_][\w$]*$/.test(top));
  if (odd !== undefined) refuse(undefined, `${quote(odd)} is not a plain name for a top module`);
  const macros = Object.entries(defines).map(([name, value]) => `\`define ${name} ${value}\n`);
  const instances = tops.map((top) => `  ${top} ${top} ();\n`);
  return `${DEFAULT_DIRECTIVES}${macros.join('')}${bench}\nmodule ${TOP};\n${instances.join('')}endmodule\n`;
}

function languageFlags({ systemVerilog }: StagedDesign, { language }: SimulationSettings): string[] {
  const year = language ?? (systemVerilog ? '2012' : '2005');
  return ['--default-language', year > '2005' ? `1800-${year}` : '1364-2005'];
}

function failureOf(result: ProcessResult, staged: StagedDesign): Error {
  if (result.stop === 'not-started') return new MachineError(`cannot start verilator: ${result.stderr}`);
  if (/No space left on device/.test(result.stderr))
    return new MachineError('verilator ran out of disk space');
  const errors = result.stderr.split('\n').filter((line) => /error/i.test(line));
  if (result.stop !== 'exited') errors.unshift(`the build was stopped: ${result.stop}`);
  const details = staged.toUserPaths(errors.slice(0, MOST_LINES).join('\n'));
  return new BuildFailure('the design does not compile under Verilator', details);
}

async function requireVerilator(): Promise<{ verilator: string; version: string }> {
  const verilator = requireTool('verilator');
  for (const tool of ['make', 'c++']) requireTool(tool);
  const version = (await toolVersion('verilator')) ?? 'of unknown version';
  if (!(Number.parseInt(version, 10) >= 5)) {
    throw new MachineError(`Verilator 5 or later is needed, and this one is ${version}`);
  }
  return { verilator, version };
}

/** Makes a program of a staged design and its bench, or finds it in the cache. Gives its path. */
export async function verilate(
  staged: StagedDesign,
  request: BuildRequest,
  settings: SimulationSettings,
): Promise<string> {
  const { verilator, version } = await requireVerilator();
  writeFileSync(join(staged.folder, BENCH), benchFile(request, settings));
  writeFileSync(join(staged.folder, MAIN), verilatorMainSource());
  const files = [BENCH, ...staged.files, MAIN];
  const words = [...FLAGS, ...optimisationFlags(settings), ...languageFlags(staged, settings), ...files];
  const texts = files.map((file) => readFileSync(join(staged.folder, file), 'utf8'));
  const key = cacheKey([version, await toolVersion('c++'), process.platform, process.arch, words, texts]);
  const program = join(staged.folder, PROGRAM);
  const cache = new BuildCache(cacheFolder('verilator'));
  if (cache.fetch(key, program)) return program;

  const result = await runProcess({
    command: [verilator, '-j', String(Math.min(availableParallelism(), 4)), ...words],
    cwd: staged.folder,
    limits: {
      cpuSeconds: BUILD_SECONDS,
      wallSeconds: 10 * BUILD_SECONDS,
      memoryBytes: 6144 * MIB,
      outputBytes: 256 * MIB,
      fileBytes: 1024 * MIB,
    },
    sandbox: { box: settings.sandbox, hidden: settings.options.hidden },
  });
  const isBuilt = result.exitCode === 0 && lstatSync(program, { throwIfNoEntry: false })?.isFile();
  if (!isBuilt) throw failureOf(result, staged);
  cache.keep(key, program);
  return program;
}
