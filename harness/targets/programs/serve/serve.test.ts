import { chmodSync, symlinkSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { stringify } from 'yaml';
import { builtInIsas } from '../../../../reference/loading/load.js';
import { folderWith } from '../../../../reference/testing/files.js';
import { runSuites } from '../../../analysis/run-suites.js';
import { loadSuites } from '../../../suites/find.js';
import { ASSAY, assay } from '../../../testing/command.js';
import { loadTarget } from '../../load.js';
import { counting, runTarget } from '../testing/targets.js';

afterEach(() => vi.unstubAllEnvs());

test.each(builtInIsas())('the built-in suites of %s pass through the protocol', async (id) => {
  const folder = folderWith({
    'target.yaml': stringify({ kind: 'process', command: [...ASSAY, 'serve', id] }),
  });
  const target = await loadTarget(join(folder, 'target.yaml'));
  const { tests, summary } = await runSuites(loadSuites([id]), { target, jobs: 1 });
  expect(tests.filter(({ status, cause }) => status !== 'passed' && cause !== 'not-applicable')).toEqual([]);
  expect(summary.passed).toBeGreaterThan(tests.length / 2);
});

test('a description by path is served with its bases, by a command that is linked onto PATH', async () => {
  const bin = folderWith();
  chmodSync(ASSAY[1], 0o755);
  symlinkSync(ASSAY[1], join(bin, 'assay'));
  vi.stubEnv('PATH', [bin, process.env.PATH].join(delimiter));
  const doubling = { extends: 'bag', instructions: [{ name: 'addi', behaviour: 'R[rs] = R[rs] + 2 * imm' }] };
  const course = folderWith({ 'base.yaml': stringify(doubling) });
  const { tests } = await runTarget(
    { kind: 'process', command: ['assay', 'serve', 'mine.yaml'] },
    counting(1),
    {
      files: { 'mine.yaml': stringify({ extends: join('..', basename(course), 'base.yaml') }) },
    },
  );
  expect(tests).toMatchObject([{ differences: [{ place: 's1', expected: '0x01', found: '0x02' }] }]);
});

test('a malformed request gets an error reply, and the next is served', async () => {
  const run = { type: 'run', entry: '0x0', end: '0x1', memories: { M: { '0x0': '0xA4' } } };
  const wrong = [
    [{ type: 'dance' }, /"type" must be one of run, assemble/],
    [{ ...run, memories: { ROM: {} } }, /no memory "ROM"/],
    [{ ...run, memories: { M: { '0x100': '0x1' } } }, /no address 0x100/],
    [{ ...run, registers: { s1: '0x100' } }, /does not fit in s1/],
    [{ ...run, registers: { r9: '0x1' } }, /no register "r9"/],
    [{ ...run, steps: -1 }, /"steps" must be a count/],
    [{ ...run, profile: 'nonesuch' }, /unknown profile/],
    [{ type: 'assemble', sources: [{}] }, /"sources.0.text" is missing/],
  ];
  const requests = [...wrong.map(([request]) => request), run].map((request, id) =>
    JSON.stringify({ id, ...request }),
  );
  const { stdout, exitCode } = await assay(['serve', 'bag'], {
    input: ['{', 'null', '{}', ...requests].join('\n'),
  });
  const [hello, ...replies] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(exitCode).toBe(0);
  expect(hello).toMatchObject({ protocol: 1, isa: 'bag', takes: 'memory' });
  expect(replies).toMatchObject([
    ...Array(3).fill({ id: null, status: 'error' }),
    ...wrong.map(([, message], id) => ({ id, status: 'error', message: expect.stringMatching(message) })),
    { id: wrong.length, status: 'ended', steps: 1, registers: { s1: '0x1' } },
  ]);
});
