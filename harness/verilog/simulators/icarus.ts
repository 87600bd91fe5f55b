import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { requireTool } from '../../processes/tools.js';
import { BuildFailure } from '../../targets/target.js';
import { compileWithIcarus, formatMessage, stageDesign } from '../sources/index.js';
import type { BuildRequest, Built, SimulationSettings } from './model.js';
import { applyPolicy } from './policy.js';
import { runOnce } from './run.js';

export async function buildWithIcarus(
  { design, bench, tops }: BuildRequest,
  settings: SimulationSettings,
  folder: string,
): Promise<Built> {
  requireTool('iverilog');
  const vvp = requireTool('vvp');
  const { defines, language, sandbox } = settings;
  const first = stageDesign(design, folder);
  applyPolicy(first, settings);
  const benchFile = join(folder, 'assay-bench.v');
  writeFileSync(benchFile, bench);
  const compiled = await compileWithIcarus({
    staged: first,
    benchFiles: [benchFile],
    tops,
    defines,
    language,
    sandbox,
  });
  const { staged } = compiled;
  // The compiler may have called for more modules.
  applyPolicy(staged, settings);
  if (!compiled.ok) {
    const hints = [...staged.design.missing, ...compiled.hints].map(formatMessage);
    throw new BuildFailure('the design does not compile', [...compiled.messages, ...hints].join('\n'));
  }
  // With -n, $stop opens no prompt. With -none, $dumpvars writes no waveform.
  const executable = { command: [vvp, '-n', compiled.file, '-none'], file: compiled.file, staged };
  return {
    staged,
    warnings: compiled.warnings,
    run: (request = {}) => runOnce(executable, request, settings),
  };
}
