import { assemble } from '../../../../reference/assembler/assemble.js';
import { type ImageFormat, writeImage } from '../../../../reference/images/images.js';
import { imageOf, imageShape } from '../../../../reference/images/programs.js';
import type { Isa } from '../../../../reference/model/isa.js';
import { type Input, Ports } from '../../../../reference/model/ports.js';
import type { Program } from '../../../../reference/model/program.js';
import { refuse } from '../../../../reference/text/problems.js';
import type { Source } from '../../../../reference/text/source.js';
import type { Job } from '../../../model/target.js';
import { writeCells, writeValues } from '../process/protocol.js';
import { type CommandSettings, type FileRole, formatOf } from './settings.js';
import { adaptSources, changesSource, spelt } from './source.js';

const ENDINGS: Record<string, string> = {
  binary: 'bin',
  readmemh: 'mem',
  readmemb: 'mem',
  ihex: 'hex',
  'ihex-words': 'hex',
  text: 'txt',
};
const LAST_CODE_POINT = 0x10ffffn;

export interface CommandFile {
  role: FileRole;
  name: string;
  /** Absent for a file that the command is to write. */
  contents?: string | Uint8Array;
}

/** All that one run of the command is given. */
export interface CommandInputs {
  files: CommandFile[];
  /** The placeholders that are not files. */
  values: Record<string, string>;
}

function formatFor({ root }: CommandSettings, role: FileRole, isa: Isa): string {
  const isOwn = isa.extension.formats?.[isa.imageFormat] !== undefined;
  return formatOf(root.get(role))?.text ?? (role === 'data' && isOwn ? 'binary' : isa.imageFormat);
}

function nameOf(settings: CommandSettings, role: FileRole, isa: Isa): string {
  const chosen = settings.files.get(role);
  if (chosen !== undefined) return chosen;
  if (role === 'source') return 'assay-program.s';
  if (role === 'init') return 'assay-init.json';
  const format = role === 'input' || role === 'output' ? 'text' : formatFor(settings, role, isa);
  return `assay-${role}.${ENDINGS[format] ?? format}`;
}

function imageBytes(settings: CommandSettings, role: 'image' | 'data', program: Program): Uint8Array {
  const { isa } = program;
  const format = formatFor(settings, role, isa);
  const own = isa.extension.formats?.[format];
  if (own?.kind === 'image') return own.write(program);
  const memory = role === 'image' ? isa.code : isa.data;
  const shape = { ...imageShape(isa, memory), pad: settings.root.get(role)?.flag('pad') };
  return writeImage(imageOf(program, memory), shape, format as ImageFormat);
}

function inputBytes(input: Input, { io }: Isa, numbers: CommandSettings['numbers']): Uint8Array {
  const { values } = new Ports(input, io);
  if (typeof input !== 'string' && (numbers ?? (io === 'bytes' ? 'characters' : 'lines')) === 'lines')
    return Buffer.from(values.map((value) => `${value}\n`).join(''));
  if (io === 'bytes') return Uint8Array.from(values, (value) => Number(value & 0xffn));
  if (values.some((value) => value < 0n || value > LAST_CODE_POINT))
    refuse(undefined, 'an input is no character');
  return Buffer.from(values.map((value) => String.fromCodePoint(Number(value))).join(''));
}

function withPresets(program: Program, { init }: Job): Program {
  const presets = [...init.memory].map(([address, value]) => ({
    memory: program.isa.data,
    address,
    cells: [value],
  }));
  return { ...program, segments: [...program.segments, ...presets] };
}

function filesOf(
  settings: CommandSettings,
  isa: Isa,
  sources: readonly Source[],
  contentsOf: (role: FileRole) => string | Uint8Array,
): CommandFile[] {
  return [...settings.files.keys()].flatMap((role): CommandFile[] => {
    const name = nameOf(settings, role, isa);
    if (role === 'dump' || role === 'output') return [{ role, name }];
    if (role !== 'source') return [{ role, name, contents: contentsOf(role) }];
    const numbered = (index: number): string =>
      index === 0 ? name : name.replace(/(\.\w+)?$/, `-${index + 1}$1`);
    return sources.map(({ text }, index) => ({
      role,
      name: numbered(index),
      contents: text.replace(/\n?$/, '\n'),
    }));
  });
}

/** Throws an `InputError` if the test cannot be put in the form that the command takes. */
export function inputsForRun(settings: CommandSettings, job: Job): CommandInputs {
  const { init, limit } = job;
  const { isa } = job.program;
  const sources = adaptSources(settings, job);
  const isReassembled = changesSource(settings) && !settings.files.has('source');
  const program = withPresets(isReassembled ? assemble(isa, sources) : job.program, job);
  const files = filesOf(settings, isa, sources, (role) => {
    if (role === 'image' || role === 'data') return imageBytes(settings, role, program);
    if (role === 'input') return inputBytes(init.input ?? '', isa, settings.numbers);
    const registers = writeValues([...init.registers].map(([{ name }, value]) => [name, value]));
    return `${JSON.stringify({ registers, memory: writeCells(init.memory) })}\n`;
  });
  return {
    files,
    values: { steps: String(limit.steps), ...spelt('entry', program.entry), ...spelt('end', program.end) },
  };
}

/** For a program that should be refused before it runs. */
export function inputsForRefusal(
  settings: CommandSettings,
  isa: Isa,
  sources: readonly Source[],
): CommandInputs {
  const files = filesOf(settings, isa, sources, (role) =>
    role === 'init' ? '{"registers":{},"memory":{}}\n' : '',
  );
  return { files, values: { steps: '1', ...spelt('entry', isa.pc.reset), ...spelt('end', isa.pc.reset) } };
}
