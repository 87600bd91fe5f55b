import { BuildFailure } from '../../../../model/target.js';
import { type Design, formatMessage, type StagedDesign } from '../../sources/index.js';
import type { Hierarchy } from '../hierarchy.js';
import type { BuildRequest, Simulation, SimulationSettings, Simulator } from '../model.js';
import { stageAllowed } from '../policy.js';
import { SimulationRunner } from '../runner.js';
import { hierarchyIn } from './scopes.js';
import { dumpTree, verilate } from './verilate.js';

function stage(design: Design, settings: SimulationSettings, folder: string): StagedDesign {
  const staged = stageAllowed(design, settings, folder);
  if (staged.errors.length === 0) return staged;
  throw new BuildFailure('the design does not compile', staged.errors.map(formatMessage).join('\n'));
}

async function elaborate(
  request: BuildRequest,
  settings: SimulationSettings,
  folder: string,
): Promise<Hierarchy> {
  const tree = await dumpTree(stage(request.design, settings, folder), request, settings);
  return hierarchyIn(tree, request.instances[0] ?? '');
}

async function build(
  request: BuildRequest,
  settings: SimulationSettings,
  folder: string,
): Promise<Simulation> {
  const staged = stage(request.design, settings, folder);
  const file = await verilate(staged, request, settings);
  const runnerWith = (unknowns: 0 | 1): SimulationRunner => {
    const command = [file, `+verilator+rand+reset+${unknowns}`];
    // Library calls are then looked up once, and not in every test.
    const env = { LD_BIND_NOW: '1' };
    return new SimulationRunner({ command, file, staged }, [{ command, readable: [], env }], settings);
  };
  const runners = [runnerWith(0), runnerWith(1)] as const;
  return {
    file,
    staged,
    run: (run = {}) => runners[run.unknowns ?? 0].run(run),
    async close(): Promise<void> {
      await Promise.all(runners.map((runner) => runner.close()));
    },
  };
}

export const VERILATOR: Simulator = { can: { fourState: false, waves: false }, elaborate, build };
