import type { DocumentNode } from '../../../../reference/documents/node.js';
import { parseDocument } from '../../../../reference/documents/parse.js';
import { packagePath } from '../../../../reference/text/paths.js';
import { Problems, quote, refuse } from '../../../../reference/text/problems.js';
import { readSource } from '../../../../reference/text/source.js';
import { isPlainName } from '../sources/index.js';

/** What each port of the two modules is for, and whether it is an input. */
export const PORT_ROLES = {
  processor: {
    clock: 'input',
    reset: 'input',
    fetchAddress: 'output',
    fetchedWord: 'input',
    dataAddress: 'output',
    storeValue: 'output',
    storeEnable: 'output',
    loadValue: 'input',
    writeEnable: 'output',
    writeNumber: 'output',
    readNumberA: 'output',
    readNumberB: 'output',
    writeValue: 'output',
    readValueA: 'input',
    readValueB: 'input',
    halted: 'output',
  },
  regfile: {
    clock: 'input',
    writeEnable: 'input',
    reset: 'input',
    writeNumber: 'input',
    readNumberA: 'input',
    readNumberB: 'input',
    writeValue: 'input',
    readValueA: 'output',
    readValueB: 'output',
  },
} as const;

export type ModuleRole = keyof typeof PORT_ROLES;
export type PortRole = keyof typeof PORT_ROLES.processor;

/** One of the two modules that a design supplies. */
export interface PresetModule {
  name: string;
  /** The name of the port for each role, in the order in which the course declares them. */
  ports: ReadonlyMap<PortRole, string>;
}

let usual: DocumentNode | undefined;

/** A bench file that leaves out the name of a port has ECE 350's. */
function usualPorts(): DocumentNode {
  usual ??= parseDocument(readSource(packagePath('specs', 'benches', 'ece350.yaml')), new Problems());
  return usual.need('ports');
}

export function readModule(root: DocumentNode, module: ModuleRole, halts: boolean): PresetModule {
  const roles = Object.keys(PORT_ROLES[module]).filter((role) => halts || role !== 'halted');
  const own = root.get('ports')?.entriesOf(module) ?? [];
  const isWhole = roles.every((role) => own.some(({ key }) => key.text === role));
  const entries = isWhole ? own : [...usualPorts().entriesOf(module), ...own];
  const ports = new Map(entries.map(({ key, value }) => [key.text as PortRole, value.text]));
  if (!roles.includes('halted')) ports.delete('halted');
  else if (!ports.has('halted')) ports.set('halted', 'halted');
  for (const { value } of own) {
    const { text, location } = value;
    if (!isPlainName(text)) refuse(location, `${quote(text)} is not a plain Verilog name`);
    const uses = [...ports.values()].filter((name) => name === text).length;
    if (uses > 1) refuse(location, `two ports of the ${module} have the name ${quote(text)}`);
  }
  return { name: root.get('modules')?.get(module)?.text ?? module, ports };
}
