import { type AssayCommand, profileOption } from '../options.js';
import { inputFormatOption, isaOption } from '../toolchain/options.js';

export function register(program: AssayCommand): void {
  program
    .command('disasm')
    .description('turn an image into source that assembles to the same words')
    .argument('<files...>', 'an image in any format, or objects to be linked first')
    .addOption(isaOption().makeOptionMandatory())
    .addOption(profileOption())
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .addOption(inputFormatOption())
    .examples('assay disasm imem.mif --isa ece350')
    .action(async (files, options) => (await import('../actions/disasm.js')).disasm(files, options));
}
