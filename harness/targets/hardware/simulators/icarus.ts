import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BuildFailure } from '../../../model/target.js';
import { requireTool } from '../../../system/processes/tools.js';
import { compileWithIcarus, formatMessage, stageDesign } from '../sources/index.js';
import { placeForkModule } from './forking/module.js';
import type { ForkingCommand } from './forking/server.js';
import {
  type BuildRequest,
  type Executable,
  SETTLE_FIRST,
  type Simulation,
  type SimulationSettings,
} from './model.js';
import { applyPolicy } from './policy.js';
import { Runner, runFresh } from './run.js';
import { WAVES_ARGUMENTS, WAVES_TOP, wavesModule } from './waves.js';

export interface IcarusSimulation extends Simulation {
  /** The path of the compiled design. */
  file: string;
}

function waysToFork(
  { command, staged }: Executable,
  module: string,
  settled: string | undefined,
): ForkingCommand[] {
  const atStart = { command: command.toSpliced(1, 0, '-m', module), readable: [module] };
  // A design's files are put in place for each test, and a file that is open would be shared by all.
  const usesFiles = staged.dataFiles.length > 0 || staged.findings.length > 0;
  if (settled === undefined || usesFiles) return [atStart];
  return [
    { ...atStart, command: [...atStart.command, `+${SETTLE_FIRST}`], env: { ASSAY_FORK_AT: settled } },
    atStart,
  ];
}

export async function buildWithIcarus(
  { design, bench, tops, instances = [], settled }: BuildRequest,
  settings: SimulationSettings,
  folder: string,
): Promise<IcarusSimulation> {
  requireTool('iverilog');
  const vvp = requireTool('vvp');
  const { defines, language, sandbox } = settings;
  const first = stageDesign(design, folder);
  applyPolicy(first, settings);
  const benchFile = join(folder, 'assay-bench.v');
  writeFileSync(benchFile, bench + wavesModule(instances));
  const compiled = await compileWithIcarus({
    staged: first,
    benchFiles: [benchFile],
    tops: [...tops, WAVES_TOP],
    defines,
    language,
    sandbox,
  });
  const { staged } = compiled;
  // The compiler may have called for more modules.
  applyPolicy(staged, settings);
  if (!compiled.ok) {
    const hints = new Set([...staged.design.missing, ...compiled.hints].map(formatMessage));
    throw new BuildFailure('the design does not compile', [...compiled.messages, ...hints].join('\n'));
  }
  const { file } = compiled;
  // With -n, $stop opens no prompt.
  const plain = { command: [vvp, '-n', file, '-none'], file, staged };
  const dumping = { ...plain, command: [vvp, '-n', file, ...WAVES_ARGUMENTS] };
  const module = await placeForkModule(folder);
  const runner = new Runner(plain, module ? waysToFork(plain, module, settled) : [], settings);
  return {
    file,
    staged,
    warnings: compiled.warnings,
    run: (request = {}) =>
      request.waves === undefined ? runner.run(request) : runFresh(dumping, request, settings),
    close: () => runner.close(),
  };
}
