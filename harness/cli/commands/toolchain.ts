import { Option } from 'commander';
import { type AssayCommand, isaOption, positiveInteger, profileOption } from '../options.js';

/** Enough for a benchmark of a few hundred million instructions, and still an end to a program that has none. */
const EXEC_STEPS = 250_000_000;

function outputFormatOption(): Option {
  const text = "binary, readmemh, readmemb, ihex, ihex-words, mif, coe, logisim, or one of the ISA's own";
  return new Option(
    '--format <format>',
    `${text} (default: by the ending of the output, else the ISA's usual)`,
  );
}

function inputFormatOption(): Option {
  return new Option('--format <format>', 'the format of an image, if its content leaves a doubt');
}

function padOption(): Option {
  return new Option('--pad', 'fill the image with zeros to the size of the memory');
}

function memoryOption(): Option {
  return new Option('--memory <name>', 'write the image of this memory (default: the one that holds code)');
}

function toolCommand(program: AssayCommand, name: string): AssayCommand {
  return program.command(name).addOption(isaOption().makeOptionMandatory()).addOption(profileOption());
}

/** The commands that work on one program. */
export function addToolchainCommands(program: AssayCommand): void {
  toolCommand(program, 'asm')
    .description('assemble a program into a memory image or an object file')
    .argument('[files...]', 'assembly source')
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

  toolCommand(program, 'disasm')
    .description('turn an image into source that assembles to the same words')
    .argument('<files...>', 'an image in any format, or objects to be linked first')
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .addOption(inputFormatOption())
    .examples('assay disasm imem.mif --isa ece350')
    .action(async (files, options) => (await import('../actions/disasm.js')).disasm(files, options));

  toolCommand(program, 'link')
    .description('link objects and sources into one image, or convert an image')
    .argument('<files...>', 'objects and sources, in order, or one image')
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .addOption(outputFormatOption())
    .addOption(padOption())
    .addOption(memoryOption())
    .examples('assay link main.o io.o --isa atlas -o out.hex', 'assay link ram.mif --isa minisrc -o ram.memh')
    .action(async (files, options) => (await import('../actions/link.js')).link(files, options));

  toolCommand(program, 'exec')
    .description('run a program on the reference emulator, and print its output')
    .argument('[files...]', 'source, objects or an image')
    .option('--steps <n>', 'the most instructions to execute', positiveInteger, EXEC_STEPS)
    .option('--trace [file]', 'show each instruction with what it wrote (default: on standard error)')
    .option('--dump [file]', 'show the final registers and memory (default: on standard error)')
    .option('--input <text>', "the program's input (default: standard input)")
    .addOption(inputFormatOption())
    .examples('assay exec sum.s --isa ece350 --trace --dump', 'assay exec echo.urcl --isa urcl --input hello')
    .action(async (files, options) => (await import('../actions/exec.js')).exec(files, options));
}
