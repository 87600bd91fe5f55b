import type { AssayCommand } from '../options.js';

export function register(program: AssayCommand): void {
  program
    .command('doctor')
    .description('report the tools and the sandbox of this machine, and how to install what is missing')
    .examples('assay doctor')
    .action(async () => (await import('../actions/doctor.js')).doctor());
}
