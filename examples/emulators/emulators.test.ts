import { expect, test } from 'vitest';
import { assay } from '../../harness/testing/command.js';

test.each([
  ['bag', 'bag-python'],
  ['ece350', 'ece350-c'],
])('the %s suites pass on %s', async (isa, folder) => {
  const target = `examples/emulators/${folder}/target.yaml`;
  const { stdout, exitCode } = await assay(['run', isa, '--target', target, '--json', '-']);
  const { tests } = JSON.parse(stdout);
  expect(tests.filter(({ status }) => status === 'failed' || status === 'errored')).toEqual([]);
  // An emulator that cannot preset registers is skipped on many tests, but the vectors need no presets.
  const vectors = tests.filter(({ file }) => file.endsWith('vectors.yaml'));
  expect(vectors.map(({ status }) => status)).toEqual(new Array(12).fill('passed'));
  expect(exitCode).toBe(0);
});
