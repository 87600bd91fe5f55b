import { makeScratchFolder } from '../../../system/processes/scratch.js';
import { buildWithIcarus } from './icarus.js';
import type { BuildRequest, Simulation, SimulationSettings } from './model.js';
import { buildWithVerilator } from './verilator.js';
import { withoutDumps } from './waves.js';

export type {
  BuildRequest,
  RunRequest,
  Simulation,
  SimulationResult,
  SimulationSettings,
  SimulationStop,
  SimulatorName,
} from './model.js';
export { SETTLE_FIRST } from './model.js';
export { incompleteOutcome, parseFound, parseTime } from './outcome.js';
export { RECORDER, recordLine } from './record.js';

/**
 * Builds a design with a bench, once for any number of runs. Throws a `BuildFailure` if the design is refused
 * or does not compile, and a `MachineError` if the simulator is missing.
 */
export async function buildSimulation(
  request: BuildRequest,
  settings: SimulationSettings,
): Promise<Simulation> {
  const scratch = makeScratchFolder('build');
  try {
    const build = settings.simulator === 'verilator' ? buildWithVerilator : buildWithIcarus;
    const built = await build({ ...request, design: withoutDumps(request.design) }, settings, scratch.path);
    return { ...built, close: () => built.close().finally(scratch.remove) };
  } catch (error) {
    scratch.remove();
    throw error;
  }
}
