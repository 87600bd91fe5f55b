import { existsSync, realpathSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { IMAGE_FORMATS, type ImageFormat } from '../../../reference/images/images.js';
import { loadIsa } from '../../../reference/loading/load.js';
import type { Program } from '../../../reference/model/program.js';
import { quote, refuse } from '../../../reference/text/problems.js';
import { suggest } from '../../../reference/text/suggest.js';
import { loadProgram, readInputs } from '../../../reference/toolchain/files/inputs.js';
import { isText, type OutputFormat } from '../../../reference/toolchain/files/outputs.js';
import { printLines, printWarnings, writeOutput } from '../console.js';

/** An option whose file may be left out. */
export type OptionalFile = string | true | undefined;

function identity(file: string): string {
  return existsSync(file) ? realpathSync(file) : resolve(file);
}

/** In `--trace sum.s` the option has taken the program for its file. This gives it back, and changes `flags`. */
export function reclaimFiles<Key extends string>(
  files: readonly string[],
  flags: { [key in Key]?: OptionalFile },
  keys: readonly Key[],
): readonly string[] {
  const given = (Object.keys(flags) as Key[]).filter((key) => keys.includes(key));
  const taken = given.flatMap((key) =>
    typeof flags[key] === 'string' ? [{ key, file: String(flags[key]) }] : [],
  );
  const last = taken.at(-1);
  if (files.length === 0 && !last) refuse(undefined, 'name the file of a program');
  if (files.length === 0 && last) {
    flags[last.key] = true;
    return reclaimFiles([last.file], flags, keys);
  }
  for (const { key, file } of taken) {
    if (existsSync(file) && extname(file) !== '' && files.some((other) => extname(other) === extname(file))) {
      const advice = `Put --${key} after the files, or give it a name with another ending.`;
      refuse(undefined, `--${key} would overwrite ${file}, which looks like part of the program`, advice);
    }
  }
  return files;
}

/** No output may replace an input or another output. */
export function checkOutputs(inputs: readonly string[], outputs: readonly OptionalFile[]): void {
  const used = new Set(inputs.map(identity));
  for (const file of outputs) {
    if (typeof file !== 'string' || file === '-') continue;
    if (used.has(identity(file))) refuse(undefined, `cannot write ${file}: this command already uses it`);
    used.add(identity(file));
  }
}

function inputFormat(written: string | undefined): ImageFormat | undefined {
  if (written === undefined) return undefined;
  return (
    IMAGE_FORMATS.find((format) => format === written.toLowerCase()) ??
    refuse(undefined, `unknown format ${quote(written)}`, suggest(written, IMAGE_FORMATS))
  );
}

/** The flags with which every toolchain command names its ISA. */
export interface IsaFlags {
  isa: string;
  profile?: string;
}

/** Reads source, objects or an image, and prints the warnings. `format` is that of an image, if the user gave it. */
export function readProgram(
  files: readonly string[],
  { isa: name, profile }: IsaFlags,
  format?: string,
): Program {
  const isa = loadIsa(name, { profile });
  const program = loadProgram(readInputs(files), isa, inputFormat(format));
  printWarnings(program.warnings);
  return program;
}

export function writeImageFile(file: string | undefined, bytes: Uint8Array, format: OutputFormat): void {
  if (file === undefined && process.stdout.isTTY && !isText(format)) {
    refuse(undefined, `the format ${format.name} is not text`, 'Name a file for it with -o.');
  }
  writeOutput(file ?? '-', bytes);
}

export function writeLines(file: OptionalFile, lines: readonly string[]): void {
  if (typeof file !== 'string' || file === '-') printLines(lines);
  else writeOutput(file, lines.map((line) => `${line}\n`).join(''));
}
