import type { Command } from 'commander';
import { examples, profileOption } from '../options.js';

export function register(program: Command): void {
  program
    .command('list')
    .description('list the built-in ISAs, print the reference card of an ISA, or list the tests of a suite')
    .argument('[name]', 'an ISA by its id or path, or a suite file or folder')
    .addOption(profileOption())
    .addHelpText('after', examples('assay list', 'assay list ece350', 'assay list tests/'))
    .action(async (name, options) => (await import('../actions/list.js')).list(name, options));
}
