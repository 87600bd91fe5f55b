import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { validatorFor } from '../../reference/documents/validators.js';
import { folderWith } from '../../reference/testing/files.js';
import { ASSAY, assay } from '../testing/command.js';

const FAILING = `isa: bag
name: Demo
tests:
  - { name: fine, program: addi 1 $s1, expect: { registers: { s1: 1 } } }
  - name: it's wrong
    program: |
      addi -2 $s2
    hint: Mind the sign.
    expect: { registers: { s2: 2 } }
`;

describe('assay run', () => {
  it('explains a failure, and exits with 1', async () => {
    const { stdout, stderr, exitCode } = await assay(['run', 'demo.yaml'], {
      cwd: folderWith({ 'demo.yaml': FAILING }),
    });
    expect([exitCode, stderr]).toEqual([1, '']);
    expect(stdout).toBe(`Demo
  pass  fine
  FAIL  it's wrong

FAIL  it's wrong (demo.yaml:5)
      s2 is 0xFE, expected 0x02
          expected  found      set by
      s2  0x02 (2)  0xFE (-2)  line 7: addi -2 $s2
      Hint: Mind the sign.
      Repeat: assay run demo.yaml --filter 'it'\\''s wrong'

1 passed, 1 failed; score 1/2
`);
  });

  it('prints a command that really repeats the failure', async () => {
    const cwd = folderWith({ 'my demo.yaml': FAILING });
    const [, words] = /Repeat: assay (.*)/.exec((await assay(['run', 'my demo.yaml'], { cwd })).stdout);
    const { stdout } = await execa('sh', ['-c', `"$0" "$1" ${words}`, ...ASSAY], { cwd, reject: false });
    expect(stdout).toMatch('0 passed, 1 failed');
  });

  it('writes JSON that satisfies its schema, and JUnit, into new folders', async () => {
    const cwd = folderWith({ 'demo.yaml': FAILING });
    await assay(['run', 'demo.yaml', '--json', 'out/r.json', '--junit', 'out/x/r.xml'], { cwd });
    const results = JSON.parse(readFileSync(join(cwd, 'out/r.json'), 'utf8'));
    const validate = validatorFor('result');
    expect([validate(results), validate.errors]).toEqual([true, null]);
    expect(results.summary).toEqual({ passed: 1, failed: 1, errored: 0, skipped: 0, score: 1, maxScore: 2 });
    expect(readFileSync(join(cwd, 'out/x/r.xml'), 'utf8')).toMatch('failures="1"');
  });

  it('runs the suites of the ISA that a description extends, assembled anew', async () => {
    const cwd = folderWith({ 'team.yaml': 'extends: mips-lite\nopcodes: { addi: 0x09 }' });
    const { stdout, exitCode } = await assay(['run', 'team.yaml', '--filter', 'golden'], { cwd });
    expect([exitCode, stdout]).toEqual([0, expect.stringContaining('12 passed')]);
  });

  it.each([
    [['run', 'missing.yaml'], 'cannot read missing.yaml'],
    [['run', 'bag', '--jobs', '0'], 'from 1 up'],
    [['run', 'bag', '--target', 'nowhere'], 'there is no target nowhere'],
    [['run', 'bag', '--profile', 'w2025'], 'unknown profile'],
    [['run', 'bag', '--fitler', 'x'], 'Did you mean --filter?'],
    [['rnu'], 'Did you mean run?'],
  ])('exits with 2 for %j', async (words, message) => {
    const { stdout, stderr, exitCode } = await assay(words);
    expect([exitCode, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
  });

  it('uses colour on a terminal only, and never under NO_COLOR', async () => {
    const onTerminal = async (NO_COLOR) => {
      const script = 'import pty, sys; pty.spawn(sys.argv[1:])';
      const words = ['-c', script, ...ASSAY, 'run', 'bag', '--filter', 'golden'];
      return (await execa('python3', words, { env: { NO_COLOR, TERM: 'xterm' }, stdin: 'ignore' })).stdout;
    };
    expect(await onTerminal('')).toContain('\u001B[32m');
    expect(await onTerminal('1')).not.toContain('\u001B[32m');
    expect((await assay(['run', 'bag'], { env: { CI: '1' } })).stdout).not.toContain('\u001B');
  });
});
