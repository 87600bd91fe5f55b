import { assemble } from '../../../reference/assembler/assemble.js';
import { loadIsa } from '../../../reference/loading/load.js';
import type { Isa } from '../../../reference/model/isa.js';
import { refuse } from '../../../reference/text/problems.js';
import {
  type InputFile,
  readInputs,
  sourceOf,
  withSources,
} from '../../../reference/toolchain/files/inputs.js';
import {
  chooseFormat,
  type OutputFormat,
  refuseImageOptions,
} from '../../../reference/toolchain/files/outputs.js';
import { listing } from '../../../reference/toolchain/text/listing.js';
import { printWarnings } from '../console.js';
import {
  checkOutputs,
  type IsaFlags,
  type OptionalFile,
  reclaimFiles,
  writeImageFile,
  writeLines,
} from '../toolchain/files.js';
import { type OutputFlags, writeProgramFile } from '../toolchain/write.js';

export interface AsmFlags extends IsaFlags, OutputFlags {
  listing?: OptionalFile;
  lower?: string;
}

function isaOf({ isa: name, profile, lower }: AsmFlags): Isa {
  const isa = loadIsa(name, { profile });
  if (lower === undefined) return isa;
  if (!isa.profiles.has(lower)) refuse(undefined, `${isa.name} has no ${lower} tier to lower a program to`);
  return loadIsa(name, { profile: profile === undefined ? lower : `${profile},${lower}` });
}

function writeObject(
  inputs: InputFile[],
  isa: Isa,
  format: OutputFormat & { kind: 'object' },
  flags: AsmFlags,
): void {
  refuseImageOptions(flags, 'an object file');
  if (flags.listing) {
    const advice = 'Give all the sources, and an image format or no -o.';
    refuse(undefined, 'an object file has no final addresses to list', advice);
  }
  const bytes = withSources(inputs, isa, (sources) => format.write(sources, isa));
  writeImageFile(flags.output, bytes, format);
}

export function asm(given: string[], flags: AsmFlags): void {
  const files = reclaimFiles(given, flags, ['listing']);
  checkOutputs(files, [flags.output, flags.listing]);
  const isa = isaOf(flags);
  const inputs = readInputs(files);
  const format = isa.isEncoded ? chooseFormat(isa, flags.format, flags.output) : undefined;
  if (format?.kind === 'object') {
    writeObject(inputs, isa, format, flags);
    return;
  }
  const program = withSources(inputs, isa, (sources) => assemble(isa, sources));
  printWarnings(program.warnings);
  // A listing on standard output has it to itself.
  const listsToStdout = flags.listing === true || flags.listing === '-';
  if (flags.output !== undefined || !listsToStdout) writeProgramFile(program, flags);
  if (flags.listing) writeLines(flags.listing, listing(program, inputs.map(sourceOf)));
}
