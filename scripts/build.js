import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compileInto } from './compile.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

rmSync('dist', { recursive: true, force: true });
try {
  await compileInto('dist');
} catch (error) {
  // The compiler has printed its own errors.
  if (error.status === undefined) throw error;
  process.exitCode = 1;
}
