import { type AssayCommand, profileOption } from '../options.js';

export function register(program: AssayCommand): void {
  program
    .command('list')
    .description('list the built-in ISAs, print the reference card of an ISA, or list the tests of a suite')
    .argument('[name]', 'an ISA by its id or path, or a suite file or folder')
    .addOption(profileOption())
    .examples('assay list', 'assay list ece350', 'assay list tests/')
    .action(async (name, options) => (await import('../actions/list.js')).list(name, options));
}
