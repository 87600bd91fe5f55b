import type { Command } from 'commander';
import { examples } from '../options.js';

export function register(program: Command): void {
  program
    .command('doctor')
    .description('report the tools and the sandbox of this machine, and how to install what is missing')
    .addHelpText('after', examples('assay doctor'))
    .action(async () => (await import('../actions/doctor.js')).doctor());
}
