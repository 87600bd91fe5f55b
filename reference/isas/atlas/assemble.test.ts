import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { disassemble } from '../../disassembler/disassemble.js';
import { loadIsa } from '../../loading/load.js';
import { errorsOf, problemsOf } from '../../testing/programs.js';

const isa = loadIsa('atlas');
const atlas8 = loadIsa('atlas', { profile: 'atlas8' });
const bytesOf = (text, chosen) => assemble(chosen, text).segments.flatMap(({ cells }) => cells.map(Number));
/** Statements are written with " / " between them. */
const hexOf = (text, chosen = isa) =>
  Buffer.from(bytesOf(text.replaceAll(' / ', '\n'), chosen)).toString('hex');

test.each([
  ['bne 0x12 / br +2 / beq -128 / br r1, r2', '8a12800281809812'],
  ['ADD R1, SP / x:nop / halt;note\r\nHALT 3', '01c00000c200c203'],
  ['ldi r1, 010', '110a'],
  ['ld r1, [r2] / ld r1,[r2-8] / st r0, [ r2+7 ] / ld r1, [r2 + -1]', '612061287027612f'],
  ['ld r1, [r2, N] / st r1, [r2 - N] / br N / subsp N / N: .imm 3', '6123712d8803a203'],
  ['cmp r0, r1 / tst r0, r1 / push r0 / poke r0, 1', '001c001da000b001'],
  ['.byte -128, 255 / .WORD -32768, 0x1234', '80ff00803412'],
  ['.ascii "a;\\n\\t\\r\\0\\\\\\"" / .ascii 1, 2', '613b0a090d005c220102'],
  ['a: nop / A: br a / br A / br c / c:', '0000880088028808'],
  ['.section b / .byte 2 / .bss / .byte 3 / .text / .byte 1 / .section .b / .byte 4', '01020403'],
  ['ldi r1, x / .data / .byte 7 / x: .byte 8', '11030708'],
  ['.import x / .import unused / nop / x: br x', '00008802'],
  ['nop / x: subsp x / .word x', '0000a2020200'],
])('%j assembles', (text, expected) => {
  expect(hexOf(text)).toBe(expected);
});

test('atlas8 has other X, P and BR encodings', () => {
  expect(hexOf('halt / peek r9, 2 / poke r12, 1 / br r1, r2', atlas8)).toBe('d200b902cc019821');
});

test.each([
  ['ldi r1, 256', /^1:9 256 is outside 0..255/],
  ['ldi r1, -1', /^1:9 -1 is outside/],
  ['br 256', /^1:4 256 is outside/],
  ['br +128', /^1:4 128 is outside -128..127/],
  ['x: br +x', /^1:8 a label cannot have a sign/],
  ['ld r1, [r2, 8]', /^1:13 8 is outside -8..7/],
  ['ld r1, [r2 - 9]', /^1:\d+ -9 is outside/],
  ['ld r1, [r2, r3]', /^1:13 expected a number/],
  ['peek r8, 1', /^1:6 "r8" cannot/],
  ['add r0, r0', /^1:5 "r0" cannot/],
  ['ldi r0, 1', /^1:5 "r0" cannot/],
  ['ld r0, [r1]', /^1:4 "r0" cannot/],
  ['pop r0', /^1:5 "r0" cannot/],
  ['peek r0, 1', /^1:6 "r0" cannot/],
  ['inc r0', /^1:5 "r0" cannot/],
  ['add r1 r2', /^1:8 expected ","/],
  ['ldi r1, 1 + 1', /^1:11 expected the end/],
  ['ldi r1, --1', /^1:10 "-" has no meaning/],
  ["ldi r1, 'a'", /^1:9 expected a number/],
  ['br @x', /^1:4 "@" has no meaning/],
  ['x = 1', /^1:3 "=" has no meaning/],
  ['sp: nop', /^1:1 "sp" is a register/],
  ['Beq: nop', /^1:1 "Beq" is a mnemonic/],
  ['1x: nop', /^1:1 "1x" cannot be a name/],
  ['a.b: nop', /^1:1 "a.b" cannot be a name/],
  ['x: nop / x: .imm 1', /^2:1 "x" is defined twice/],
  ['br far', /^1:4 unknown label "far"/],
  ['.export far', /^1:9 "far" is exported, but not defined/],
  ['.import a, b', /^1:10 .import takes one name/],
  ['.global', /^1:1 expected a name/],
  ['.import x / .word x', /^2:1 the import "x" cannot be used here/],
  ['nop / .data / x: .word x', /^3:4 linking moves "x"/],
  ['K: .imm 65536', /^1:1 65536 is outside/],
  ['x: nop / K: .imm x', /^2:1 a constant cannot be the address/],
  ['.imm 4', /^1:1 a constant needs a name/],
  ['.byte 256', /^1:7 256 is outside -128..255/],
  ['.byte 3 - 1', /^1:9 expected ","/],
  ['.word -32769', /^1:7 -32769 is outside/],
  ['.section abs', /^1:10 .* kept for constants/],
  ['.org 4', /^1:1 unknown directive/],
])('%j is refused', (text, message) => {
  expect(errorsOf(() => hexOf(text))).toEqual([expect.stringMatching(message)]);
});

describe('disassembly', () => {
  const textOf = (bytes, chosen) => disassemble(chosen, bytes.map(BigInt)).map(({ text }) => text);

  test('gives instructions for valid words, and bytes for the rest', () => {
    const source = [
      'nop',
      'bov +0',
      'bne 18',
      'bcs r1, r2',
      'ld r1, [r2, -1]',
      'subsp r3',
      '.byte 0x90, 0x12',
    ];
    expect(textOf(bytesOf(source.join('\n'), isa), isa)).toEqual(source);
  });

  test.each([isa, atlas8])('of any bytes assembles to the same bytes in $profile', (chosen) => {
    const property = fc.property(fc.uint8Array({ maxLength: 60, size: 'max' }), ([...bytes]) => {
      expect(bytesOf(textOf(bytes, chosen).join('\n'), chosen)).toEqual(bytes);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

test('any text is assembled, or refused with a place', () => {
  const parts =
    'ldi br ld r1, [ ] + - 1 300 x x: y: . .imm .import .export .section .data .word .ascii "a" 1.5';
  const piece = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...parts.split(' '), '\n', '\n', '\n') },
    { weight: 1, arbitrary: fc.string() },
  );
  const property = fc.property(fc.array(piece, { maxLength: 10 }), (pieces) =>
    problemsOf(() => assemble(isa, pieces.join(' '))).every(({ location }) => location !== undefined),
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
