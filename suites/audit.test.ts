import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { assay } from '../harness/testing/command.js';
import { builtInIsas } from '../reference/loading/load.js';
import { packagePath } from '../reference/text/paths.js';

it.each(builtInIsas())('the suites of %s kill every mutant that can be told apart', async (id) => {
  const { stdout, stderr, exitCode } = await assay([
    'audit',
    id,
    '--min-score',
    '100',
    '--jobs',
    '1',
    '--json',
    '-',
  ]);
  expect(exitCode, stderr).toBe(0);
  const [{ mutation, tests }] = JSON.parse(stdout).isas;
  const counts = [mutation.mutants, mutation.killed, mutation.probablyEquivalent.length, tests.counted];
  expect(readFileSync(packagePath('docs', 'audit.md'), 'utf8')).toContain(
    `| \`${id}\` | ${counts.join(' | ')} |`,
  );
});
