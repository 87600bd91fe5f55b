import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { folderWith } from '../../reference/testing/files.js';
import { packagePath } from '../../reference/text/paths.js';
import { changedFile } from '../analysis/fuzzing/testing/targets.js';
import { ASSAY, assay } from '../testing/command.js';

const ZERO_FILL = { name: 'sra', behaviour: 'R[rd] = R[rs] >> shamt' };
const fuzz = (cwd, ...words) => assay(['fuzz', ...words, '--out', 'out'], { cwd });

test('a finding is a suite that fails on the target and passes on the reference, and is in both reports', async () => {
  const cwd = folderWith({
    'changed.yaml': stringify({ extends: 'ece350', instructions: [ZERO_FILL] }),
    'target.yaml': stringify({ kind: 'process', command: [...ASSAY, 'serve', 'changed.yaml'] }),
  });
  const flags = ['--seed', '1', '--runs', '40', '--json', 'r.json', '--junit', 'r.xml'];
  const { exitCode, stdout } = await fuzz(cwd, 'ece350', '--target', 'target.yaml', ...flags);
  expect(exitCode).toBe(1);
  expect(stdout).toContain('Repeat: assay run out/01-sra.yaml --target target.yaml');
  expect(stdout).toMatch(/^40 programs, [\d,]+ instructions executed, 1 finding; seed 1$/m);
  const read = (file) => readFileSync(join(cwd, file), 'utf8');
  expect(read('out/01-sra.yaml')).toMatch(/^# r\d+ is 0x[0-7]\w+, expected 0x[89A-F]/);
  expect(JSON.parse(read('r.json'))).toMatchObject({
    summary: { failed: 1 },
    fuzz: { seed: 1, programs: 40 },
  });
  expect(read('r.xml')).toMatch(/<testcase [^>]*name="sra"[\s\S]*<failure/);
  expect((await assay(['run', 'out', '--target', 'target.yaml'], { cwd })).exitCode).toBe(1);
  expect((await assay(['run', 'out'], { cwd })).exitCode).toBe(0);
});

test("a finding for a user's own description names it by a path that resolves", async () => {
  const own = packagePath('reference/generator/testing/accumulator.yaml');
  const cwd = folderWith();
  const target = changedFile(own, { name: 'jz', behaviour: 'if (A != 0) pc = next + offset' });
  expect((await fuzz(cwd, own, '--target', target, '--seed', '1', '--runs', '8')).exitCode).toBe(1);
  expect((await assay(['run', 'out'], { cwd })).exitCode).toBe(0);
  expect((await assay(['run', 'out', '--target', target], { cwd })).exitCode).toBe(1);
});

test('--exclude keeps a broken instruction out, and a new seed is printed', async () => {
  const cwd = folderWith();
  const { exitCode, stdout } = await fuzz(
    cwd,
    'ece350',
    '--target',
    changedFile('ece350', ZERO_FILL),
    '--exclude',
    'SRA,div',
    '--time',
    '0.2',
  );
  expect([exitCode, readdirSync(join(cwd, 'out'))]).toEqual([0, []]);
  expect(stdout).toMatch(/0 findings; seed \d+\n$/);
});

test('Ctrl-C keeps what was found, and writes the reports', async () => {
  const cwd = folderWith();
  const running = fuzz(
    cwd,
    'ece350',
    '--target',
    changedFile('ece350', ZERO_FILL),
    '--seed',
    '1',
    '--time',
    '600',
    '--json',
    'r.json',
  );
  running.stdout.on('data', (text) => String(text).includes('FOUND') && running.kill('SIGINT'));
  expect((await running).exitCode).toBe(1);
  expect(readdirSync(join(cwd, 'out'))).toEqual(['01-sra.yaml']);
  expect(JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8')).fuzz.ending).toBe('interrupted');
});

test('a target that does not build is reported once, with exit code 1', async () => {
  const cwd = folderWith({ 'design/processor.v': 'module processor(; endmodule' });
  const { exitCode, stdout } = await fuzz(cwd, 'ece350', '--target', 'design');
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining('1 errored')]);
});

test.each([
  [['--only', 'addd'], 'Did you mean "add"'],
  [['--only', 'add', '--exclude', 'add'], 'no instruction is left'],
  [['--seed', 'x'], 'Give a whole number'],
  [['--against', packagePath('specs/bag.yaml')], 'cannot run programs for ECE 350'],
])('%j is refused', async (flags, message) => {
  const { exitCode, stderr } = await fuzz(folderWith(), 'ece350', '--target', 'reference', ...flags);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("the manual's workflow runs as it is written", async () => {
  const manual = readFileSync(packagePath('docs/fuzzing.md'), 'utf8');
  const workflow = parse(manual.match(/```yaml\n(name: [\s\S]*?)```/)[1]);
  const commands = workflow.jobs.conformance.steps.flatMap(({ run }) =>
    run?.startsWith('assay ') ? [run] : [],
  );
  const target = stringify({ kind: 'process', command: [...ASSAY, 'serve', 'bag'] });
  const cwd = folderWith({ 'new/target.yaml': target, 'release/target.yaml': target });
  expect(commands).toHaveLength(2);
  for (const command of commands) {
    const words = command
      .trim()
      .replace('$ISA', 'bag')
      .replace(/--runs \d+/, '--runs 8')
      .split(/\s+/);
    expect((await assay(words.slice(1), { cwd })).exitCode).toBe(0);
  }
});
