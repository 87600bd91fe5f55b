import { expect, test } from 'vitest';
import { assay } from '../../harness/testing/command.js';

test.each([
  ['bag', 'bag-python'],
  ['ece350', 'ece350-c'],
])('the %s suites pass on %s', async (isa, folder) => {
  const target = `examples/emulators/${folder}/target.yaml`;
  const { stdout, exitCode } = await assay(['run', isa, '--target', target, '--json', '-']);
  const { summary, tests } = JSON.parse(stdout);
  expect(tests.filter(({ status }) => status === 'failed' || status === 'errored')).toEqual([]);
  expect(summary.passed).toBeGreaterThan(tests.length / 2);
  expect(exitCode).toBe(0);
});
