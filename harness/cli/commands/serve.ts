import type { AssayCommand } from '../options.js';

export function register(program: AssayCommand): void {
  program
    .command('serve')
    .description('offer the reference emulator as a process target, on standard input and output')
    .argument('<isa>', 'an ISA id, or the path of a description')
    .option('--profile <name>', 'the profile or course year to behave as (default: as each request says)')
    .examples('assay serve bag < requests.jsonl')
    .action(async (isa, options) => (await import('../actions/serve.js')).serve(isa, options));
}
