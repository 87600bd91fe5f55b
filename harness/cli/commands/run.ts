import type { Command } from 'commander';
import { examples, jobsOption, profileOption, sandboxOption } from '../options.js';

export function register(program: Command): void {
  program
    .command('run')
    .description('run suites on the reference emulator or on an implementation')
    .argument('[suites...]', 'files, folders or ISA ids (default: all built-in suites)')
    .option('--target <target>', 'a target file, or a folder or zip of Verilog', 'reference')
    .option('--junit <file>', 'write JUnit XML')
    .option('--json <file>', 'write the results as JSON')
    .option('--filter <text>', "run only tests whose name, or whose suite's name, holds this")
    .addOption(profileOption())
    .addOption(jobsOption())
    .addOption(sandboxOption())
    .addHelpText(
      'after',
      examples('assay run bag', 'assay run ece350 --target my-processor --junit results.xml'),
    )
    .action(async (suites, options) => (await import('../actions/run.js')).run(suites, options));
}
