import { readdirSync, readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packagePath } from '../../reference/text/paths.js';
import { InputError } from '../../reference/text/problems.js';
import { MachineError } from '../processes/machine-error.js';
import { EXIT, printError } from './console.js';

async function addCommands(program: Command): Promise<void> {
  const folder = new URL('commands/', import.meta.url);
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.js'))) {
    const { register } = (await import(new URL(file, folder).href)) as { register(program: Command): void };
    register(program);
  }
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.passed : EXIT.badInput;
  if (error instanceof InputError) {
    printError(error.message);
    return EXIT.badInput;
  }
  const isOfTheMachine = error instanceof MachineError || (error instanceof Error && 'syscall' in error);
  if (isOfTheMachine) printError(`error: ${error.message}`);
  else
    printError(
      `error: assay itself failed, through no fault of the target.\n${(error as Error)?.stack ?? error}`,
    );
  return EXIT.machineFailed;
}

/** Runs one command, and sets the exit code. */
export async function runCommandLine(words: readonly string[]): Promise<void> {
  const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const program = new Command('assay').description(description).version(version).exitOverride();
  process.on('uncaughtException', (error) => process.exit(report(error)));
  try {
    await addCommands(program);
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}
