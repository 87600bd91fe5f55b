import { checkOutputs, type IsaFlags, readProgram } from '../toolchain/files.js';
import { type OutputFlags, writeProgramFile } from '../toolchain/write.js';

export function link(files: string[], flags: IsaFlags & OutputFlags): void {
  checkOutputs(files, [flags.output]);
  writeProgramFile(readProgram(files, flags), flags);
}
