import { loadIsa } from '../../../reference/loading/load.js';
import { refuse } from '../../../reference/text/problems.js';
import { loadProgram, readInputs } from '../../../reference/toolchain/files/inputs.js';
import { programText } from '../../../reference/toolchain/files/outputs.js';
import { disassembly } from '../../../reference/toolchain/text/disassembly.js';
import { printWarnings } from '../console.js';
import { checkOutputs, inputFormat, writeLines } from '../toolchain/files.js';

export interface DisasmFlags {
  isa: string;
  profile?: string;
  output?: string;
  format?: string;
}

export function disasm(files: string[], flags: DisasmFlags): void {
  checkOutputs(files, [flags.output]);
  const isa = loadIsa(flags.isa, { profile: flags.profile });
  const program = loadProgram(readInputs(files), isa, inputFormat(flags.format));
  printWarnings(program.warnings);
  const lines = isa.isEncoded ? disassembly(program) : programText(program)?.trimEnd().split('\n');
  writeLines(flags.output, lines ?? refuse(undefined, `${isa.name} has no machine code to disassemble`));
}
