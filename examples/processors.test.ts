import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { runSuites } from '../harness/analysis/run-suites.js';
import { loadSuites } from '../harness/suites/find.js';
import { exampleFiles, exampleTarget } from '../harness/targets/hardware/standard/testing/designs.js';
import { loadTarget } from '../harness/targets/load.js';
import { folderWith } from '../reference/testing/files.js';
import { packagePath } from '../reference/text/paths.js';

const switchesIn = (text) => [...new Set(text.match(/FAULT_\w+/g))].sort();
const verdicts = ({ tests }) => tests.map(({ name, status, cycles }) => ({ name, status, cycles }));

afterEach(() => vi.unstubAllEnvs());

describe.each(['ece350', 'mips-lite', 'bag'])('the %s example', (isa) => {
  const isVectors = ({ file }) => basename(file) === 'vectors.yaml';
  // The vectors are few and catch most faults, so a run that bails tries them first.
  const suites = loadSuites([isa]).sort((a, b) => isVectors(b) - isVectors(a));
  const switches = switchesIn(Object.values(exampleFiles(isa)).join('\n'));

  test('passes the built-in suites, and the vectors with the same results under Verilator', async () => {
    const icarus = await runSuites(suites, { target: await loadTarget(packagePath('examples', isa)) });
    const counted = icarus.tests.filter(({ maxScore }) => maxScore > 0);
    expect(counted.filter(({ status, cause }) => status !== 'passed' && cause !== 'unsupported')).toEqual([]);
    expect(icarus.summary.passed).toBeGreaterThanOrEqual(12);

    vi.stubEnv('XDG_CACHE_HOME', folderWith());
    const verilator = await runSuites(suites.filter(isVectors), {
      target: await exampleTarget(isa, { simulator: 'verilator' }),
    });
    expect(verdicts(verilator)).toEqual(verdicts(icarus).slice(0, suites[0].tests.length));
    expect(verilator.notes).toEqual(icarus.notes);
  }, 600_000);

  test('has the switches that the README lists', () => {
    const readme = readFileSync(packagePath('examples', 'README.md'), 'utf8');
    const section = readme.split(/^#+ /m).find((text) => text.startsWith(`${isa}\n`));
    expect(switchesIn(section)).toEqual(switches);
  });

  test.each(switches)('fails the built-in suites with %s', async (name) => {
    const target = await exampleTarget(isa, { defines: [name] });
    const { summary } = await runSuites(suites, { target, bail: true, jobs: 1, diagnosis: false });
    expect(summary.failed).toBeGreaterThan(0);
    expect(summary.errored).toBe(0);
  });
});
