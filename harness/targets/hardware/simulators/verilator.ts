import { BuildFailure } from '../../../model/target.js';
import { findTool } from '../../../system/processes/tools.js';
import { formatMessage, stageDesign } from '../sources/index.js';
import { findSharedNet } from './drivers.js';
import { buildWithIcarus, type IcarusSimulation } from './icarus.js';
import type { BuildRequest, RunRequest, Simulation, SimulationResult, SimulationSettings } from './model.js';
import { applyPolicy } from './policy.js';
import { Runner } from './run.js';
import { findTriState } from './tri-state.js';
import { verilate } from './verilate.js';

const UNSETTLED =
  'the result depends on values that are never set: it differs when they start as 0 and when they start as 1';
const UNCHECKED =
  'Icarus is missing or cannot build this design, so it was not checked for nets with two drivers, which Verilator hides';

function agree(first: SimulationResult, second: SimulationResult): boolean {
  return second.stop === first.stop && second.record.join('\n') === first.record.join('\n');
}

/** Gives nothing if Icarus is missing or will not take the design. */
async function tryIcarus(
  request: BuildRequest,
  settings: SimulationSettings,
  folder: string,
): Promise<IcarusSimulation | undefined> {
  try {
    return findTool('iverilog') === undefined ? undefined : await buildWithIcarus(request, settings, folder);
  } catch (error) {
    if (error instanceof BuildFailure) return undefined;
    throw error;
  }
}

/** Verilator has no `x`, so each run is made with unknowns at 0 and at 1, and Icarus settles a difference. */
export async function buildWithVerilator(
  request: BuildRequest,
  settings: SimulationSettings,
  folder: string,
): Promise<Simulation> {
  const staged = stageDesign(request.design, folder);
  applyPolicy(staged, settings);
  if (staged.errors.length > 0) {
    throw new BuildFailure('the design does not compile', staged.errors.map(formatMessage).join('\n'));
  }
  const floating = settings.options.isUngraded ? undefined : findTriState(staged);
  if (floating) {
    const text = 'Verilator would read a floating net as 0, so Icarus runs this design';
    settings.options.note(formatMessage({ place: floating, text }));
    return buildWithIcarus(request, settings, folder);
  }
  let secondOpinion: Promise<IcarusSimulation | undefined> | undefined;
  const icarus = (): Promise<IcarusSimulation | undefined> => {
    secondOpinion ??= tryIcarus(request, settings, folder);
    return secondOpinion;
  };
  const netlist = settings.options.isUngraded ? undefined : await icarus();
  const shared = netlist && findSharedNet(netlist.file);
  if (shared) {
    settings.options.note(
      `Verilator would hide a clash between the drivers of ${shared}, so Icarus runs this design`,
    );
    return netlist;
  }
  let file: string;
  try {
    file = await verilate(staged, request, settings);
  } catch (error) {
    const instead = error instanceof BuildFailure ? await icarus() : undefined;
    if (!instead) throw error;
    const [reason] = (error as BuildFailure).details.split('\n');
    settings.options.note(`Verilator cannot build this design, so Icarus runs it: ${reason}`);
    return instead;
  }
  if (!netlist && !settings.options.isUngraded) settings.options.note(UNCHECKED);

  const runnerWith = (unknowns: 0 | 1): Runner => {
    const command = [file, `+verilator+rand+reset+${unknowns}`];
    // Library calls are then looked up once, and not in every test.
    const env = { LD_BIND_NOW: '1' };
    return new Runner({ command, file, staged }, [{ command, readable: [], env }], settings);
  };
  const [withZeros, withOnes] = [runnerWith(0), runnerWith(1)];
  async function run(given: RunRequest = {}): Promise<SimulationResult> {
    const dumped = given.waves === undefined ? undefined : await (await icarus())?.run(given);
    if (dumped) return dumped;
    const zeros = await withZeros.run(given);
    if (zeros.stop === 'complete' && settings.options.isUngraded) return zeros;
    if (zeros.stop === 'complete' && agree(zeros, await withOnes.run(given))) return zeros;
    if (zeros.stop === 'frozen' || zeros.stop === 'timeout' || zeros.stop === 'overflow') return zeros;
    const confirmed = await (await icarus())?.run(given);
    if (confirmed) {
      settings.options.note('Where Verilator left a result in doubt, the test was run again under Icarus');
      return confirmed;
    }
    return zeros.stop === 'complete' ? { ...zeros, stop: 'unsettled', message: UNSETTLED } : zeros;
  }
  async function close(): Promise<void> {
    await Promise.allSettled([
      withZeros.close(),
      withOnes.close(),
      secondOpinion?.then((built) => built?.close()),
    ]);
  }
  return { staged, warnings: staged.warnings.map(formatMessage), run, close };
}
