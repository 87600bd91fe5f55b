import { type AssayCommand, profileOption } from '../options.js';
import { isaOption, memoryOption, outputFormatOption, padOption } from '../toolchain/options.js';

export function register(program: AssayCommand): void {
  program
    .command('link')
    .description('link objects and sources into one image, or convert an image')
    .argument('<files...>', 'objects and sources, in order, or one image')
    .addOption(isaOption().makeOptionMandatory())
    .addOption(profileOption())
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .addOption(outputFormatOption())
    .addOption(padOption())
    .addOption(memoryOption())
    .examples('assay link main.o io.o --isa atlas -o out.hex', 'assay link ram.mif --isa minisrc -o ram.memh')
    .action(async (files, options) => (await import('../actions/link.js')).link(files, options));
}
