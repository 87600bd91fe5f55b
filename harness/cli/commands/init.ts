import { Argument, Option } from 'commander';
import { type AssayCommand, profileOption, sandboxOption } from '../options.js';
import { isaOption } from '../toolchain/options.js';

export function register(program: AssayCommand): void {
  program
    .command('init')
    .description('write a small working description, suite or target file to start from')
    .addArgument(new Argument('<what>', 'the kind of file').choices(['isa', 'suite', 'target']))
    .argument('[file]', 'the file to write or, for a target, a folder of Verilog to describe')
    .addOption(isaOption())
    .addOption(profileOption())
    .addOption(new Option('--kind <kind>', 'the kind of target').choices(['verilog', 'process', 'command']))
    .option('-o, --output <file>', 'the file to write (default: my-cpu.yaml, suite.yaml or target.yaml)')
    .addOption(sandboxOption())
    .examples('assay init isa', 'assay init suite --isa bag', 'assay init target my-processor --isa minisrc')
    .action(async (what, file, options) => (await import('../actions/init.js')).init(what, file, options));
}
