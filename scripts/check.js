import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installSystemPackages } from './system-packages.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function npm(...words) {
  return spawnSync('npm', words, { stdio: 'inherit' }).status === 0;
}

/** A test that did not run counts as failed, so that none can be skipped in silence. */
function runTests() {
  const folder = mkdtempSync(join(tmpdir(), 'assay-check-'));
  const file = join(folder, 'tests.json');
  const succeeded = npm('test', '--', '--reporter=default', '--reporter=json', `--outputFile.json=${file}`);
  const report = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  rmSync(folder, { recursive: true });
  const passed = report.numPassedTests ?? 0;
  const failed = (report.numTotalTests ?? 0) - passed;
  return { passed, failed: succeeded && passed > 0 ? failed : Math.max(1, failed) };
}

function check() {
  if (!installSystemPackages() || !npm('ci', '--no-audit', '--no-fund', '--ignore-scripts'))
    return { passed: 0, failed: 1 };
  const failedSteps = ['lint', 'typecheck', 'build'].filter((step) => !npm('run', step));
  const { passed, failed } = runTests();
  if (failedSteps.length > 0) console.error(`These steps failed: ${failedSteps.join(', ')}`);
  return { passed, failed: failed + failedSteps.length };
}

const { passed, failed } = check();
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
