import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../reference/testing/files.js';
import { packagePath } from '../../../reference/text/paths.js';
import { assay } from '../../testing/command.js';

const FILES = { 'a.s': 'addi -2 $s1\n', 'b.s': 'addi 1 $s2\n', 'a.memh': 'A8\n', 'bad.s': 'addi 9 $s1\n' };
const HARVARD = `extends: mips-lite
assembly:
  sections: { text: { start: 0 }, data: { memory: MEM } }
  directives: { .data: { kind: section, name: data } }
`;

const run = (line, cwd) => assay(line.split(' '), { cwd });

describe('assay asm', () => {
  it("prints the ISA's usual format, and joins sources in order", async () => {
    const { stdout, stderr, exitCode } = await run('asm a.s b.s --isa bag', folderWith(FILES));
    expect([stdout, stderr, exitCode]).toEqual(['10101000\n10100101\n', '', 0]);
  });

  it('pads an image, and takes a program that follows --listing for the program', async () => {
    const cwd = folderWith(FILES);
    const { stdout } = await run('asm --listing a.s --isa bag --pad -o out/a.bin', cwd);
    expect(stdout).toBe('00  A8  1  addi -2 $s1\n');
    expect([...readFileSync(join(cwd, 'out/a.bin'))]).toEqual([0xa8, ...new Array(255).fill(0)]);
  });

  it('writes another memory, and warns when an image leaves one out', async () => {
    const cwd = folderWith({ 'cpu.yaml': HARVARD, 'a.s': 'nop\n.data\n.word 0x1234\n' });
    expect((await run('asm a.s --isa cpu.yaml', cwd)).stderr).toContain('--memory MEM');
    expect(await run('asm a.s --isa cpu.yaml --memory data', cwd)).toMatchObject({
      stdout: '1234\n',
      stderr: '',
    });
  });

  it('lowers a program to one that runs the same', async () => {
    const cwd = folderWith({ 'a.urcl': 'BITS 8\nIMM R1 6\nMLT R2 R1 7\nOUT %NUMB R2\n' });
    await run('asm a.urcl --isa urcl --lower core -o core.urcl', cwd);
    expect(readFileSync(join(cwd, 'core.urcl'), 'utf8')).not.toMatch(/^\s*MLT/im);
    expect((await run('exec core.urcl --isa urcl', cwd)).stdout).toBe('42');
  });

  it.each([
    ['asm bad.s --isa bag', 'bad.s:1:6: error: 9 is outside -2..1'],
    ['asm a.s --isa bag --format miff', 'Did you mean "mif"?'],
    ['asm a.s --isa bag -o a.s', 'cannot write a.s: this command already uses it'],
    ['asm --listing a.s b.s --isa bag', '--listing would overwrite a.s'],
    ['asm a.memh --isa bag', 'a.memh is an image or an object, and no assembly source'],
    ['asm a.s --isa bag --lower core', 'BAG has no core tier'],
    ['link a.memh b.s --isa bag', 'BAG has no object files'],
    ['disasm missing.bin --isa bag', 'cannot read missing.bin'],
  ])('refuses %s', async (line, message) => {
    const cwd = folderWith(FILES);
    const { stdout, stderr, exitCode } = await run(line, cwd);
    expect([stdout, exitCode]).toEqual(['', 2]);
    expect(stderr).toContain(message);
    expect(readFileSync(join(cwd, 'a.s'), 'utf8')).toBe(FILES['a.s']);
  });
});

describe('assay link', () => {
  it('links objects and sources into an image that runs and disassembles', async () => {
    const cwd = folderWith();
    const source = (name) => packagePath('suites/atlas/self-check', `${name}.asm`);
    for (const name of ['main', 'math'])
      await assay(['asm', source(name), '--isa', 'atlas', '-o', `${name}.o`], { cwd });
    expect(readFileSync(join(cwd, 'main.o'), 'latin1')).toMatch(/^ATOB/);
    await assay(['link', 'main.o', 'math.o', source('io'), '--isa', 'atlas', '-o', 'out.hex'], { cwd });
    expect((await run('exec out.hex --isa atlas --dump -', cwd)).stdout).toContain('MEM[0x0080]  AA');
    await run('disasm out.hex --isa atlas -o again.s', cwd);
    const { stdout } = await run('asm again.s --isa atlas --format ihex', cwd);
    expect(stdout).toBe(readFileSync(join(cwd, 'out.hex'), 'utf8'));
  });

  it('refuses a truncated object at its place', async () => {
    const { stderr, exitCode } = await run(
      'link a.o --isa atlas',
      folderWith({ 'a.o': 'ATOB\x01\0\0\0\x01' }),
    );
    expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/^a\.o:\d+:\d+: error/)]);
  });
});

describe('assay list', () => {
  it('lists the tests of a suite with their points', async () => {
    const test = 'program: halt, expect: reference';
    const tests = `[{ name: one, ${test} }, { name: two, points: 2.5, visibility: hidden, ${test} }]`;
    const { stdout } = await run(
      'list s.yaml',
      folderWith({ 's.yaml': `isa: bag\nname: Lab\ntests: ${tests}\n` }),
    );
    expect(stdout).toBe(
      'Lab (s.yaml, for bag)\n  one  1 point\n  two  2.5 points  hidden\n\n2 tests, 3.5 points\n',
    );
  });
});
