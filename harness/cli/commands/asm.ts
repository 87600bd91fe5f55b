import { Option } from 'commander';
import { type AssayCommand, profileOption } from '../options.js';
import { isaOption, memoryOption, outputFormatOption, padOption } from '../toolchain/options.js';

export function register(program: AssayCommand): void {
  program
    .command('asm')
    .description('assemble a program into a memory image or an object file')
    .argument('[files...]', 'assembly source')
    .addOption(isaOption().makeOptionMandatory())
    .addOption(profileOption())
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .addOption(outputFormatOption())
    .option('--listing [file]', 'show the address and the words of each line')
    .addOption(padOption())
    .addOption(memoryOption())
    .addOption(
      new Option('--lower <tier>', 'translate the program into fewer kinds of instruction').choices([
        'basic',
        'core',
      ]),
    )
    .examples(
      'assay asm sum.s --isa ece350 -o imem.mif',
      'assay asm sum.s --isa ./my-cpu.yaml --listing',
      'assay asm sort.urcl --isa urcl --lower core',
    )
    .action(async (files, options) => (await import('../actions/asm.js')).asm(files, options));
}
