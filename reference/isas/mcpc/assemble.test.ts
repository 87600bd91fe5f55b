import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { disassemble } from '../../disassembler/disassemble.js';
import { writeImage } from '../../images/images.js';
import { imageOf, imageShape, readProgramImage } from '../../images/programs.js';
import { loadIsa } from '../../loading/load.js';
import { errorsOf, problemsOf, words } from '../../testing/programs.js';

const isa = loadIsa('mcpc');
/** Statements are written with " / " between them. */
const wordsOf = (text) => words(isa, text.replaceAll(' / ', '\n'));
const setPage = 'SETREG SCR1 3 / SETREG SCR2 0x8800 / MEMW SCR2 SCR1';
const resetPage = 'SETREG SCR2 0x8800 / MEMW SCR2 0';

test.each([
  ['COM A B', 'XOR A B -1'],
  ['DEC A', 'ADD A A -1'],
  ['NOOP', 'MOV SCR1 SCR1'],
  ['LT A B C', 'GT C B A'],
  ['GTOE A B C', 'GT A SCR1 C / EQ A SCR2 C / OR SCR1 B SCR2'],
  ['SHFR A B C', 'SHFT A B C'],
  ['JMPR A', 'MOV A PC'],
  ['GOTO 0x20', 'SETREG SCR1 0x20 / MOV SCR1 PC'],
  ['JMP 1', 'SETREG SCR1 1 / MOV SCR1 PC'],
  ['JMPNZ 5 A', 'SETREG SCR1 5 / MOVNZ SCR1 PC A'],
  ['JMPEZ 5 A', 'SETREG SCR1 5 / MOVEZ SCR1 PC A'],
  ['JMP SP', 'MOV SP PC'],
  ['GOTO SCR2', 'MOV SCR2 PC'],
  ['JMPNZ H A', 'MOVNZ H PC A'],
  ['JMPEZ H A', 'MOVEZ H PC A'],
  ['JMPGT E F D', 'GT F SCR1 D / MOVNZ E PC SCR1'],
  ['JMPEQ E F 0', 'EQ F SCR1 0 / MOVNZ E PC SCR1'],
  ['JMPNQ E F -1', 'EQ F SCR1 -1 / MOVEZ E PC SCR1'],
  ['CALL A', 'ADD SP SP -1 / MEMW SP PC / MOV A PC / ADD SP SP 1'],
  ['LOADL 5 A', 'SETREG SCR2 5 / MEMR A SCR2'],
  ['FAULT 5', 'SETREG SCR1 0xFA00 / SETREG H 5 / OR H H SCR1 / HALT'],
  ["CHAR A 'x'", 'SETREG SCR2 0x78 / MEMW A SCR2 / ADD A A 1'],
  ['STOR_P A B 3', `${setPage} / MEMW B A / MEMW SCR2 0`],
  ['STORL_P 5 B 3', `${setPage} / SETREG SCR2 5 / MEMW B SCR2 / ${resetPage}`],
  ['LOADL_P 5 B 3', `${setPage} / SETREG SCR2 5 / MEMR B SCR2 / ${resetPage}`],
  ['STORLA_P A 5 3', `${setPage} / SETREG SCR2 5 / MEMW SCR2 A / ${resetPage}`],
  ['LOADLA_P A 5 3', `${setPage} / SETREG SCR2 5 / MEMR SCR2 A / ${resetPage}`],
])('%s expands to %s', (macro, expansion) => {
  expect(wordsOf(macro)).toEqual(wordsOf(expansion));
});

test.each([
  ['', [0]],
  ['BUS B 5', [0x0514, 0]],
  ['add\ta,c, b ; sum', [0x120b, 0]],
  ['SET E / 0x0000', [0x0406, 0]],
  ['SET E', [0x0406, 0]],
  ['SET -1 / 1', [0x0e06, 1, 0]],
  ['SET A / .value 5 / .VALUE', [6, 5, 1, 0]],
  ['SET A / SET B / 5', [6, 0x0106, 5, 0]],
  ['SET A / 1, -1', [6, 1, 0xffff, 0]],
  ['1234 / 0X1f / -1', [1234, 0x1f, 0xffff, 0]],
  ["'ab' / 'A' / '\\s\\n' / '; '", [0x6261, 0x41, 0x0a20, 0x203b, 0]],
  ['NOOP / .a __LABEL_SET / .b __label_set / .a / .B / .c .c', [0x0881, 1, 1, 3, 0]],
  ['NOOP / .word __LABEL_SET / .a-b$1 .word / .A-B$1', [0x0881, 1, 1, 0]],
  ['.end / .end __LABEL_SET', [1, 0]],
  ['#declare B total / #DECLARE -1 ones / MOV ones Total', [0x01e1, 0]],
  ['#declare 7 nn / #declare nn mm / #declare 8 nn / SETREG A mm / SETREG A nn', [6, 7, 6, 8, 0]],
])('%j assembles', (text, expected) => {
  expect(wordsOf(text)).toEqual(expected);
});

test.each([
  ['SET PC / 5', /^1:5 "PC" cannot/],
  ['SET PC', /^1:5 "PC" cannot/],
  ['SETREG PC 5', /^1:8 "PC" cannot/],
  ['SET A 5', /^1:7 expected the end/],
  ['MOV 2 A', /^1:5 expected a register/],
  ['BUS A 8', /^1:7 8 is outside 0..7/],
  ['JMP SCR1', /^1:5 /],
  ['FLY A', /^1:1 unknown instruction/],
  ['SET A / 0x10000', /^2:1 65536 is outside/],
  ['1 2', /^1:3 expected the end/],
  ['.nowhere', /^1:1 unknown label/],
  ['.a NOOP / .A NOOP', /^2:1 ".A" is defined twice/],
  ['.a: NOOP', /^1:1 a label has no colon/],
  ['a: NOOP', /^1:2 ":" has no meaning/],
  ["'abc'", /^1:1 .* one or two characters/],
  ["'\u20ac'", /^1:1 .* fit in a byte/],
  ['#declare 5 x', /^1:12 .* two characters/],
  ['#declare 5', /^1:1 expected a name/],
  ['#define 5 five', /^1:1 the only directive/],
  ['MOV later A / #declare B later', /^1:5 expected a register/],
])('%j is refused', (text, message) => {
  expect(errorsOf(() => wordsOf(text))).toEqual([expect.stringMatching(message)]);
});

test('the appended HALT needs room in the ROM', () => {
  expect(errorsOf(() => words(isa, 'SETREG A 1\n'.repeat(16384)))).toEqual([
    expect.stringMatching(/does not fit/),
  ]);
}, 30_000);

describe('images', () => {
  const program = assemble(isa, '.start SETREG E 0xD00B\n.end HALT');
  const written = (name) => Buffer.from(isa.extension.formats[name].write(program));

  test('the default is raw words, the high byte first', () => {
    const bytes = writeImage(imageOf(program), imageShape(isa), isa.imageFormat);
    expect([...bytes]).toEqual([0x04, 0x06, 0xd0, 0x0b, 0, 0]);
  });

  test.each([
    ['mcpc-hex', `0406\nd00b\n${'0000\n'.repeat(2046)}`],
    ['mcpc-ascii', 'v2.0 raw\n4\n6\nd0\nb\n0\n0\n'],
  ])('%s is written and read back', (name, text) => {
    expect(written(name).toString()).toBe(text);
    const { words } = imageOf(readProgramImage(isa, written(name), 'rom'));
    expect([...words.values()].slice(0, 3)).toEqual([0x0406n, 0xd00bn, 0n]);
  });

  test('msym lists the labels', () => {
    expect(written('msym').toString()).toBe('0000=.START;0002=.END');
  });
});

describe('disassembly', () => {
  const textOf = (cells) => disassemble(isa, cells.map(BigInt)).map(({ text }) => text.trim());

  test('gives instructions for valid words, and literals for the rest', () => {
    const source = ['SETREG E 0xD00B', 'MOVNZ 1 PC -1', 'MEMW D A', 'BUS A 3', '0x1001', 'HALT'];
    expect(textOf(wordsOf(source.join(' / ')))).toEqual(source);
  });

  test('of any words assembles to the same words', () => {
    const property = fc.property(fc.array(fc.nat(0xffff), { maxLength: 30, size: 'max' }), (cells) => {
      expect(words(isa, textOf(cells).join('\n'))).toEqual(cells.at(-1) === 0 ? cells : [...cells, 0]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

test('any text is assembled, or refused with a place', () => {
  const parts = `SET SETREG JMP CALL MOV A PC 0 - 1 .a . .word __LABEL_SET # declare xy ' 'ab' '' "" , : = \\ 1.5`;
  const piece = fc.oneof(fc.constantFrom(...parts.split(' ')), fc.constantFrom(' ', '\n'), fc.string());
  const property = fc.property(fc.array(piece, { maxLength: 14 }), fc.constantFrom('', ' '), (pieces, gap) =>
    problemsOf(() => assemble(isa, pieces.join(gap))).every(({ location }) => location !== undefined),
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
