import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { formatProblem, type Problem } from '../../reference/text/problems.js';
import { visible } from '../../reports/text/visible.js';
import { writingTo } from '../system/folders.js';

export const EXIT = { passed: 0, failed: 1, badInput: 2, machineFailed: 3 } as const;

export function usesColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

export function printError(text: string): void {
  process.stderr.write(`${visible(text)}\n`);
}

export function printWarnings(warnings: readonly Problem[]): void {
  for (const warning of warnings) printError(formatProblem(warning, 'warning'));
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${visible(line)}\n`).join(''));
}

/** Writes a file that the user asked for, with any folders that it needs. `-` is standard output. */
export function writeOutput(file: string, contents: string | Uint8Array): void {
  writingTo(file, () => {
    if (file === '-') {
      process.stdout.write(contents);
    } else {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, contents);
    }
  });
}

/**
 * Ends the process once its output has left, without waiting for work that a deadline abandoned.
 * Exiting kills that work's processes and removes its folders.
 */
export async function exitNow(): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((resolve) => stream.write('', resolve));
  }
  return process.exit();
}
