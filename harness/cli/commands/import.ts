import { InvalidArgumentError } from 'commander';
import type { AssayCommand } from '../options.js';

function points(text: string): number {
  if (!/^(\d{1,6}|\d{0,6}\.\d{1,6})$/.test(text)) throw new InvalidArgumentError('Give a number from 0 up.');
  return Number(text);
}

export function register(program: AssayCommand): void {
  program
    .command('import')
    .description('turn an ECE 350 test folder into a suite')
    .argument('<folder>', 'the test folder, or a repository that holds it')
    .option('-o, --output <file>', 'the suite to write (default: standard output)')
    .option('--set <name>', 'only the tests that active_NAME.txt lists')
    .option('--cycle-points <n>', 'make each cycle limit a test of its own, worth these points', points)
    .examples('assay import test_files --set final -o final.yaml')
    .action(async (folder, options) => (await import('../actions/import.js')).importTests(folder, options));
}
