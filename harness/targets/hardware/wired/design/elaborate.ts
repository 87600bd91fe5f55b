import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BuildFailure } from '../../../../model/target.js';
import { makeScratchFolder } from '../../../../system/processes/scratch.js';
import type { SimulationSettings } from '../../simulators/index.js';
import { applyPolicy } from '../../simulators/policy.js';
import { compileWithIcarus, type Design, formatMessage, stageDesign } from '../../sources/index.js';
import type { Top } from '../file/model.js';
import { standInText } from './choose.js';
import { type Hierarchy, readHierarchy } from './hierarchy.js';

export const BENCH = 'assay_bench';
export const INSTANCE = 'assay_design';

export function instanceText(module: string, parameters: Top['parameters'], connections: string[]): string {
  const values = parameters.map(({ name, value }) => `.${name.text}(${value})`);
  return `${module} ${values.length > 0 ? `#(${values.join(', ')}) ` : ''}${INSTANCE}(${connections.join(', ')});`;
}

/** Compiles the design alone to learn its names. Nothing is run. Throws a `BuildFailure` if it is refused or does not compile. */
export async function elaborate(
  design: Design,
  parameters: Top['parameters'],
  settings: SimulationSettings,
): Promise<Hierarchy> {
  const { defines, language, sandbox } = settings;
  const scratch = makeScratchFolder('build');
  try {
    const benchFile = join(scratch.path, 'assay-bench.v');
    const instance = instanceText(design.roots[0]?.name ?? '', parameters, []);
    writeFileSync(benchFile, `module ${BENCH};\n${instance}\nendmodule\n${standInText(design)}`);
    const staged = stageDesign(design, scratch.path);
    const request = { staged, benchFiles: [benchFile], tops: [BENCH], defines, language, sandbox };
    const compiled = await compileWithIcarus(request);
    applyPolicy(compiled.staged, settings);
    if (compiled.ok) return readHierarchy(readFileSync(compiled.file, 'latin1'), INSTANCE);
    const hints = new Set([...compiled.staged.design.missing, ...compiled.hints].map(formatMessage));
    throw new BuildFailure('the design does not compile', [...compiled.messages, ...hints].join('\n'));
  } finally {
    scratch.remove();
  }
}
