import { InvalidArgumentError } from 'commander';
import { type AssayCommand, jobsOption, profileOption } from '../options.js';

function percentage(text: string): number {
  const value = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (!(value <= 100)) throw new InvalidArgumentError('Give a percentage from 0 to 100.');
  return value;
}

export function addAuditCommand(program: AssayCommand): void {
  program
    .command('audit')
    .description('measure what suites exercise, and which faults they would miss')
    .argument('[suites...]', 'files, folders or ISA ids (default: all built-in suites)')
    .option('--json <file>', 'write the audit as JSON')
    .option('--min-score <percent>', "exit with 1 if an ISA's mutation score is lower", percentage)
    .option('--suggest [file]', 'write a suite with a test for each survivor (default file: suggested.yaml)')
    .option('--no-fuzz', 'do not ask the fuzzer which survivors are probably equivalent')
    .addOption(profileOption())
    .addOption(jobsOption())
    .examples('assay audit bag', 'assay audit tests/ --min-score 90 --suggest more.yaml')
    .action(async (suites, options) => (await import('../actions/audit.js')).audit(suites, options));
}
