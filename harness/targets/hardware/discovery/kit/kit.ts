import type { Isa } from '../../../../../reference/model/isa.js';
import { presetOf } from '../../presets/load.js';
import type { PortRole, PresetModule } from '../../presets/ports.js';
import type { MemoryArray } from '../../rig/arrays.js';
import type { Hierarchy } from '../../simulators/index.js';
import type { Design } from '../../sources/index.js';
import { USUAL_RESET_CYCLES } from '../../target-file/read.js';
import type { SurveyLayout } from '../survey/bench.js';
import type { Guess, PinRole } from '../survey/guesses.js';

/** A synchronous reset behind a divided clock needs the long one. */
const RESET_LENGTHS = [USUAL_RESET_CYCLES, 16, 0];

/** A register file's port, through which any register can be read. */
export interface ReadPort {
  select: string;
  path: string;
}

/**
 * A course's skeleton that holds the standard modules and both memories, and makes their clocks itself.
 * The course fixes its inputs and the ports of its parts, so little is left to guess.
 */
export interface Kit {
  /** Its two inputs, which have the names of the processor's clock and reset. */
  roles: ReadonlyMap<string, PinRole>;
  processorClock: string;
  codeClock: string;
  fetchAddress: string;
  fetchedWord: string;
  readPort: ReadPort;
  /** The instances of the course's memory modules. */
  memories: { code: string | undefined; data: string | undefined };
}

export function kitOf(design: Design, { inputs, signals }: Hierarchy, isa: Isa): Kit | undefined {
  const [top] = design.modules.values();
  const preset = presetOf(isa);
  if (!top || !preset) return undefined;
  const { modules, memoryModules, ownClocks } = preset;
  const instanceOf = (names: readonly string[]): string | undefined =>
    top.instances.find(({ module }) => names.includes(module))?.name;
  const pathOf = ({ name, ports }: PresetModule, role: PortRole): string =>
    `${instanceOf([name])}.${ports.get(role)}`;
  const { processor, regfile } = modules;
  const readPort = { select: pathOf(regfile, 'readNumberA'), path: pathOf(regfile, 'readValueA') };
  const paths = {
    processorClock: pathOf(processor, 'clock'),
    fetchAddress: pathOf(processor, 'fetchAddress'),
    fetchedWord: pathOf(processor, 'fetchedWord'),
  };
  const [clock = '', reset = ''] = [processor.ports.get('clock'), processor.ports.get('reset')];
  const roles = new Map<string, PinRole>().set(clock, 'clock').set(reset, 'reset-high');
  const isKit =
    top.ports.some(({ name, direction }) => direction === 'output' && ownClocks.includes(name)) &&
    inputs.size === roles.size &&
    [...roles.keys()].every((name) => inputs.has(name)) &&
    [...Object.values(paths), ...Object.values(readPort)].every((path) => signals.has(path));
  const memories = { code: instanceOf(memoryModules.code), data: instanceOf(memoryModules.data) };
  return isKit ? { ...paths, roles, codeClock: `${memories.code}.${clock}`, readPort, memories } : undefined;
}

export function arrayIn(
  instance: string | undefined,
  candidates: readonly MemoryArray[],
): MemoryArray | undefined {
  return candidates.find(({ path }) => instance !== undefined && path.startsWith(`${instance}.`));
}

export function guessesForKit({ memories, roles }: Kit, { codeArrays }: SurveyLayout): Guess[] {
  const usual = arrayIn(memories.code, codeArrays);
  return RESET_LENGTHS.flatMap((resetCycles) =>
    (usual ? [usual] : codeArrays).map((code) => ({ roles, resetCycles, code })),
  );
}
