import { dirname, join, relative, resolve } from 'node:path';
import { scalar } from '../../../../reference/documents/write.js';
import type { Isa } from '../../../../reference/model/isa.js';
import type { MemoryArray } from '../rig/arrays.js';
import { USUAL_PERIOD, USUAL_RESET_CYCLES } from '../target-file/read.js';
import { fillTemplate } from '../target-file/registers.js';
import type { Findings } from './findings.js';
import { generalRegisters } from './probes/derive.js';
import type { PinRole } from './survey/guesses.js';

const MOST_LISTED = 12;

function pathFrom(file: string, path: string): string {
  return scalar(relative(dirname(resolve(file)), path).replaceAll('\\', '/') || '.');
}

function listed(names: Iterable<string>): string {
  return [...names].slice(0, MOST_LISTED).join(', ') || 'none';
}

function fillIn(question: string, ...lines: string[]): string[] {
  return [`# FILL IN: ${question}`, ...lines.map((line) => `# ${line}`)];
}

function topLines({ design }: Findings, near: (path: string) => string, folder: string): string[] {
  const [top] = design?.modules.values() ?? [];
  if (!design || !top) return fillIn('the top module.', 'top: NAME');
  if (design.index.definitions.get(top.name)?.length === 1) return [`top: ${scalar(top.name)}`];
  const file = near(join(folder, top.file));
  return [
    '# Several files hold a module of this name.',
    `top: { module: ${scalar(top.name)}, file: ${file} }`,
  ];
}

function oneOrList(key: string, items: readonly string[]): string[] {
  if (items.length <= 1) return items.map((item) => `${key}: ${item}`);
  return [`${key}:`, ...items.map((item) => `  - ${item}`)];
}

function inputLines({ guess, layout }: Findings): string[] {
  if (!guess) {
    const question = `the clock, the reset and any tied inputs. The inputs are: ${listed(layout?.inputs.keys() ?? [])}.`;
    return fillIn(question, 'clock: NAME', 'reset: { port: NAME, active: high }', 'tie: { NAME: 0 }');
  }
  const pins = (role: PinRole): string[] =>
    [...guess.roles].filter(([, each]) => each === role).map(([pin]) => scalar(pin));
  const levels = ['high', 'low'] as const;
  const clocks = [
    ...(layout?.ownClock ? [`{ signal: ${scalar(layout.ownClock)} }`] : []),
    ...pins('clock').map((pin) => `{ port: ${pin}, period: ${USUAL_PERIOD} }`),
    ...levels.flatMap((level) =>
      pins(`slow-${level}`).map((pin) => `{ port: ${pin}, period: ${2 * USUAL_PERIOD}, starts: ${level} }`),
    ),
  ];
  const length = guess.resetCycles === USUAL_RESET_CYCLES ? '' : `, cycles: ${guess.resetCycles}`;
  const resets = levels.flatMap((level) =>
    pins(`reset-${level}`).map((pin) => `{ port: ${pin}, active: ${level}${length} }`),
  );
  const ties = levels.flatMap((level) => pins(level).map((pin) => `${pin}: ${Number(level === 'high')}`));
  return [
    '# How the inputs are driven. Periods are in nanoseconds, and any other input is held at 0.',
    ...oneOrList('clock', clocks),
    ...oneOrList('reset', resets),
    ...(ties.length > 0 ? [`tie: { ${ties.join(', ')} }`] : []),
  ];
}

function arrayText({ path, width, memory, order }: MemoryArray): string {
  return width === memory.width ? scalar(path) : `{ path: ${scalar(path)}, order: ${order} }`;
}

function memoryLines({ isa, guess, data, hierarchy }: Findings): string[] {
  const arrays = `The arrays are: ${listed(hierarchy?.arrays.keys() ?? [])}.`;
  if (!guess) {
    const keys = isa.code === isa.data ? ['memory: PATH'] : ['code: PATH', 'memory: PATH'];
    return fillIn(`where a program goes. ${arrays}`, ...keys);
  }
  return [
    '# Paths start inside the top module.',
    ...(data?.path === guess.code.path && isa.code === isa.data ? [] : [`code: ${arrayText(guess.code)}`]),
    ...(data ? [`memory: ${arrayText(data)}`] : fillIn(`the data memory. ${arrays}`, 'memory: PATH')),
  ];
}

function fileNameOf(isa: Isa): string {
  return isa.registerFiles[generalRegisters(isa)[0]?.file ?? 0]?.name ?? '';
}

/** The registers for which nothing was confirmed. */
export function unfoundRegisters({ isa, general, extras, readPort }: Findings): string[] {
  const selected = readPort ? generalRegisters(isa) : [];
  return isa.registers
    .filter((register) => !selected.includes(register))
    .map(({ name }) => name)
    .filter((name) => !general?.paths.has(name) && !extras?.paths.has(name));
}

/** An entry for each general register that is read through the port, or one for the whole file. */
function selectLines({ isa, general, readPort }: Findings): string[] {
  const unfound = generalRegisters(isa).filter(({ name }) => !general?.paths.has(name));
  if (!readPort || unfound.length === 0) return [];
  const keys = general?.paths.size ? unfound.map(({ name }) => name) : [fileNameOf(isa)];
  return [
    "  # Read after the run, through the course's own port.",
    ...keys.map(
      (key) => `  ${scalar(key)}: { select: ${scalar(readPort.select)}, path: ${scalar(readPort.path)} }`,
    ),
  ];
}

function registerLines(findings: Findings): string[] {
  const { isa, general, extras } = findings;
  if (!general)
    return fillIn(
      'where the registers are. {n} is the number of each.',
      'registers:',
      `  ${fileNameOf(isa)}: "PATH{n}"`,
    );
  const { paths } = general;
  // A template would also speak for a register that was not found.
  const isWhole =
    findings.readPort !== undefined || generalRegisters(isa).every(({ name }) => paths.has(name));
  const template = isWhole ? general.template : undefined;
  const own = isa.registers.flatMap((register) => {
    const path = paths.get(register.name) ?? extras?.paths.get(register.name);
    if (path === undefined || (template && path === fillTemplate(template, register))) return [];
    return [
      `  ${scalar(register.name)}: ${register.width === 1 ? `{ path: ${scalar(path)}, flag: true }` : scalar(path)}`,
    ];
  });
  const unfound = unfoundRegisters(findings).map((name) => `  # ${name}: PATH`);
  return [
    'registers:',
    ...(template ? [`  ${scalar(fileNameOf(isa))}: ${scalar(template)}`] : []),
    ...own,
    ...selectLines(findings),
    ...(unfound.length > 0
      ? ['  # These were not found. A test that needs one is skipped until it is filled in.', ...unfound]
      : []),
  ];
}

function portLines({ isa, extras }: Findings): string[] {
  if (isa.io === 'none') return [];
  return [
    '# A test that needs a port is skipped if it is not given.',
    extras?.input ? `input: ${scalar(extras.input)}` : '# input: NAME',
    extras?.output ? `output: ${scalar(extras.output)}` : '# output: PATH',
  ];
}

function endLines({ end }: Findings): string[] {
  if (!end)
    return fillIn(
      'how the end of a program shows: instruction, pc, signal or marker.',
      'end: { instruction: PATH }',
    );
  if (end.kind === 'instruction') {
    return [
      '# A run ends when this holds the last instruction.',
      `end: { instruction: ${scalar(end.path)} }`,
    ];
  }
  const pc = end.scale === 1n ? scalar(end.path) : `{ path: ${scalar(end.path)}, scale: ${end.scale} }`;
  return ['# A run ends when this stays at the last instruction.', `end: { pc: ${pc} }`];
}

/** A commented target file, to be kept at `file`. What was not confirmed is only a comment. */
export function targetText(findings: Findings, folder: string, file: string): string {
  const { isa, general, excluded = [] } = findings;
  const near = (path: string): string => pathFrom(file, path);
  const sections = [
    [
      findings.end
        ? '# Each setting below was confirmed by running probe programs on the design.'
        : '# A draft: discovery could not confirm all of the wiring.',
      'kind: verilog',
      ...(general && isa.profile !== undefined ? [`profile: ${scalar(isa.profile)}`] : []),
      `sources: ${near(folder)}`,
      ...oneOrList(
        'exclude',
        excluded.map((path) => near(join(folder, path))),
      ),
      ...topLines(findings, near, folder),
    ],
    ...[inputLines, memoryLines, registerLines, portLines, endLines].map((lines) => lines(findings)),
  ];
  return `${sections
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

/** The file for a design that needs no wiring. */
export function standardTargetText(isa: Isa, folder: string, file: string): string {
  const lines = [
    '# The design has the ports of the standard bench, so it needs no wiring.',
    'kind: verilog',
    ...(isa.profile === undefined ? [] : [`profile: ${scalar(isa.profile)}`]),
    `sources: ${pathFrom(file, folder)}`,
  ];
  return `${lines.join('\n')}\n`;
}
