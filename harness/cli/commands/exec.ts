import { type AssayCommand, positiveInteger, profileOption } from '../options.js';
import { EXEC_STEPS, inputFormatOption, isaOption } from '../toolchain/options.js';

export function register(program: AssayCommand): void {
  program
    .command('exec')
    .description('run a program on the reference emulator, and print its output')
    .argument('[files...]', 'source, objects or an image')
    .addOption(isaOption().makeOptionMandatory())
    .addOption(profileOption())
    .option('--steps <n>', 'the most instructions to execute', positiveInteger, EXEC_STEPS)
    .option('--trace [file]', 'show each instruction with what it wrote (default: on standard error)')
    .option('--dump [file]', 'show the final registers and memory (default: on standard error)')
    .option('--input <text>', "the program's input (default: standard input)")
    .addOption(inputFormatOption())
    .examples('assay exec sum.s --isa ece350 --trace --dump', 'assay exec echo.urcl --isa urcl --input hello')
    .action(async (files, options) => (await import('../actions/exec.js')).exec(files, options));
}
