import { loadIsa } from '../../../reference/loading/load.js';
import { loadProgram, readInputs } from '../../../reference/toolchain/files/inputs.js';
import { printWarnings } from '../console.js';
import { checkOutputs } from '../toolchain/files.js';
import { type OutputFlags, writeProgramFile } from '../toolchain/write.js';

export interface LinkFlags extends OutputFlags {
  isa: string;
  profile?: string;
}

export function link(files: string[], flags: LinkFlags): void {
  checkOutputs(files, [flags.output]);
  const isa = loadIsa(flags.isa, { profile: flags.profile });
  const program = loadProgram(readInputs(files), isa);
  printWarnings(program.warnings);
  writeProgramFile(program, flags);
}
