import { Argument } from 'commander';
import { type AssayCommand, positiveInteger, profileOption } from '../options.js';

/** A minute short of Gradescope's default limit, at which it would give a zero with no tests. */
const DEFAULT_DEADLINE = 540;

export function register(program: AssayCommand): void {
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
