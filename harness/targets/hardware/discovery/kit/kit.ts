import type { Isa } from '../../../../../reference/model/isa.js';
import type { Design } from '../../sources/index.js';
import { loadBench } from '../../standard/bench.js';
import type { Hierarchy } from '../../wired/design/hierarchy.js';
import type { Store } from '../../wired/design/store.js';
import { USUAL_RESET_CYCLES } from '../../wired/file/read.js';
import type { Layout } from '../survey/bench.js';
import type { Guess, Role } from '../survey/guesses.js';

const ROLES = new Map<string, Role>([
  ['clock', 'clock'],
  ['reset', 'reset-high'],
]);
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
  processorClock: string;
  fetchAddress: string;
  fetchedWord: string;
  readPort: ReadPort;
  /** The instances of the course's memory modules. */
  memories: { code: string | undefined; data: string | undefined };
}

export function kitOf(design: Design, { inputs, signals }: Hierarchy, isa: Isa): Kit | undefined {
  const [top] = design.modules.values();
  if (!top || isa.bench === undefined) return undefined;
  const { modules, memoryModules, ownClocks } = loadBench(isa.bench, isa);
  const instanceOf = (names: readonly string[]): string | undefined =>
    top.instances.find(({ module }) => names.includes(module))?.name;
  const [processor, regfile] = [instanceOf([modules.processor]), instanceOf([modules.regfile])];
  const readPort = { select: `${regfile}.ctrl_readRegA`, path: `${regfile}.data_readRegA` };
  const paths = {
    processorClock: `${processor}.clock`,
    fetchAddress: `${processor}.address_imem`,
    fetchedWord: `${processor}.q_imem`,
  };
  const isKit =
    top.ports.some(({ name, direction }) => direction === 'output' && ownClocks.includes(name)) &&
    inputs.size === ROLES.size &&
    [...ROLES.keys()].every((name) => inputs.has(name)) &&
    [...Object.values(paths), ...Object.values(readPort)].every((path) => signals.has(path));
  const memories = { code: instanceOf(memoryModules.code), data: instanceOf(memoryModules.data) };
  return isKit ? { ...paths, readPort, memories } : undefined;
}

export function storeIn(instance: string | undefined, stores: readonly Store[]): Store | undefined {
  return stores.find(({ path }) => instance !== undefined && path.startsWith(`${instance}.`));
}

export function guessesForKit({ memories }: Kit, { codeStores }: Layout): Guess[] {
  const usual = storeIn(memories.code, codeStores);
  return RESET_LENGTHS.flatMap((resetCycles) =>
    (usual ? [usual] : codeStores).map((code) => ({ roles: ROLES, resetCycles, code })),
  );
}
