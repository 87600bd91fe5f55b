import { posix } from 'node:path';
import type { Definition, Design, Port, Root } from '../sources/index.js';
import type { Bench } from './bench.js';

interface StandardPort {
  name: string;
  direction: 'input' | 'output';
  /** The bench's net. */
  net: string;
}

const input = (name: string, net: string): StandardPort => ({ name, direction: 'input', net });
const output = (name: string, net: string): StandardPort => ({ name, direction: 'output', net });

/** In the order in which the course declares them. */
const PROCESSOR_PORTS = [
  input('clock', 'assay_processor_clock'),
  input('reset', 'assay_processor_reset'),
  output('address_imem', 'assay_address_imem'),
  input('q_imem', 'assay_q_imem'),
  output('address_dmem', 'assay_address_dmem'),
  output('data', 'assay_store_value'),
  output('wren', 'assay_wren'),
  input('q_dmem', 'assay_q_dmem'),
  output('ctrl_writeEnable', 'assay_write_enable'),
  output('ctrl_writeReg', 'assay_write_number'),
  output('ctrl_readRegA', 'assay_number_a'),
  output('ctrl_readRegB', 'assay_number_b'),
  output('data_writeReg', 'assay_write_value'),
  input('data_readRegA', 'assay_processor_a'),
  input('data_readRegB', 'assay_value_b'),
];

const REGFILE_PORTS = [
  input('clock', 'assay_regfile_clock'),
  input('ctrl_writeEnable', 'assay_regfile_enable'),
  input('ctrl_reset', 'assay_regfile_reset'),
  input('ctrl_writeReg', 'assay_regfile_number'),
  input('ctrl_readRegA', 'assay_regfile_number_a'),
  input('ctrl_readRegB', 'assay_number_b'),
  input('data_writeReg', 'assay_regfile_value'),
  output('data_readRegA', 'assay_value_a'),
  output('data_readRegB', 'assay_value_b'),
];

const MOST_RENAMED = 2;

/** The names of the two modules' instances in the bench. */
export const INSTANCES = ['assay_processor', 'assay_regfile'];

function partsOf({ modules, end }: Bench): { module: string; ports: StandardPort[] }[] {
  const halted = end.kind === 'halted' ? [output('halted', 'assay_halted')] : [];
  return [
    { module: modules.processor, ports: [...PROCESSOR_PORTS, ...halted] },
    { module: modules.regfile, ports: REGFILE_PORTS },
  ];
}

export function rootsOf(bench: Bench): Root[] {
  return partsOf(bench).map(({ module, ports }) => ({ name: module, ports: ports.map(({ name }) => name) }));
}

/** How a design joins the bench. */
export interface Wiring {
  /** Verilog: the instances of its two modules. */
  instances: string;
  notes: string[];
  /** Why it does not fit. Empty if it does. */
  misfits: string[];
  hasOwnClocks: boolean;
}

/** Older kits connect by position, so a port may have been renamed where it stands. */
function matchPorts({ ports }: Definition, standard: readonly StandardPort[]): Map<Port, StandardPort> {
  const matched = new Map<Port, StandardPort>();
  const renamed = new Map<Port, StandardPort>();
  standard.forEach((wanted, position) => {
    const [named, placed] = [ports.find(({ name }) => name === wanted.name), ports[position]];
    if (named) matched.set(named, wanted);
    else if (placed?.direction === wanted.direction && !standard.some(({ name }) => name === placed.name)) {
      renamed.set(placed, wanted);
    }
  });
  const isByPosition = ports.length === standard.length && renamed.size <= MOST_RENAMED;
  return isByPosition ? new Map([...matched, ...renamed]) : matched;
}

function escaped(name: string): string {
  return /^[A-Za-z_][\w$]*$/.test(name) ? name : `\\${name} `;
}

function wirePart(definition: Definition, standard: StandardPort[], instance: string, wiring: Wiring): void {
  const { name: module } = definition;
  const matched = matchPorts(definition, standard);
  const lacking = standard.filter((port) => ![...matched.values()].includes(port)).map(({ name }) => name);
  if (lacking.length > 0) {
    wiring.misfits.push(`${definition.file}: ${module} lacks the ports ${lacking.join(', ')}`);
  }
  const connections = definition.ports.map((port) => {
    const wanted = matched.get(port);
    if (wanted && wanted.name !== port.name) {
      wiring.notes.push(`${module}: took the port ${port.name} for ${wanted.name}, by its position`);
    }
    const tie = port.direction === 'input' ? `${port.width ?? 1}'d0` : '';
    return `.${escaped(port.name)}(${wanted?.net ?? tie})`;
  });
  const tied = definition.ports.filter((port) => port.direction === 'input' && !matched.has(port));
  if (tied.length > 0) {
    wiring.notes.push(`${module}: tied to 0 the extra inputs ${tied.map(({ name }) => name).join(', ')}`);
  }
  wiring.instances += `  ${escaped(module)} ${instance} (\n    ${connections.join(',\n    ')}\n  );\n`;
}

/** A wrapper beside the processor that makes clocks of its own shows that one clock will not drive it. */
function findOwnClocks({ index, modules }: Design, bench: Bench): string[] {
  const processor = modules.get(bench.modules.processor);
  if (!processor) return [];
  const isWrapper = ({ file, instances }: Definition): boolean =>
    posix.dirname(file) === posix.dirname(processor.file) &&
    instances.some(({ module }) => module === processor.name);
  const wrappers = [...index.definitions.values()].flat().filter(isWrapper);
  return wrappers.flatMap(({ file, name, ports }) => {
    const clock = ports.find((port) => port.direction === 'output' && bench.ownClocks.includes(port.name));
    return clock ? [`${file}: ${name} makes clocks of its own, such as ${clock.name}`] : [];
  });
}

export function wireDesign(design: Design, bench: Bench): Wiring {
  const misfits = findOwnClocks(design, bench);
  const wiring: Wiring = { instances: '', notes: [], misfits, hasOwnClocks: misfits.length > 0 };
  partsOf(bench).forEach(({ module, ports }, number) => {
    const definition = design.modules.get(module);
    if (definition) wirePart(definition, ports, INSTANCES[number] as string, wiring);
    else wiring.misfits.push(`there is no module ${module}`);
  });
  return wiring;
}
