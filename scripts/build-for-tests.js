import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Tests start the real command. Each run builds its own copy, so that it never tests a stale one. */
export default function buildForTests() {
  const folder = resolve(mkdtempSync('.build-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    const options = ['--noCheck', '--declaration', 'false', '--outDir', folder];
    execFileSync('node_modules/.bin/tsc', ['-p', 'tsconfig.build.json', ...options], { stdio: 'inherit' });
  } catch (error) {
    remove();
    throw error;
  }
  process.env.ASSAY_UNDER_TEST = join(folder, 'harness', 'cli', 'main.js');
  return remove;
}
