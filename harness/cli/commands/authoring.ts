import { Argument, InvalidArgumentError, Option } from 'commander';
import { type AssayCommand, isaOption, positiveInteger, profileOption, sandboxOption } from '../options.js';

/** A minute short of Gradescope's default limit, at which it would give a zero with no tests. */
const DEFAULT_DEADLINE = 540;

function points(text: string): number {
  if (!/^(\d{1,6}|\d{0,6}\.\d{1,6})$/.test(text)) throw new InvalidArgumentError('Give a number from 0 up.');
  return Number(text);
}

/** The commands that write a course's files. */
export function addAuthoringCommands(program: AssayCommand): void {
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

  program
    .command('import')
    .description('turn an ECE 350 test folder into a suite')
    .argument('<folder>', 'the test folder, or a repository that holds it')
    .option('-o, --output <file>', 'the suite to write (default: standard output)')
    .option('--set <name>', 'only the tests that active_NAME.txt lists')
    .option('--cycle-points <n>', 'make each cycle limit a test of its own, worth these points', points)
    .examples('assay import test_files --set final -o final.yaml')
    .action(async (folder, options) => (await import('../actions/import.js')).importTests(folder, options));

  program
    .command('export')
    .description('pack a suite, with assay itself, as an autograder')
    .addArgument(new Argument('<platform>', 'where it is to run').choices(['gradescope']))
    .argument('<suite>', 'a file, a folder or an ISA id')
    .option('-o, --out <file>', 'the zip to write', 'autograder.zip')
    .option('--target <file>', 'a target file to apply to each submission')
    .option('--deadline <seconds>', 'the time for one submission', positiveInteger, DEFAULT_DEADLINE)
    .addOption(profileOption())
    .examples(
      'assay export gradescope ece350',
      'assay export gradescope lab3.yaml --target lab3-target.yaml -o lab3.zip',
    )
    .action(async (_platform, suite, options) =>
      (await import('../actions/export.js')).exportAutograder(suite, options),
    );
}
