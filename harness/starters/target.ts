import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Isa } from '../../reference/description/model.js';
import { packagePath } from '../../reference/text/paths.js';
import { isBuiltIn, pathFrom, scalar, schemaLine } from './yaml.js';

export type TargetKind = 'verilog' | 'process' | 'command';

const MAIN = fileURLToPath(new URL('../cli/main.js', import.meta.url));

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

function processLines(): string[] {
  return [
    '# Your emulator, which is started once and answers each test with a line of JSON.',
    'command: [python3, emulator.py]',
    '# build: [make]',
  ];
}

/** It runs our own emulator as if it were a stranger's, so that it works before a line is changed. */
function commandLines(file: string, isa: Isa): string[] {
  const words = [
    ...[process.execPath, MAIN, 'exec', isa.isEncoded ? '{image}' : '{source}'],
    ...['--isa', isBuiltIn(isa) ? isa.id : resolve(isa.file)],
    ...(isa.profile === undefined ? [] : ['--profile', isa.profile]),
    ...['--steps', '{steps}', '--dump', '{dump}'],
  ];
  const readable = [packagePath(), ...(isBuiltIn(isa) ? [] : [pathFrom(file, isa.file)])];
  return [
    '',
    '# This runs assay\'s own emulator, so every test passes. Put yours in its place: [./emulator, "{image}"]',
    `command: ${list(words)}`,
    `readable: ${list(readable)}`,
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
