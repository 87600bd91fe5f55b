import { extname } from 'node:path';
import { formatForName, IMAGE_FORMATS, type ImageFormat, writeImage } from '../../images/images.js';
import { nameSuggestsText } from '../../images/names.js';
import { imageOf, imageShape } from '../../images/programs.js';
import type { OwnFormat } from '../../model/extension.js';
import type { Isa, Memory } from '../../model/isa.js';
import type { Program } from '../../model/program.js';
import { type Problem, refuse } from '../../text/problems.js';
import { refuseUnknown } from '../../text/suggest.js';

export type OutputFormat = { name: string } & (OwnFormat | { kind: 'standard'; name: ImageFormat });

export interface ImageOptions {
  /** Write every word of the memory. */
  pad?: boolean | undefined;
  /** By default, the code memory. */
  memory?: string | undefined;
}

function ownFormats(isa: Isa): OutputFormat[] {
  return Object.entries(isa.extension.formats ?? {}).map(([name, format]) => ({ ...format, name }));
}

export function formatNames(isa: Isa): string[] {
  return isa.isEncoded ? [...new Set([...IMAGE_FORMATS, ...ownFormats(isa).map(({ name }) => name)])] : [];
}

function formatNamed(isa: Isa, written: string): OutputFormat {
  const name = written.toLowerCase();
  const standard = IMAGE_FORMATS.find((format) => format === name);
  return (
    ownFormats(isa).find((format) => format.name === name) ??
    (standard && { kind: 'standard', name: standard }) ??
    refuseUnknown('format', { text: written }, formatNames(isa))
  );
}

/** The format that was asked for, else the one that the file's ending stands for, else the ISA's usual one. */
export function chooseFormat(isa: Isa, given: string | undefined, file: string | undefined): OutputFormat {
  if (given !== undefined) return formatNamed(isa, given);
  const usual = formatNamed(isa, isa.imageFormat);
  const ending = extname(file ?? '').toLowerCase();
  const own = ownFormats(isa).find((format) => format.kind !== 'standard' && format.endings.includes(ending));
  if (own) return own;
  const named = formatForName(file ?? '');
  if (named) return formatNamed(isa, named === 'ihex' && usual.name === 'ihex-words' ? usual.name : named);
  // Standard output, and names such as `.mem`, call for text.
  const wantsText = file === undefined || nameSuggestsText(file);
  return wantsText && !isText(usual) ? formatNamed(isa, 'readmemh') : usual;
}

export function isText({ kind, name }: OutputFormat): boolean {
  return kind === 'standard' && name !== 'binary';
}

function memoryNamed(isa: Isa, written: string | undefined): Memory {
  if (written === undefined) return isa.code;
  const named = isa.memories.map((memory): [string, Memory] => [memory.name, memory]);
  const choices = new Map([['code', isa.code], ['data', isa.data], ...named]);
  return (
    [...choices].findLast(([name]) => name.toLowerCase() === written.toLowerCase())?.[1] ??
    refuseUnknown('memory', { text: written }, choices.keys())
  );
}

export function refuseImageOptions({ pad, memory }: ImageOptions, what: string): void {
  if (pad || memory !== undefined)
    refuse(undefined, `${pad ? '--pad' : '--memory'} does not apply to ${what}`);
}

/** One memory of a program, as the bytes of a file. */
export function writeProgram(program: Program, format: OutputFormat, options: ImageOptions = {}): Uint8Array {
  if (format.kind === 'object') {
    refuse(undefined, `${format.name} is an object format, which is made from source`, 'Use assay asm.');
  }
  if (format.kind === 'image') {
    refuseImageOptions(options, `the format ${format.name}`);
    return format.write(program);
  }
  const memory = memoryNamed(program.isa, options.memory);
  const shape = { ...imageShape(program.isa, memory), pad: options.pad };
  return writeImage(imageOf(program, memory), shape, format.name);
}

/** What a standard image of the code memory cannot hold. */
export function imageWarnings(program: Program, format: OutputFormat, options: ImageOptions): Problem[] {
  if (format.kind !== 'standard' || options.memory !== undefined) return [];
  const { isa, segments, entry } = program;
  const others = new Set(segments.map(({ memory }) => memory).filter((memory) => memory !== isa.code));
  const warnings: Problem[] = [...others].map(({ name }) => ({
    message: `the program also fills ${name}, which this image leaves out`,
    suggestion: `Write that with --memory ${name}.`,
  }));
  if (entry !== isa.pc.reset) {
    warnings.push({ message: `the program starts at address ${entry}, which this image does not record` });
  }
  return warnings;
}

/** For an ISA with no machine code: the program after lowering, or as its extension prints it. */
export function programText(program: Program): string | undefined {
  return program.lowering?.source.text ?? program.isa.extension.print?.(program);
}
