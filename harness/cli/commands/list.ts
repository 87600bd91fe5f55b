import type { Command } from 'commander';
import { examples, profileOption } from '../options.js';

export function register(program: Command): void {
  program
    .command('list')
    .description('list the built-in ISAs, or print the reference card of one')
    .argument('[isa]', 'an id, or the path of a description')
    .addOption(profileOption())
    .addHelpText('after', examples('assay list', 'assay list ece350'))
    .action(async (isa, options) => (await import('../actions/list.js')).list(isa, options));
}
