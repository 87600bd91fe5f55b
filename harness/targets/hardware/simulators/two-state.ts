import { BuildFailure } from '../../../model/target.js';
import { findTool } from '../../../system/processes/tools.js';
import { formatMessage } from '../sources/index.js';
import { findSharedNet } from './icarus/drivers.js';
import { ICARUS } from './icarus/icarus.js';
import type {
  BuildRequest,
  RunRequest,
  Simulation,
  SimulationResult,
  SimulationSettings,
  Simulator,
} from './model.js';
import { stageAllowed } from './policy.js';
import { findTriState } from './tri-state.js';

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
): Promise<Simulation | undefined> {
  try {
    return findTool('iverilog') === undefined ? undefined : await ICARUS.build(request, settings, folder);
  } catch (error) {
    if (error instanceof BuildFailure) return undefined;
    throw error;
  }
}

/** For a simulator with no `x` or `z`. Each run is made with unknowns at 0 and at 1, and Icarus settles a difference. */
export async function buildTwoState(
  simulator: Simulator,
  request: BuildRequest,
  settings: SimulationSettings,
  folder: string,
): Promise<Simulation> {
  const { note, isUngraded } = settings.options;
  const floating = isUngraded ? undefined : findTriState(stageAllowed(request.design, settings, folder));
  if (floating) {
    const text = 'Verilator would read a floating net as 0, so Icarus runs this design';
    note(formatMessage({ place: floating, text }));
    return ICARUS.build(request, settings, folder);
  }
  let secondOpinion: Promise<Simulation | undefined> | undefined;
  const icarus = (): Promise<Simulation | undefined> => {
    secondOpinion ??= tryIcarus(request, settings, folder);
    return secondOpinion;
  };
  const netlist = isUngraded ? undefined : await icarus();
  const shared = netlist && findSharedNet(netlist.file);
  if (shared) {
    note(`Verilator would hide a clash between the drivers of ${shared}, so Icarus runs this design`);
    return netlist;
  }
  let built: Simulation;
  try {
    built = await simulator.build(request, settings, folder);
  } catch (error) {
    const instead = error instanceof BuildFailure ? await icarus() : undefined;
    if (!instead) throw error;
    const [reason] = (error as BuildFailure).details.split('\n');
    note(`Verilator cannot build this design, so Icarus runs it: ${reason}`);
    return instead;
  }
  if (!netlist && !isUngraded) note(UNCHECKED);

  async function run(given: RunRequest = {}): Promise<SimulationResult> {
    const needsIcarus = given.waves !== undefined && !simulator.can.waves;
    const dumped = needsIcarus ? await (await icarus())?.run(given) : undefined;
    if (dumped) return dumped;
    const zeros = await built.run({ ...given, unknowns: 0 });
    if (zeros.stop === 'complete' && isUngraded) return zeros;
    if (zeros.stop === 'complete' && agree(zeros, await built.run({ ...given, unknowns: 1 }))) return zeros;
    if (zeros.stop === 'frozen' || zeros.stop === 'timeout' || zeros.stop === 'overflow') return zeros;
    const confirmed = await (await icarus())?.run(given);
    if (confirmed) {
      note('Where Verilator left a result in doubt, the test was run again under Icarus');
      return confirmed;
    }
    return zeros.stop === 'complete' ? { ...zeros, stop: 'unsettled', message: UNSETTLED } : zeros;
  }
  async function close(): Promise<void> {
    await Promise.allSettled([built.close(), secondOpinion?.then((other) => other?.close())]);
  }
  return { ...built, run, close };
}
