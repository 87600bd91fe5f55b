import { formatForName } from '../../../reference/images/images.js';
import type { Program } from '../../../reference/model/program.js';
import { refuse } from '../../../reference/text/problems.js';
import {
  chooseFormat,
  type ImageOptions,
  imageWarnings,
  programText,
  refuseImageOptions,
  writeProgram,
} from '../../../reference/toolchain/files/outputs.js';
import { printWarnings } from '../console.js';
import { writeImageFile, writeLines } from './files.js';

export interface OutputFlags extends ImageOptions {
  output?: string;
  format?: string;
}

function writeAsText(program: Program, flags: OutputFlags): void {
  const { name } = program.isa;
  const text = programText(program);
  const wantsImage = flags.format !== undefined || formatForName(flags.output ?? '') !== undefined;
  if (wantsImage || (text === undefined && flags.output !== undefined)) {
    refuse(undefined, `${name} has no machine code, and so no images`);
  }
  refuseImageOptions(flags, `${name}, which has no machine code`);
  if (text !== undefined) writeLines(flags.output, text.trimEnd().split('\n'));
}

/** Writes an image, or source text for an ISA with no machine code. */
export function writeProgramFile(program: Program, flags: OutputFlags): void {
  if (program.isa.isEncoded) {
    const format = chooseFormat(program.isa, flags.format, flags.output);
    writeImageFile(flags.output, writeProgram(program, format, flags), format);
    printWarnings(imageWarnings(program, format, flags));
  } else {
    writeAsText(program, flags);
  }
}
