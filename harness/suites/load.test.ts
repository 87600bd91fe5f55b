import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../reference/testing/files.js';
import { errorsOf, problemsOf } from '../../reference/testing/programs.js';
import { suiteOf } from '../testing/suites.js';
import { loadSuites } from './find.js';

const test = (lines) =>
  `isa: ece350\ntests:\n  - name: t\n    program: 'here: nop'\n    ${lines.split('\n').join('\n    ')}\n`;
const expectedOf = (text) => suiteOf(text).tests[0].case.expected;

describe('a suite', () => {
  it('reads numbers exactly, in every spelling', () => {
    const { registers } = expectedOf(
      test("expect: { registers: { r1: -1, $R2: 0xFFFF_0000, v1: 0b101, 4: 0o17, r5: '1_000', r6: -0x1 } }"),
    );
    expect(Object.fromEntries(registers)).toEqual({
      r1: 0xffffffffn,
      r2: 0xffff0000n,
      r3: 5n,
      r4: 15n,
      r5: 1000n,
      r6: 0xffffffffn,
    });
  });

  it('takes lists of cells, and labels as addresses', () => {
    const { memory } = expectedOf(test('expect: { memory: { here: 7, here+1: 8, 0x10: [1, 2] } }'));
    expect([...memory]).toEqual([
      [0n, 7n],
      [1n, 8n],
      [16n, 1n],
      [17n, 2n],
    ]);
  });

  it.each([
    ['expect: { registers: { r1: 0x100000000 } }', '5:32 0x100000000 does not fit in r1, which has 32 bits'],
    ['expect: { registers: { r1: -2147483649 } }', '5:32 -2147483649 does not fit in r1, which has 32 bits'],
    ['expect: { registers: { r1: 1.5 } }', expect.stringMatching(/^5:32 /)],
    ['expect: { registers: { r1: } }', expect.stringMatching(/^5:.* but is nothing/)],
    ['expect: { registers: { r31: 1, ra: 2 } }', '5:36 r31 is given twice'],
    ['expect: { memory: { 16: [1, 2], 0x11: 2 } }', '5:37 cell 0x11 is given twice'],
    ['expect: { memory: { 4095: [1, 2] } }', '5:25 this is outside the memory, whose last address is 0xFFF'],
    ['expect: { memory: { 1: [] } }', '5:28 this list has no values'],
    ['expect: { memory: { there: 1 } }', '5:25 "there" is neither an address nor a label of the program'],
    ['expect: { fault: overflow }', '5:22 ECE 350 has no fault "overflow"'],
    ['expect: { output: hi }', '5:23 ECE 350 has no output'],
    ['expect: { registers: {}, words: [] }', '5:13 this test expects nothing, so it could never fail'],
    ['points: 2', '3:5 this test expects nothing, so it could never fail'],
    ['expect: referense', '5:13 "expect" cannot be "referense"'],
    ['expect: reference\ninit: { registers: { r0: 1 } }', '6:26 r0 always holds 0, and cannot be set'],
    ['expect: reference\nfile: a.s', '3:5 a test cannot have both "program" and "file"'],
    ['expect: reference\nrequires: [t]', '6:15 these requirements lead in a circle'],
    ['expect: reference\nrequires: [u]', '6:16 no test is called "u"'],
    ['expect: reference\nlimit: { steps: 0 }', expect.stringMatching(/^6:21 /)],
    ['expect: reference\nexpect: reference', '6:5 the key "expect" is given twice'],
  ])('is refused for %j', (lines, error) => {
    expect(errorsOf(() => suiteOf(test(lines)))).toEqual([error]);
  });

  it('reports all its problems at once, each with its line and a suggestion', () => {
    const problems = problemsOf(() =>
      suiteOf(`isa: ece350
tests:
  - name: a
    program: |
      nop
        adi $r1, $r0, 1
    expct: { registers: { r1: 1 } }
  - name: a
    program: nop
    expect: { registers: { rstatsu: 1 } }
`),
    );
    expect(problems.map(({ location, suggestion }) => [location.line, location.column, suggestion])).toEqual([
      [6, 9, expect.stringMatching(/"addi?"/)],
      [7, 5, 'Did you mean "expect"?'],
      [8, 11, 'The first is on line 3.'],
      [10, 28, 'Did you mean "rstatus"?'],
    ]);
    expect(problems[0].location.excerpt).toBe('        adi $r1, $r0, 1');
  });

  it('explains, once, a label that stands left of its block', () => {
    const text = 'isa: bag\ntests:\n  - name: t\n    program: |\n         jal a\n      a: jr\n      b: jr\n';
    expect(problemsOf(() => suiteOf(text))).toMatchObject([
      { location: { line: 6 }, suggestion: expect.stringContaining('"|2" on line 4') },
    ]);
  });

  it('merges defaults key by key, and lets a test respell one', () => {
    const { tests } = suiteOf(`isa: ece350
defaults: { points: 2.5, program: nop, init: { registers: { r1: 1, r31: 1 } }, expect: reference }
tests:
  - { name: a }
  - { name: b, points: 0, init: { registers: { ra: 9 } } }
`);
    expect(tests.map(({ points }) => points)).toEqual([2.5, 0]);
    expect([...tests[1].case.init.registers].map(([{ name }, value]) => [name, value])).toEqual([
      ['r1', 1n],
      ['r31', 9n],
    ]);
  });
});

describe('a table', () => {
  const table = (name, rows) => `isa: ece350
tests:
  - name: ${name}
    program: addi $<reg>, $r0, <n>
    expect: { registers: { <reg>: <n> } }
    table:
      columns: [reg, n]
      rows: ${rows}
  - { name: after, program: nop, expect: reference, requires: ['${name}'] }
`;

  it('makes a test of each row, with a name of its own', () => {
    const names = (name) => suiteOf(table(name, '[[r1, 5], [r2, -1]]')).tests.map((each) => each.name);
    expect(names('set <reg>')).toEqual(['set r1', 'set r2', 'after']);
    expect(names('set')).toEqual(['set (reg = r1, n = 5)', 'set (reg = r2, n = -1)', 'after']);
  });

  it('fills keys and values, and can be required as a whole', () => {
    const [, second, after] = suiteOf(table('set', '[[r1, 5], [r2, -1]]')).tests;
    expect([...second.case.expected.registers]).toEqual([['r2', 0xffffffffn]]);
    expect(after.requires).toHaveLength(2);
  });

  it("quotes a line with the row's values", () => {
    const [problem] = problemsOf(() => suiteOf(table('set', '[[r1, 99999]]')));
    expect(problem.location).toMatchObject({ excerpt: '    program: addi $r1, $r0, 99999', column: 29 });
  });

  it('refuses a short row and an unused column', () => {
    expect(errorsOf(() => suiteOf(table('set', '[[r1, 1], [r1]]')))).toEqual([
      '8:23 this row has 1 values for 2 columns',
    ]);
    const unused = table('set', '[[r1, 1, 2]]').replace('[reg, n]', '[reg, n, m]');
    expect(errorsOf(() => suiteOf(unused))).toEqual(['7:25 the column "m" is never used']);
  });
});

describe('finding suites', () => {
  const suite = (source) => `isa: ../cpu.yaml\ntests: [{ name: t, ${source}, expect: { words: [0xA4] } }]`;

  it('walks a folder, passes over descriptions and targets, and finds files beside each suite', () => {
    const folder = folderWith({
      'cpu.yaml': 'extends: bag',
      'target.yml': 'kind: verilog',
      'a/one.yaml': suite('file: one.s'),
      'a/one.s': 'addi 1 $s1',
      'b/two.YML': suite('image: two.mem'),
      'b/two.mem': '10100100\n',
    });
    const suites = loadSuites([folder, join(folder, 'a/one.yaml')]);
    expect(suites.map(({ name, tests }) => [name, tests[0].case.program.segments[0].cells])).toEqual([
      ['one', [0xa4n]],
      ['two', [0xa4n]],
    ]);
  });

  it('refuses a folder with no suite, a misspelt id and a file that is neither kind', () => {
    const folder = folderWith({ 'empty/notes.txt': '', 'typo/a.yaml': 'isa: bag\ntest: []' });
    expect(problemsOf(() => loadSuites([join(folder, 'empty')]))[0].message).toMatch('there is no suite');
    expect(problemsOf(() => loadSuites(['ece305']))[0].suggestion).toBe('Did you mean "ece350"?');
    expect(errorsOf(() => loadSuites([join(folder, 'typo')]))).toEqual(['2:1 unknown key "test"']);
  });
});
