import { mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compileInto } from './compile.js';

/** Tests start the real command. Each run builds its own copy, so that it never tests a stale one. */
export default async function buildForTests() {
  const folder = resolve(mkdtempSync('.build-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    await compileInto(folder, ['--noCheck', '--declaration', 'false']);
  } catch (error) {
    remove();
    throw error;
  }
  process.env.ASSAY_UNDER_TEST = join(folder, 'harness', 'cli', 'main.js');
  return remove;
}
