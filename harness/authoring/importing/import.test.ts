import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { folderWith } from '../../../reference/testing/files.js';
import { packagePath } from '../../../reference/text/paths.js';
import { exampleTarget } from '../../targets/hardware/testing/designs.js';
import { loadTarget } from '../../targets/load.js';
import { assay } from '../../testing/command.js';
import { brief, runText } from '../../testing/suites.js';
import { importFolder } from './import.js';

function kit(
  tests,
  { under = 'test_files', source = 'assembly_files', expected = 'verification_files' } = {},
) {
  const files = {};
  for (const [name, [program, expectation]] of Object.entries(tests)) {
    if (program !== undefined) files[`${under}/${source}/${name}.s`] = program;
    if (expectation !== undefined) files[`${under}/${expected}/${name}_exp.txt`] = expectation;
  }
  return files;
}

const OLDER = { under: 'Test Files', source: 'Assembly Files', expected: 'Verification Files' };
const SUM = ['\t# sum\r\naddi $1, $0, 5\r\nend:\taddi $2, $1, -7 # -2\r\n', 'num cycles:6\r\nr1=5\r\nr2=-2'];
const allRegisters = (values) => Array.from({ length: 32 }, (_, n) => `r${n}=${values[n] ?? 0}\n`).join('');
const messages = ({ warnings }) => warnings.map(({ message }) => message);
const importOne = (...files) => importFolder(folderWith(kit({ sum: SUM, odd: files })));

test('the command writes the tests of a set, from a repository that holds other tests too', async () => {
  const cwd = folderWith({
    ...kit({ sum: SUM, other: SUM }, { under: 'kit/test_files' }),
    ...kit({ a: SUM, b: SUM, c: SUM }, { under: 'kit/lab_test_files' }),
    'kit/test_files/assembly_files/active_final.txt': 'sum\r\n\r\ngone',
  });
  const imported = await assay(['import', '.', '--set', 'final', '-o', 'out/final.yaml'], { cwd });
  expect(imported.stderr).toContain('warning: left out gone: there is no gone.s');
  expect(imported.stderr).toContain('Imported 1 test, and left out 1.');
  expect(await assay(['run', 'out/final.yaml'], { cwd })).toMatchObject({ exitCode: 0 });
  expect(() => importFolder(cwd, { set: 'finl' })).toThrow('Its sets are final.');
  expect(() => importFolder(join(cwd, 'out'))).toThrow('found no tests');
  expect(() => importFolder(join(cwd, 'absent'))).toThrow('there is no such file or folder');
});

test('a test keeps its source, its registers and its cycles', () => {
  expect(parse(importFolder(folderWith(kit({ sum: SUM }))).text).tests).toEqual([
    {
      name: 'sum',
      program: '    # sum\naddi $1, $0, 5\nend:    addi $2, $1, -7 # -2\n',
      limit: { cycles: 6 },
      expect: { registers: { r1: 5, r2: -2 } },
    },
  ]);
});

test("cycles are counted as the course's bench counts them", async () => {
  // The first instruction writes on edge 5. r19 is read 20 ns after the last edge, and r20 just after a further one.
  const tests = {
    a: ['addi $19, $0, 1', `num cycles:5\n${allRegisters({ 19: 1 })}`],
    b: ['addi $19, $0, 1', `num cycles:4\n${allRegisters({ 19: 1 })}`],
    c: ['addi $20, $0, 1', `num cycles:4\n${allRegisters({ 20: 1 })}`],
  };
  const { text } = importFolder(folderWith(kit(tests, OLDER)), { cyclePoints: 2 });
  const results = await runText(text, { target: await loadTarget(packagePath('examples', 'ece350')) });
  expect(brief(results).filter((_, at) => at % 2)).toEqual(['passed 2/2', 'failed 0/2', 'passed 2/2']);
});

test('the older kit takes registers by position, and may have only an image', async () => {
  const expectation = `num cycles:9\n${allRegisters({ 1: 1234 }).replace('r1=', 'r7=')}`;
  const imported = importFolder(
    folderWith({
      ...kit({ bare: [undefined, expectation] }, OLDER),
      'Test Files/Memory Files/bare.mem': `${(0x284004d2).toString(2).padStart(32, '0')}\n${'0'.repeat(32)}\n`,
    }),
  );
  expect(messages(imported).join()).toMatch(/disassembled from.*took this line for r1/);
  expect(brief(await runText(imported.text))).toEqual(['passed 1/1']);
});

test('an expectation that the reference disagrees with is kept, with a warning', async () => {
  const { text, warnings } = importOne('addi $1, $0, 5', 'num cycles:9\nr1=6\n');
  expect(warnings).toMatchObject([
    { message: 'odd: r1 is expected to be 6, and the reference ends with 5', location: { line: 2 } },
  ]);
  expect(brief(await runText(text))).toEqual(['failed 0/1', 'passed 1/1']);
});

describe('a program that relies on the clock being stopped', () => {
  test.each([
    ['addi $1, $0, 5\nidle: addi $2, $2, 1\nback: j idle', 'back: j 2 #'],
    [
      `addi $1, $0, 5\n${'nop\n'.repeat(8)}addi $1, $0, 6`,
      'j 9 # ends the test, in place of: addi $1, $0, 6',
    ],
  ])('is ended where its registers are as expected: %j', async (program, line) => {
    const imported = importOne(program, 'num cycles:9\nr1=5\n');
    expect(imported.text).toContain(line);
    expect(messages(imported)).toEqual([expect.stringContaining('a jump to itself now ends it')]);
    expect(brief(await runText(imported.text))).toEqual(['passed 1/1', 'passed 1/1']);
  });

  test('keeps a jr to itself, so a design that gets that jr wrong fails', async () => {
    const program = 'addi $7, $0, 4\nsw $7, 9($0)\naddi $8, $0, 6\nlw $8, 9($0)\njr $8\nnop\nnop';
    const { text, warnings } = importOne(program, 'num cycles:30\nr7=4\nr8=4\n');
    expect(warnings).toEqual([]);
    expect(parse(text)).toMatchObject({ profile: 'any-self-jump', tests: [{ program: `${program}\n` }, {}] });
    const runWith = async (defines) =>
      brief(await runText(text, { target: await exampleTarget('ece350', { defines }) }));
    expect(await runWith({})).toEqual(['passed 1/1', 'passed 1/1']);
    expect(await runWith({ FAULT_JR_AFTER_LOAD: 1 })).toEqual(['failed 0/1', 'passed 1/1']);
  });

  test.each(['bne $1, $0, stop', 'blt $0, $1, stop', 'jal stop', 'bex stop'])('keeps %s', async (line) => {
    const { text } = importOne(`addi $1, $0, 5\nsetx 1\nstop: ${line}`, 'num cycles:30\nr1=5\n');
    expect(parse(text).tests[0].program).toMatch(new RegExp(`^stop: ${line.slice(0, 3)}`, 'm'));
    const results = await runText(text, { target: await exampleTarget('ece350') });
    expect(brief(results)).toEqual(['passed 1/1', 'passed 1/1']);
  });

  test('needs no profile if it stops at a j', () => {
    expect(parse(importOne('stop: j stop', 'num cycles:9\nr1=0\n').text)).not.toHaveProperty('profile');
  });

  test('is said to lose a branch that closed its loop', () => {
    const imported = importOne('addi $1, $0, 5\nidle: nop\nbne $1, $0, idle # wait', 'num cycles:9\nr1=5\n');
    expect(messages(imported)).toEqual([expect.stringContaining('"bne $1, $0, idle" is not tested')]);
  });

  test('is not cut short to hide a wrong expectation', () => {
    const imported = importOne('addi $1, $0, 5\nnop\naddi $1, $0, 6', 'num cycles:30\nr1=5\n');
    expect(messages(imported)).toEqual([expect.stringContaining('the reference ends with 6')]);
  });
});

test.each([
  ['count: addi $1, $1, 1\nj count', 'num cycles:20\nr1=4\n', 'the program never ends'],
  ['frob $1', 'num cycles:9\nr1=0\n', 'frob'],
  ['nop', undefined, 'there is no odd_exp.txt'],
  ['nop', 'num cycles:9\n', 'no register is expected'],
  ['nop', 'num cycles:9\nr1=five\n', 'expected a line such as'],
  ['nop', 'num cycles:9\nr32=0\n', 'there is no register r32'],
  ['nop', 'num cycles:9\nr1=4294967296\n', 'does not fit'],
  ['nop', 'num cycles:9\nr1=0\nr1=1\n', 'two values'],
])('leaves out %j with %j, and says why', (program, expectation, reason) => {
  const imported = importOne(program, expectation);
  expect(imported).toMatchObject({ tests: 1, omitted: 1 });
  expect(messages(imported)).toEqual([expect.stringContaining(reason)]);
  expect(imported.text).toMatch(/^# Left out odd: /);
});
