import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const MIB = 1 << 20;

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'assay-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeProgram(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
  return path;
}

export const shell = (script, ...rest) => ['/bin/sh', '-c', script, ...rest];
export const node = (script, ...rest) => [process.execPath, '-e', script, ...rest];

/** A word to put in a command line, by which its processes can be found from outside any sandbox. */
export const newTag = () => `tag-${randomUUID()}`;

export function processesWith(tag) {
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8', maxBuffer: 64 * MIB });
  return table.split('\n').filter((line) => line.includes(tag));
}

export async function expectNoProcessWith(tag) {
  await expect.poll(() => processesWith(tag), { timeout: 30_000 }).toEqual([]);
}
