import { readFileSync } from 'node:fs';
import { CommanderError } from 'commander';
import { packagePath } from '../../reference/text/paths.js';
import { InputError } from '../../reference/text/problems.js';
import { register as asmCommand } from './commands/asm.js';
import { register as auditCommand } from './commands/audit.js';
import { register as disasmCommand } from './commands/disasm.js';
import { register as doctorCommand } from './commands/doctor.js';
import { register as execCommand } from './commands/exec.js';
import { register as exportCommand } from './commands/export.js';
import { register as fuzzCommand } from './commands/fuzz.js';
import { register as gradeCommand } from './commands/grade.js';
import { register as importCommand } from './commands/import.js';
import { register as initCommand } from './commands/init.js';
import { register as linkCommand } from './commands/link.js';
import { register as listCommand } from './commands/list.js';
import { register as runCommand } from './commands/run.js';
import { register as serveCommand } from './commands/serve.js';
import { register as workerCommand } from './commands/worker.js';
import { EXIT, printError } from './console.js';
import { AssayCommand } from './options.js';
import { detailsOf } from './reporting/breakdown.js';

/** In the order of the help. Each loads what it needs only when it is run. */
const COMMANDS = [
  runCommand,
  gradeCommand,
  fuzzCommand,
  auditCommand,
  asmCommand,
  disasmCommand,
  linkCommand,
  execCommand,
  initCommand,
  importCommand,
  exportCommand,
  serveCommand,
  workerCommand,
  listCommand,
  doctorCommand,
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
  for (const register of COMMANDS) register(program);
  process.on('uncaughtException', (error) => process.exit(report(error)));
  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}
