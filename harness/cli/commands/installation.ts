import { type AssayCommand, jobsOption, positiveInteger, profileOption, sandboxOption } from '../options.js';

/** The commands that offer this installation to other programs, or say what it has. */
export function addInstallationCommands(program: AssayCommand): void {
  program
    .command('serve')
    .description('offer the reference emulator as a process target, on standard input and output')
    .argument('<isa>', 'an ISA id, or the path of a description')
    .option('--profile <name>', 'the profile or course year to behave as (default: as each request says)')
    .examples('assay serve bag < requests.jsonl')
    .action(async (isa, options) => (await import('../actions/serve.js')).serve(isa, options));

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

  program
    .command('list')
    .description('list the built-in ISAs, print the reference card of an ISA, or list the tests of a suite')
    .argument('[name]', 'an ISA by its id or path, or a suite file or folder')
    .addOption(profileOption())
    .examples('assay list', 'assay list ece350', 'assay list tests/')
    .action(async (name, options) => (await import('../actions/list.js')).list(name, options));

  program
    .command('doctor')
    .description('report the tools and the sandbox of this machine, and how to install what is missing')
    .examples('assay doctor')
    .action(async () => (await import('../actions/doctor.js')).doctor());
}
