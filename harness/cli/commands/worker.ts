import { type AssayCommand, jobsOption, positiveInteger, sandboxOption } from '../options.js';

export function register(program: AssayCommand): void {
  program
    .command('worker')
    .description(
      'do the jobs of "assay grade --queue" and "assay fuzz --queue", one at a time, until stopped',
    )
    .requiredOption('--queue <url>', 'the Redis server; its password may be in ASSAY_QUEUE_PASSWORD')
    .option(
      '--lease <seconds>',
      'how long this worker may be silent before its job goes to another',
      positiveInteger,
      30,
    )
    .addOption(jobsOption())
    .addOption(sandboxOption())
    .examples('assay worker --queue redis://localhost:6379 --sandbox require')
    .action(async (options) => (await import('../actions/worker.js')).worker(options));
}
