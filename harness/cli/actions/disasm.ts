import { refuse } from '../../../reference/text/problems.js';
import { programText } from '../../../reference/toolchain/files/outputs.js';
import { disassembly } from '../../../reference/toolchain/text/disassembly.js';
import { checkOutputs, type IsaFlags, readProgram, writeLines } from '../toolchain/files.js';

export interface DisasmFlags extends IsaFlags {
  output?: string;
  format?: string;
}

export function disasm(files: string[], flags: DisasmFlags): void {
  checkOutputs(files, [flags.output]);
  const program = readProgram(files, flags, flags.format);
  const { isa } = program;
  const lines = isa.isEncoded ? disassembly(program) : programText(program)?.trimEnd().split('\n');
  writeLines(flags.output, lines ?? refuse(undefined, `${isa.name} has no machine code to disassemble`));
}
