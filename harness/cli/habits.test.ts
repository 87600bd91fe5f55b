import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../../reference/testing/files.js';
import { packagePath } from '../../reference/text/paths.js';
import { assay } from '../testing/command.js';

const SUITE = `isa: bag
tests:
  - { name: one, tags: [quick], file: one.s, expect: { registers: { s1: 1 } } }
  - { name: two, program: addi 1 $s2, expect: { registers: { s2: 1 } } }
`;

describe('the command line', () => {
  it('has help with an example for each command', async () => {
    const commands = (await assay(['--help'])).stdout.match(/(?<=^ {2})(?!help\b)[a-z]+/gm);
    expect(commands).toEqual(expect.arrayContaining(['run', 'asm', 'init', 'doctor']));
    for (const command of commands) {
      const { stdout, exitCode } = await assay([command, '--help']);
      expect([exitCode, stdout]).toEqual([
        0,
        expect.stringMatching(new RegExp(`Examples?:\\n.*assay ${command}`)),
      ]);
    }
  });

  it("gives the package's version", async () => {
    const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
    expect((await assay(['--version'])).stdout).toBe(`${version}\n`);
  });

  it('selects by tag, stops at a failure, and updates a suite but no built-in one', async () => {
    const cwd = folderWith({ 'lab.yaml': SUITE, 'one.s': 'addi -1 $s1' });
    const run = async (...flags) => (await assay(['run', 'lab.yaml', ...flags], { cwd })).stdout;
    expect(await run('--tag', 'quick')).toMatch('0 passed, 1 failed;');
    expect(await run('--bail', '--jobs', '1')).toMatch('0 passed, 1 failed, 1 skipped');
    expect(await run('--update')).toMatch('2 passed');
    expect(readFileSync(join(cwd, 'lab.yaml'), 'utf8')).toBe(SUITE.replace('s1: 1', 's1: -1'));
    expect((await assay(['run', 'bag', '--update'])).exitCode).toBe(2);
  });

  it('fails under --strict for a test that the target cannot do', async () => {
    const suite = `${SUITE}  - { name: three, program: halt, expect: { fault: division-by-zero } }\n`;
    const cwd = folderWith({ 'lab.yaml': suite, 'one.s': 'addi 1 $s1' });
    const words = ['run', 'lab.yaml', '--target', packagePath('examples/emulators/bag-python/target.yaml')];
    expect((await assay(words, { cwd })).exitCode).toBe(0);
    expect((await assay([...words, '--strict'], { cwd })).exitCode).toBe(1);
  });

  it('runs again under --watch when a program changes, and outlives a broken one', async () => {
    const cwd = folderWith({ 'lab.yaml': SUITE, 'one.s': 'addi -1 $s1' });
    const child = assay(['run', 'lab.yaml', '--watch'], { cwd, all: true });
    onTestFinished(() => child.kill());
    let printed = '';
    child.all.on('data', (text) => {
      printed += text;
    });
    const afterSaving = async (program, text) => {
      if (program) writeFileSync(join(cwd, 'one.s'), program);
      await expect.poll(() => printed, { timeout: 60_000 }).toMatch(text);
    };
    await afterSaving(undefined, /1 passed, 1 failed[\s\S]*Watching/);
    await afterSaving('adi 1 $s1', 'unknown instruction');
    await afterSaving('addi 1 $s1 // mended', '2 passed');
  });
});
