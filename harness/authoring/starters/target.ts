import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scalar } from '../../../reference/documents/write.js';
import type { Isa } from '../../../reference/model/isa.js';
import { packagePath } from '../../../reference/text/paths.js';
import { isBuiltIn, pathFrom } from '../../suites/writing.js';
import { schemaLine } from './yaml.js';

export type TargetKind = 'verilog' | 'process' | 'command';

/** Starters run our own emulator as if it were a stranger's, so that they work before a line is changed. */
const MAIN = fileURLToPath(new URL('../../cli/main.js', import.meta.url));

function list(items: readonly string[]): string {
  return `[${items.map(scalar).join(', ')}]`;
}

function verilogLines(_file: string, isa: Isa): string[] {
  const [first] = isa.registerFiles;
  return [
    'sources: .',
    '',
    "# With no more than this, assay uses the ISA's standard bench, or finds the wiring by itself.",
    '# To state the wiring, change these lines to fit. Paths are below the top module.',
    '# top: cpu',
    '# clock: clk',
    '# reset: { port: rst, active: high }',
    ...(isa.code === isa.data ? [] : ['# code: imem.cells']),
    '# memory: ram.cells',
    ...(first ? [`# registers: { ${first.name}: "regfile.values${first.isSingle ? '' : '[{n}]'}" }`] : []),
    '# end: { pc: pc }',
  ];
}

function readableLine(file: string, isa: Isa): string {
  return `readable: ${list([packagePath(), ...(isBuiltIn(isa) ? [] : [pathFrom(file, isa.file)])])}`;
}

function isaArgument(isa: Isa): string {
  return isBuiltIn(isa) ? isa.id : resolve(isa.file);
}

function processLines(file: string, isa: Isa): string[] {
  return [
    '',
    "# This runs assay's own emulator, so every test passes. Put yours in its place: [python3, emulator.py]",
    `command: ${list([process.execPath, MAIN, 'serve', isaArgument(isa)])}`,
    readableLine(file, isa),
    '# build: [make]',
  ];
}

function commandLines(file: string, isa: Isa): string[] {
  const words = [
    ...[process.execPath, MAIN, 'exec', isa.isEncoded ? '{image}' : '{source}'],
    ...['--isa', isaArgument(isa)],
    ...(isa.profile === undefined ? [] : ['--profile', isa.profile]),
    ...['--steps', '{steps}', '--dump', '{dump}'],
  ];
  return [
    '',
    '# This runs assay\'s own emulator, so every test passes. Put yours in its place: [./emulator, "{image}"]',
    `command: ${list(words)}`,
    readableLine(file, isa),
    '',
    '# How to read the final state from what the emulator writes.',
    'dump: text',
    'state:',
    `  registers: '^(?<name>[^\\s\\[]+) +0x(?<value>[0-9A-F]+)'`,
    `  memory: '^${isa.data.name}\\[0x(?<address>[0-9A-F]+)\\] +(?<value>.+)$'`,
    '  radix: 16',
    '  sparse: true',
    '',
    'limit: did not end within',
    'faults:',
    ...[...isa.faults].map((fault) => `  ${scalar(fault)}: ${scalar(`the fault ${fault} after`)}`),
  ];
}

const BODIES = { verilog: verilogLines, process: processLines, command: commandLines };

export function targetStarter(file: string, isa: Isa, kind: TargetKind): string {
  const lines = [
    schemaLine(file, `target-${kind}`),
    `kind: ${kind}`,
    ...(isa.profile === undefined ? [] : [`profile: ${scalar(isa.profile)}`]),
    ...BODIES[kind](file, isa),
  ];
  return `${lines.join('\n')}\n`;
}
