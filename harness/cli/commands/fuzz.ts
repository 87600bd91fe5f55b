import { InvalidArgumentError } from 'commander';
import { type AssayCommand, jobsOption, positiveInteger, profileOption, sandboxOption } from '../options.js';

function seedNumber(text: string): number {
  if (!/^\d+$/.test(text) || !Number.isSafeInteger(Number(text))) {
    throw new InvalidArgumentError('Give a whole number from 0 up, of at most 15 digits.');
  }
  return Number(text);
}

function seconds(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text) || Number(text) === 0)
    throw new InvalidArgumentError('Give a number of seconds above 0.');
  return Number(text);
}

function names(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/[\s,]+/).filter((name) => name !== '')];
}

export function addFuzzCommand(program: AssayCommand): void {
  program
    .command('fuzz')
    .description('run random programs on two targets, and shrink each difference to a small test')
    .argument('<isa>', 'an ISA id, or the path of a description')
    .requiredOption('--target <target>', 'a target file, a folder or zip of Verilog, or a description')
    .option('--against <target>', 'what to compare it with', 'reference')
    .option('--out <folder>', 'where to write a suite for each finding', 'findings')
    .option('--seed <n>', 'the seed (default: a new one)', seedNumber)
    .option('--runs <n>', 'end after this many programs', positiveInteger)
    .option('--time <seconds>', 'end after this long (default: 60, if there is no --runs)', seconds)
    .option('--only <instructions>', 'use only these, joined by commas', names)
    .option('--exclude <instructions>', 'use none of these', names)
    .option('--junit <file>', 'write JUnit XML')
    .option('--json <file>', 'write the results as JSON')
    .option('--queue <url>', 'have workers run the programs, through this Redis server')
    .option('--wait <seconds>', 'how long to wait while the queue has no worker', positiveInteger, 60)
    .addOption(profileOption())
    .addOption(jobsOption())
    .addOption(sandboxOption())
    .examples(
      'assay fuzz ece350 --target my-processor --time 120 --out findings',
      'assay fuzz urcl --target new.yaml --against release.yaml --seed 1 --runs 2000 --out findings',
    )
    .action(async (isa, options) => (await import('../actions/fuzz.js')).fuzzCommand(isa, options));
}
