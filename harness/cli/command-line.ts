import { readFileSync } from 'node:fs';
import { CommanderError } from 'commander';
import { packagePath } from '../../reference/text/paths.js';
import { InputError } from '../../reference/text/problems.js';
import { addAuditCommand } from './commands/audit.js';
import { addAuthoringCommands } from './commands/authoring.js';
import { addFuzzCommand } from './commands/fuzz.js';
import { addGradeCommand } from './commands/grade.js';
import { addInstallationCommands } from './commands/installation.js';
import { addRunCommand } from './commands/run.js';
import { addToolchainCommands } from './commands/toolchain.js';
import { EXIT, printError } from './console.js';
import { AssayCommand } from './options.js';
import { detailsOf } from './reporting/breakdown.js';

/** In the order of the help. Each loads what it needs only when it is run. */
const COMMANDS = [
  addRunCommand,
  addGradeCommand,
  addFuzzCommand,
  addAuditCommand,
  addToolchainCommands,
  addAuthoringCommands,
  addInstallationCommands,
];

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.passed : EXIT.badInput;
  printError(detailsOf(error));
  return error instanceof InputError ? EXIT.badInput : EXIT.machineFailed;
}

/** Runs one command, and sets the exit code. */
export async function runCommandLine(words: readonly string[]): Promise<void> {
  const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const program = new AssayCommand('assay').description(description).version(version).exitOverride();
  for (const add of COMMANDS) add(program);
  process.on('uncaughtException', (error) => process.exit(report(error)));
  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}
