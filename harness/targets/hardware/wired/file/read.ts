import type { DocumentNode } from '../../../../../reference/documents/node.js';
import type { ByteOrder, Isa } from '../../../../../reference/model/isa.js';
import { Problems, quote, refuse } from '../../../../../reference/text/problems.js';
import { readEnd } from './end.js';
import type { ArrayPlace, Clock, Loading, Reset, Top, Wiring } from './model.js';
import { mainOf, optionalPath, readName, readPath, readPin, readTies } from './names.js';
import { readRegisters } from './registers.js';

export const USUAL_PERIOD = 20;
export const USUAL_RESET_CYCLES = 2;
export const USUAL_CYCLES_PER_INSTRUCTION = 150;

const PLAIN_FILE = /^(\w[\w .+-]{0,99}\/){0,8}\w[\w .+-]{0,99}$/;

function numberAt(node: DocumentNode, key: string): number | undefined {
  return node.get(key)?.toJSON() as number | undefined;
}

function parameterValue(node: DocumentNode): string {
  if (typeof node.toJSON() === 'number') {
    const value = node.integer();
    const isWide = value >= 1n << 31n;
    return isWide ? `${value.toString(2).length}'d${value}` : String(value);
  }
  if (!/^[\w ./+-]{0,200}$/.test(node.text)) {
    refuse(node.location, 'the text of a parameter may hold only letters, digits, spaces and _ . / + -');
  }
  return `"${node.text}"`;
}

function readTop(root: DocumentNode): Top {
  const top = root.need('top');
  return {
    module: readName(mainOf(top, 'module')),
    file: top.get('file'),
    parameters: root
      .entriesOf('parameters')
      .map(({ key, value }) => ({ name: readName(key), value: parameterValue(value) })),
  };
}

function readClocks(root: DocumentNode): Pick<Wiring, 'clocks' | 'ownClock'> {
  const nodes = root.itemsOf('clock');
  if (nodes.length === 0) {
    const advice =
      'Write "clock: clk" for an input, or "clock: { signal: clk }" if the design makes its own.';
    refuse(root.location, 'the file names no clock', advice);
  }
  const clocks = nodes
    .filter((node) => node.has('port') || !node.has('signal'))
    .map(
      (node): Clock => ({
        pin: readPin(mainOf(node, 'port')),
        period: numberAt(node, 'period') ?? USUAL_PERIOD,
        startsHigh: node.get('starts')?.text === 'high',
      }),
    );
  return { clocks, ownClock: optionalPath(nodes.find((node) => node.has('signal'))?.get('signal')) };
}

function readReset(node: DocumentNode): Reset {
  return {
    pin: readPin(mainOf(node, 'port')),
    isActiveLow: node.get('active')?.text === 'low',
    cycles: numberAt(node, 'cycles') ?? USUAL_RESET_CYCLES,
  };
}

function readArray(node: DocumentNode | undefined): ArrayPlace | undefined {
  if (!node) return undefined;
  const order = node.get('order')?.text as ByteOrder | undefined;
  return { path: readPath(mainOf(node, 'path')), width: numberAt(node, 'width'), order };
}

function readLoading(root: DocumentNode, isa: Isa): Loading | undefined {
  const node = root.get('load');
  if (!node) {
    const isShared = isa.code === isa.data;
    if (root.get('code') || (isShared && root.get('memory'))) return undefined;
    const advice = `Name the array under "${isShared ? 'memory' : 'code'}", or give "load".`;
    return refuse(root.location, 'the file does not say where a program goes', advice);
  }
  const file = node.get('file');
  if (!file) {
    const [address, data, enable] = [node.need('address'), node.need('data'), node.need('enable')];
    const pins = { address: readPin(address), data: readPin(data), enable: readPin(enable) };
    return { kind: 'port', ...pins, ties: readTies(node) };
  }
  if (!PLAIN_FILE.test(file.text) || file.text.startsWith('assay-')) {
    refuse(file.location, `${quote(file.text)} is not a plain name for a file inside the run's folder`);
  }
  return {
    kind: 'file',
    name: file.text,
    format: node.get('format')?.text === 'readmemb' ? 'readmemb' : 'readmemh',
  };
}

function readPorts(root: DocumentNode): Pick<Wiring, 'input' | 'output'> {
  const [input, output] = [root.get('input'), root.get('output')];
  return {
    input: input && { pin: readPin(mainOf(input, 'port')), strobe: optionalPath(input.get('strobe')) },
    output: output && { path: readPath(mainOf(output, 'path')), strobe: optionalPath(output.get('strobe')) },
  };
}

/** Reads a target file that the schema has passed. Whether its names exist is checked once the design is known. */
export function readWiring(root: DocumentNode, isa: Isa): Wiring {
  if (!isa.isEncoded) refuse(root.location, `${isa.name} has no machine code, so hardware cannot run it`);
  const problems = new Problems();
  const wiring = {
    top: problems.attempt(() => readTop(root)),
    ...problems.attempt(() => readClocks(root)),
    resets: problems.attempt(() => root.itemsOf('reset').map(readReset)),
    ties: problems.attempt(() => readTies(root)),
    memory: problems.attempt(() => readArray(root.get('memory'))),
    code: problems.attempt(() => readArray(root.get('code'))),
    loading: problems.attempt(() => readLoading(root, isa)),
    registers: readRegisters(root, isa, problems),
    ...problems.attempt(() => readPorts(root)),
    end: problems.attempt(() => readEnd(root, isa)),
    cyclesPerInstruction: numberAt(root, 'cyclesPerInstruction') ?? USUAL_CYCLES_PER_INSTRUCTION,
  };
  problems.throwIfAny();
  return wiring as Wiring;
}
