import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../reference/testing/files.js';
import { packagePath } from '../../../reference/text/paths.js';
import { assay } from '../../testing/command.js';

const LC3 = packagePath('examples/isas/lc3.yaml');
const ADD_TWO = 'BITS 16\nOUT %TEXT 63\nIN R1 %NUMB\nIN R2 %NUMB\nADD R1 R1 R2\nOUT %NUMB R1\n';
const ECHO_NUMBER = 'load $r1, 63\nsyscall 4\nsyscall 6\nload $r1, $ret\nsyscall 1\nexit 0\n';

/** Standard input is a pipe that stays open, unless the options give it contents. */
function exec(isa, text, words = [], options = {}) {
  return assay(['exec', 'a.s', '--isa', isa, ...words], { cwd: folderWith({ 'a.s': text }), ...options });
}

describe('assay exec', () => {
  it.each([
    ['urcl', 'OUT %NUMB 7', '7'],
    ['minisrc', 'ldi r1, 7\nout r1\nout r1\nhalt', '7\n7\n'],
    ['risc64', 'load $r1, 7\nsyscall 1\nexit 0', '7'],
  ])('prints the output on %s, and waits for no input that is not asked for', async (isa, text, stdout) => {
    expect(await exec(isa, text)).toMatchObject({ stdout, stderr: '', exitCode: 0 });
  });

  it('shows a prompt before it waits, and reads no further than it must', async () => {
    const child = exec('urcl', ADD_TWO);
    await once(child.stdout, 'data');
    child.stdin.write('40\n\n');
    setImmediate(() => child.stdin.write(' 2\n'));
    expect((await child).stdout).toBe('?42');
  });

  it('gives input to system calls', async () => {
    expect((await exec('risc64', ECHO_NUMBER, [], { input: ' 12' })).stdout).toBe('?12');
  });

  it('answers a system call once it has a line, while the input stays open', async () => {
    const child = exec('risc64', ECHO_NUMBER);
    child.stdin.write('\n \n12\n');
    expect((await child).stdout).toBe('?12');
  });

  it('passes bytes as bytes', async () => {
    const options = { input: Buffer.from([0xff, 0x80]), encoding: 'buffer' };
    const { stdout } = await exec(LC3, 'GETC\nOUT\nGETC\nOUT\nHALT', [], options);
    expect([...stdout]).toEqual([0xff, 0x80]);
  });

  it('reads numbers where the ISA does', async () => {
    const text = 'in r1\nin r2\nadd r1, r1, r2\nout r1\nhalt';
    expect((await exec('minisrc', text, ['--input', '0x10, -1'])).stdout).toBe('15\n');
    const { stderr, exitCode } = await exec('minisrc', text, ['--input', 'ten']);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining('the input "ten" is not a number')]);
  });

  it('traces and dumps beside the output', async () => {
    const cwd = folderWith({ 'a.s': 'addi -2 $s1\nsw 0 $s1 // keep\n' });
    const { stdout, stderr } = await assay(['exec', '--dump', 'end.txt', '--trace', 'a.s', '--isa', 'bag'], {
      cwd,
    });
    expect(stdout).toBe('');
    expect(stderr.replace(/ +/g, ' ').split('\n')).toEqual([
      ' 1 00 addi -2 $s1 s1=0xFE a.s:1: addi -2 $s1',
      ' 2 01 sw 0 $s1 M[0xFF]=0xFE a.s:2: sw 0 $s1 // keep',
      '',
    ]);
    const dump = readFileSync(join(cwd, 'end.txt'), 'utf8');
    expect(dump).toContain('after 2 steps.\npc     0x02\ns1     0xFE  254  -2\n');
    expect(dump).toContain(`M[0xF0]  ${'00 '.repeat(15)}FE\n`);
  });

  it('exits with 1 on a fault, after the output so far', async () => {
    const { stdout, stderr, exitCode } = await exec('urcl', 'OUT %NUMB 1\nPOP R1\n');
    expect([stdout, exitCode]).toEqual(['1', 1]);
    expect(stderr).toMatch(/^a\.s:2:1: error: the program stopped with the fault stack-underflow/);
  });

  it('exits with 1 at the step limit', async () => {
    const { stderr, exitCode } = await exec('ece350', 'top: nop\nj top\n', ['--steps', '10']);
    expect([exitCode, stderr]).toEqual([
      1,
      expect.stringMatching(/^a\.s:2:1: .* did not end within 10 steps/),
    ]);
  });

  it('stops quietly when its reader leaves', async () => {
    const child = exec('urcl', '.top\nOUT %TEXT 120\nJMP .top\n');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await child).toMatchObject({ stderr: '', exitCode: 0 });
  });
});
