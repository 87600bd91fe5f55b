import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../../assembler/assemble.js';
import { emulate } from '../../../emulator/emulate.js';
import { errorsOf, problemsOf } from '../../../testing/programs.js';
import { sourceFromText } from '../../../text/source.js';
import { build, execute, faultsOf, urcl } from '../testing/programs.js';

const dataOf = (text) => build(text).segments.flatMap(({ cells }) => cells.map(Number));

describe('syntax', () => {
  test.each([
    ['DW 010 0x1F 0XaB 0b11 0o17 1_0 0x_f -1 256', [10, 31, 171, 3, 15, 10, 15, 255, 0]],
    [String.raw`DW "\n\t\r\0\b\f\v\\\'\"\x41"`, [10, 9, 13, 0, 8, 12, 11, 92, 39, 34, 65]],
    [String.raw`DW ' ' ',' '[' '"' '\'' ''' '#'`, [32, 44, 91, 34, 39, 39, 35]],
    ['DW "//" "/*" // "x"', [47, 47, 47, 42]],
    ["BITS 32 ; DW '😀'", [0x1f600]],
    ['dw [1,"ab" , 2] ; RW[3]', [1, 97, 98, 2, 3]],
    ['DW 1/* ; DW 2 ; */DW/**/3//4', [1, 3]],
    ['DW M0 #2 m1', [3, 5, 4]],
    ['NOP ; .code ; NOP ; DW 9 ; .a .1b ; BITS 8 ; .A DW .code .a .1b .A .end ; .end', [9, 1, 1, 1, 1, 2]],
    ['DW 1 ; .last ; DW ; NOP ; NOP ; DW .last', [1, 1]],
    ['RUN RAM ; NOP ; DW +1 ~-1 ~2 ~+0', [2, 1, 5, 4]],
    ['BITS 7 ; DW @MAX @MSB @SMSB @SMAX @LHALF @UHALF @bits &MAX', [127, 64, 32, 63, 15, 112, 7, 127]],
    ['DW @MINREG @MINHEAP @MINSTACK @HEAP ; MINSTACK 3', [8, 16, 3, 16]],
    ['DW a @A B ; @define A @b ; @DEFINE b 7', [7, 7, 7]],
    ['@define max @MAX ; @define s "hi" ; DW max s', [255, 104, 105]],
    ['@define w 5 ; BITS w ; DW -1', [31]],
    ['BITS 100 ; BITS >= 4 ; DW -1', [15]],
    ['DW -1 ; BITS <= 5', [31]],
    ['bits==6 ; DW -1', [63]],
  ])('%s', (text, cells) => {
    expect(dataOf(text)).toEqual(cells);
  });

  test('-n is relative as a target, and everywhere in strict URCL', () => {
    expect(execute('NOP ; IMM R1 -1').register('r1')).toBe(255n);
    expect(execute('NOP ; IMM R1 -1', {}, 'strict').register('r1')).toBe(0n);
  });

  test('other macros are skipped with a warning', () => {
    const { warnings, end } = build("@ASSERT it's ; NOP");
    expect([warnings.map(({ message }) => message), end]).toEqual([['the macro "@ASSERT" is skipped'], 1n]);
  });

  test('sources are joined, and lines keep their files', () => {
    const program = assemble(urcl(), [sourceFromText('JMP .b', 'a'), sourceFromText('\n.b HLT', 'b')]);
    const places = program.lines.map(({ location: { file, line, column } }) => `${file}:${line}:${column}`);
    expect([places, emulate(program).ending]).toEqual([['a:1:1', 'b:2:4'], 'halt']);
  });

  test("one program's headers are no defaults for the next", () => {
    expect(assemble(build('BITS 16').isa, 'NOP').isa.data.width).toBe(8);
  });
});

describe('faults before the run', () => {
  const cases = {
    'invalid-number-of-operands': [
      'HLT 1',
      'ADD R1 R1 R1 R1',
      'BITS',
      'BITS ==',
      'MINREG 1 2',
      'RUN',
      '@DEFINE a',
    ],
    'invalid-operand-types': [
      'POP 1',
      'IN %TEXT R1',
      'LOD M0 R1',
      '.a INC .a R1',
      'DW R1',
      'DW PC',
      'PSH "a"',
    ],
    'unrecognised-identifier': [
      ...['MINRAM 3', 'RUN FAST', 'MINHEAP -1', 'BITS x', 'JMP .nowhere', '.a JMP .A', '.a JMP a', 'loop:'],
      ...['0x', '0b2', '12a', '1.5', '1+1', 'R', 'R1x', 'M', '#-1', '~', '%', '@NONE', '!name'].map(
        (o) => `PSH ${o}`,
      ),
      ...["''", "'ab'", "'a", String.raw`'\q'`, String.raw`'\x4'`, String.raw`"a\"`, '[1', '1]'].map(
        (o) => `DW ${o}`,
      ),
      ...[
        'NOP /* open',
        '@define a b ; @define b a ; PSH a',
        '@define a 1 ; @define A 2',
        'OUT%TEXT 1',
        'FADD R1 R1 R1',
      ],
    ],
    'unsupported-number-of-registers': [
      'MINREG 257',
      'PSH R9',
      'MINREG 0 ; PSH $1',
      'BITS 32 ; MINREG @MAX ; PSH R65536',
    ],
    'unsupported-heap-size': [
      'BITS 3',
      `BITS 4 ; DW ${'0 '.repeat(17)}`,
      `BITS 4 ; RUN RAM ; ${'NOP ; '.repeat(17)}`,
    ],
    'unsupported-stack-size': ['MINSTACK 257', 'BITS 64 ; MINSTACK 0x10000000000000001'],
    'invalid-label-name': ['.', '.a:', '.é', '.a.b'],
    'duplicate-label-definition': ['.a .a', '.a DW 1 ; .a'],
    'unsupported-word-length': ['BITS 0', 'BITS 65', 'BITS >= 512', 'BITS -8'],
  };
  test.each(Object.entries(cases).flatMap(([fault, texts]) => texts.map((text) => [text, fault])))(
    '%s: %s',
    (text, fault) => {
      expect(faultsOf(text)).toEqual([fault]);
      expect(urcl().faults).toContain(fault);
    },
  );

  test('sizes of exactly 2^W are allowed', () => {
    expect(
      faultsOf(`BITS 4 ; MINREG 16 ; MINHEAP 16 ; MINSTACK 16 ; PSH R16 ; DW ${'0 '.repeat(16)}`),
    ).toEqual([]);
  });

  test.each([
    [`@define a %${'a'.repeat(1000)}`, /at most 1000 characters/],
    [
      `BITS 32 ; @define s "${'a'.repeat(998)}" ; DW ${'s '.repeat(2000)}`,
      /at most 1048576 instructions and words/,
    ],
  ])('input past limit %# is refused', (text, message) => {
    expect(() => build(text)).toThrow(message);
  });

  test('every problem is given at once, with its place', () => {
    expect(errorsOf(() => build('MOVE R1 R2 ; ADD 5 R1 R9 ; RET R1'))).toEqual([
      '1:1 unknown instruction "MOVE" (unrecognised-identifier)',
      '2:5 "5" is written, so it must be a register (invalid-operand-types)',
      '2:10 "R9" is above MINREG, which is 8 (unsupported-number-of-registers)',
      '3:5 RET takes 0 operands, not 1 (invalid-number-of-operands)',
    ]);
  });
});

describe('strict URCL', () => {
  const cases = {
    'invalid-operand-types': [
      'IMM R1 R2',
      'BRZ 0 5',
      'BOD R1 M0',
      'AND R1 1 2',
      'BGE 0 1 2',
      'OUT 1 R1',
      'IN R1 R2',
      'PSH %X',
    ],
    'invalid-number-of-operands': ['RUN RAM ; DW 1 2', 'RUN RAM ; DW'],
    'unrecognised-identifier': [
      ...[
        'DW 1',
        'nop',
        'bits 8',
        'PSH r1',
        'PSH sp',
        'MOV R1, R2',
        'JMP ~+1',
        'PSH @MAX',
        'PSH 1_0',
        '.a NOP',
      ],
      ...["PSH '\\n'", 'ABS R1 R1', '@DEFINE a 1 ; PSH a'],
      ...['DW [1]', 'DW "a"', 'RW 1'].map((line) => `RUN RAM ; ${line}`),
    ],
  };
  test.each(Object.entries(cases).flatMap(([fault, texts]) => texts.map((text) => [text, fault])))(
    'refuses %s',
    (text, fault) => {
      expect([faultsOf(text), faultsOf(text, 'strict')]).toEqual([[], [fault]]);
    },
  );

  test('takes the language of 2021', () => {
    const text = `RUN RAM ; BITS >= 8 ; @note a, b ; .a ; DW 0o7 ; ADD $1 1 2 ; SUB SP 1 2 ; LLOD R1 #0 1 ; LSTR 1 2 3
      OUT %7SEG 'F' /* x */ ; BRE -1 PC .a`;
    expect(faultsOf(text, 'strict')).toEqual([]);
  });
});

test('no text gives anything but a program or an InputError', () => {
  const heads = [
    'ADD',
    'JMP',
    'OUT',
    'IN',
    'POP',
    'IMM',
    'BSL',
    'DW',
    'BITS',
    'MINREG',
    'RUN',
    '@define',
    '.a',
    'constructor',
  ];
  const odd = String.raw`R1 PC SP .a a @a ~-9 -1 +1 0 4 64 RAM M1 %X %99999999999999999999999 [ ] , ' " \ /* */ // == __proto__`;
  const word = fc.oneof(
    { arbitrary: fc.constantFrom(...odd.split(' ')), weight: 9 },
    fc.string({ unit: 'binary' }),
  );
  const line = fc
    .tuple(fc.constantFrom(...heads), fc.array(word, { maxLength: 3 }))
    .map((parts) => parts.flat().join(' '));
  const profile = fc.constantFrom(undefined, 'strict', 'core');
  fc.assert(
    fc.property(fc.array(line, { maxLength: 3 }), profile, (lines, chosen) => {
      const problems = problemsOf(() => emulate(build(lines.join('\n'), chosen), { steps: 50 }));
      expect(problems.filter(({ fault, location }) => !fault || !location)).toEqual([]);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
