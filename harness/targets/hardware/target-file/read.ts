import type { DocumentNode } from '../../../../reference/documents/node.js';
import type { ByteOrder, Isa } from '../../../../reference/model/isa.js';
import { Problems, quote, refuse } from '../../../../reference/text/problems.js';
import {
  type Clock,
  type CycleBudget,
  type FileAccess,
  INSTANT,
  type LoadPortAccess,
  type Parameter,
  type Reset,
  type Rig,
  type SignalPath,
} from '../rig/model.js';
import { readEnd } from './end.js';
import { mainOf, optionalPath, readName, readPath, readPin, readTies } from './names.js';
import { readRegisters, type SingleAccess } from './registers.js';

export const USUAL_PERIOD = 20;
export const USUAL_RESET_CYCLES = 2;
const USUAL_CYCLES_PER_INSTRUCTION = 150;
/** Room for a pipeline to fill and drain. */
const SPARE_INSTRUCTIONS = 4;
const LATEST_LOAD = 1;

const PLAIN_FILE = /^(\w[\w .+-]{0,99}\/){0,8}\w[\w .+-]{0,99}$/;

export interface TopModule {
  module: SignalPath;
  file: DocumentNode | undefined;
  parameters: Parameter[];
}

export interface ArrayPlace {
  path: SignalPath;
  /** The bits of an element that are used, where the file says so. */
  width: number | undefined;
  order: ByteOrder | undefined;
}

/** What a target file says of a rig. The rest is known only once the design has been elaborated. */
export interface Wiring
  extends Omit<Rig, 'instances' | 'inputs' | 'inputsStart' | 'wires' | 'code' | 'data'> {
  top: TopModule;
  memory: ArrayPlace | undefined;
  code: ArrayPlace | undefined;
  loading: FileAccess | LoadPortAccess | undefined;
  registers: SingleAccess[];
}

function numberAt(node: DocumentNode, key: string): number | undefined {
  return node.get(key)?.toJSON() as number | undefined;
}

function parameterValue(node: DocumentNode): bigint | string {
  if (typeof node.toJSON() === 'number') return node.integer();
  if (!/^[\w ./+-]{0,200}$/.test(node.text)) {
    refuse(node.location, 'the text of a parameter may hold only letters, digits, spaces and _ . / + -');
  }
  return node.text;
}

function readTop(root: DocumentNode): TopModule {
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

/** Each reset ends between two clock edges. */
function readResets(root: DocumentNode, clocks: readonly Clock[]): Pick<Wiring, 'resets' | 'resetStart'> {
  const periods = clocks.length > 0 ? clocks.map(({ period }) => period) : [USUAL_PERIOD];
  const quarter = Math.min(...periods) / 4;
  const resets = root.itemsOf('reset').map(
    (node): Reset => ({
      pin: readPin(mainOf(node, 'port')),
      isActiveLow: node.get('active')?.text === 'low',
      end: (numberAt(node, 'cycles') ?? USUAL_RESET_CYCLES) * Math.max(...periods) + quarter,
    }),
  );
  // Loading follows the design's own initial blocks. A clock of its own may tick at any time after those.
  return { resets, resetStart: clocks.length > 0 ? Math.min(LATEST_LOAD, quarter / 2) : INSTANT };
}

function readBudget(root: DocumentNode): CycleBudget {
  const perInstruction = numberAt(root, 'cyclesPerInstruction') ?? USUAL_CYCLES_PER_INSTRUCTION;
  const settle = root.get('end')?.get('settle');
  return {
    perInstruction,
    spare: SPARE_INSTRUCTIONS * perInstruction,
    settle: settle && Number(settle.integer()),
  };
}

function readArray(node: DocumentNode | undefined): ArrayPlace | undefined {
  if (!node) return undefined;
  const order = node.get('order')?.text as ByteOrder | undefined;
  return { path: readPath(mainOf(node, 'path')), width: numberAt(node, 'width'), order };
}

function readLoading(root: DocumentNode, isa: Isa): Wiring['loading'] {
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
    return { kind: 'load-port', ...pins, ties: readTies(node) };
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
  const top = problems.attempt(() => readTop(root));
  const clocks = problems.attempt(() => readClocks(root));
  const wiring = {
    isa,
    top,
    ...clocks,
    ...problems.attempt(() => readResets(root, clocks?.clocks ?? [])),
    ties: problems.attempt(() => readTies(root)),
    memory: problems.attempt(() => readArray(root.get('memory'))),
    code: problems.attempt(() => readArray(root.get('code'))),
    loading: problems.attempt(() => readLoading(root, isa)),
    registers: readRegisters(root, isa, problems),
    ...problems.attempt(() => readPorts(root)),
    end: problems.attempt(() => readEnd(root, isa)),
    onFinish: root.get('end')?.flag('ignoreFinish') ? 'ignore' : 'read',
    budget: problems.attempt(() => readBudget(root)),
  };
  problems.throwIfAny();
  return wiring as Wiring;
}
