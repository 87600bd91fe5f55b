import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { disassemble } from '../../disassembler/disassemble.js';
import { loadIsa, parseIsa } from '../../loading/load.js';
import { splitValue } from '../../model/cells.js';
import { errorsOf, run, words } from '../../testing/programs.js';
import { readSource } from '../../text/source.js';

const isa = parseIsa(readSource(loadIsa('sfs').file));
const bytes = (text) => assemble(isa, text).segments.flatMap(({ cells }) => cells.map(Number));
const textOf = (cells) => disassemble(isa, cells).map(({ text }) => text);
const listing = (word) => textOf(splitValue(BigInt(word), 4, 8, 'little'))[0];

describe('encodings', () => {
  test.each([
    ['add %c, %a, %b', 0x0048c007],
    ['sub %a, %a, %b, lt', 0x0848400c],
    ['or %pt, %0, %in, 13', 0x283bc00d],
    ['addsi %a, -1', 0x447fffff],
    ['jmp 64, ne', 0x80000105],
    ['jmp -8388608(%a)', 0x86000007],
    ['ldw %a, -4(%b)', 0xc87ffff2],
    ['stb %c, 1(%a)', 0xc4c00005],
    ['ldb %a, 524287', 0xc05fffff],
    ['nop', 0],
    ['halt', 0xb3fffff7],
  ])('%s', (text, word) => {
    expect(words(isa, text)).toEqual([word]);
    expect(listing(word)).toBe(text);
  });

  test('every word comes back, as an instruction unless it has a reserved opcode or bit', () => {
    const property = fc.property(fc.nat(2 ** 32 - 1), fc.boolean(), (bits, clears) => {
      const word = clears ? (bits & ~0x3ff0) >>> 0 : bits;
      const [kind, opcode] = [word >>> 30, (word >>> 26) & 15];
      const isData = (kind < 2 && opcode >= 12) || (kind === 0 && (word & 0x3ff0) !== 0);
      expect(words(isa, listing(word))).toEqual([word]);
      expect(listing(word).startsWith('.')).toBe(isData);
    });
    fc.assert(property, { seed: 2017, numRuns: 600 });
  });

  test('bytes after the last whole word come back too', () => {
    expect(bytes(textOf([0n, 0n, 0n, 0n, 1n, 255n]).join('\n'))).toEqual([0, 0, 0, 0, 1, 255]);
  });
});

describe('syntax', () => {
  test.each([
    ['MOV %A, %2; Nop // ; halt', [0x28804007, 0]],
    ['add %c ,\n  %a, // first\n  %b, AL', [0x0048c007]],
    ['jmp %a; jmp (%a), eq; stw %b, %a; stw %b, (%a)', [0x84000007, 0x84000002, 0xc4800000, 0xc4800000]],
    ['li %a, 0x3FFFFF', [0x28004007, 0x687fffff]],
    ['li %a, 0x400000', [0x28004007, 0x68400040, 0x50400010, 0x68400000]],
    ['li %a, -2', [0x28004007, 0x6840ffff, 0x50400010, 0x6840fffe]],
    ['li %a, a; a:', [0x28004007, 0x68400008]],
    ['.word 010, -010, -0x10, 0X1F, 0', [8, 0xfffffff8, 0xfffffff0, 31, 0]],
    ['x = 1; y = x; x = 2; .data x, y', [2, 1]],
    ['.word 0; x: .word x; x = 9; .word x', [0, 4, 9]],
  ])('%s', (text, expected) => expect(words(isa, text)).toEqual(expected));

  test.each([
    ['.string "a;\\"\\\\\\t//"', [97, 59, 34, 92, 9, 47, 47, 0]],
    ['.string "é"', [0xc3, 0xa9, 0]],
    ['.byte 257, -1; .align 3; .word 0x0102; .blank 0; .blank 1', [1, 255, 0, 2, 1, 0, 0, 0]],
  ])('%s', (text, expected) => expect(bytes(text)).toEqual(expected));

  test.each([
    ['addi %a, -1', '-1 is outside 0..4194303'],
    ['xori %a, 4194304', 'outside 0..4194303'],
    ['addsi %a, 2097152', 'outside -2097152..2097151'],
    ['ldw %a, 524288', 'outside -524288..524287'],
    ['jmp 8388608', 'outside -8388608..8388604'],
    ['jmp 6', 'not a multiple of 4'],
    ['add %a, %b, %c, 16', '"16" cannot be used here'],
    ['addi %a, 1, eq', 'expected the end of the line'],
    ['li %ip, 0', '"%ip" cannot be used here'],
    ['li %13, 0', '"%13" cannot be used here'],
    ['li %a, 0x100000000', 'outside'],
    ['mov a, %b', 'expected a register'],
    ['mov %16, %b', 'expected a register'],
    ['.byte 1; nop', 'must stand at a multiple of 4'],
    ['.word 0b11', 'not a number'],
    ['.word 12ab', 'not a number'],
    ['.word 08', 'not a number'],
    ['.word 1_0', 'not a number'],
    ['.word --1', 'expected a number'],
    [".word 'a'", 'expected a number'],
    ['addi %a, 1 + 1', 'expected the end of the line'],
    ['.word x; x = 1', 'unknown label "x"'],
    ['a: a: nop', 'defined twice'],
    ['.org 4', 'unknown directive'],
    ['.align 0', 'at least 1'],
    ['.blank -1', 'at least 0'],
    ['.string "\\x41"', 'unknown escape'],
  ])('refuses %s', (text, error) => {
    expect(errorsOf(() => assemble(isa, text))).toEqual([expect.stringContaining(error)]);
  });
});

describe('execution', () => {
  // Each is run with O clear and with O set. A dash means that O is left alone.
  test.each([
    ['add', 0xffffffff, 1, 0, 1],
    ['add', 0x7fffffff, 1, 0x80000000, 0],
    ['adds', 0x7fffffff, 1, 0x80000000, 1],
    ['adds', -1, -1, 0xfffffffe, 0],
    ['sub', 0, 1, 0xffffffff, 1],
    ['sub', 5, 5, 0, 0],
    ['subs', 0, 0x80000000, 0x80000000, 1],
    ['subs', 0, 1, 0xffffffff, 0],
    ['shl', 0x80000000, 0, 0x80000000, 0],
    ['shl', 3, 31, 0x80000000, 1],
    ['shl', 1, -1, 0, 1],
    ['shl', 0, 32, 0, 0],
    ['shls', -1, 31, 0x80000000, 0],
    ['shls', 1, 31, 0x80000000, 1],
    ['shls', -1, 32, 0, 1],
    ['shr', 6, 1, 3, 0],
    ['shr', 6, 2, 1, 1],
    ['shr', 1, -1, 0, 1],
    ['shr', 0, 500, 0, 0],
    ['shrs', -7, 1, 0xfffffffc, '-'],
    ['shrs', -7, -1, 0xffffffff, '-'],
    ['shrs', 7, 32, 0, '-'],
    ['and', 12, 10, 8, '-'],
    ['xor', 12, 10, 6, '-'],
    ['or', 12, 10, 14, '-'],
    ['nor', 12, 10, 0xfffffff1, '-'],
  ])('%s of %i and %i', (name, x, y, result, overflow) => {
    for (const before of [0, 1]) {
      const { register } = run(
        isa,
        `li %a, ${x}; li %b, ${y}; ori %st, ${2 * before + 1}; ${name} %c, %a, %b`,
      );
      const status = 0x08000001 + 2 * (overflow === '-' ? before : overflow);
      expect([register('c'), register('st')]).toEqual([BigInt(result), BigInt(status)]);
    }
  });

  test.each([
    [1, 1, 0x08000000n, '0011001100110011'],
    [1, 2, 0xa0000000n, '0000111100001111'],
    [2, 1, 0x50000000n, '0101010101010101'],
    [-1, 1, 0x90000000n, '0101010100001111'],
    [1, -1, 0x60000000n, '0000111101010101'],
  ])('all sixteen masks with c1 = %i and c2 = %i', (c1, c2, status, taken) => {
    const runs = [...taken].map((_, mask) =>
      run(isa, `addsi %c1, ${c1}; addsi %c2, ${c2}; ori %b, 1; mov %a, %b, ${mask}`),
    );
    expect(runs.map(({ register }) => register('a')).join('')).toBe(taken);
    expect(runs[0].register('st')).toBe(status);
  });

  test.each([
    ['a skipped instruction leaves O', 'subi %a, 1; add %b, %0, %0, nv', 'st', 0x08000002n],
    ['a result for %0 still sets O', 'subi %0, 1', 'st', 0x08000002n],
    ['a result for st beats O', 'li %a, -1; li %b, 2; add %st, %a, %b', 'st', 0x08000001n],
    ['a load can write st', 'ldb %st, 8; halt; .byte 255', 'st', 0x08000003n],
    ['a negative immediate is a huge count', 'ori %a, 1; shlsi %a, -1', 'r1', 0n],
    ['a load can jump', 'ldw %ip, 8; ori %a, 1; .word 12; ori %a, 2', 'a', 2n],
    ['addresses wrap', 'ori %a, 0x1234; stw %a, -1; ldb %b, 0', 'b', 0x12n],
    ['a store can change code', 'ori %a, 9; stb %a, 8; ori %b, 1', 'b', 9n],
  ])('%s', (_, text, name, value) => expect(run(isa, text).register(name)).toBe(value));

  test.each([
    ['halt; nop', 'jump-to-self', undefined],
    ['subi %ip, 4; nop', 'jump-to-self', undefined],
    ['jmp 0, ne', 'end-of-program', undefined],
    ['ori %a, 101; jmp %a', 'end-of-program', undefined],
    ['ori %a, 2; jmp %a', 'fault', 'unaligned-pc'],
    ['.word 0x30000000', 'fault', 'illegal-instruction'],
    ['.word 0x7C000000', 'fault', 'illegal-instruction'],
    ['.word 0x00003FF7', 'end-of-program', undefined],
  ])('%s ends with %s', (text, ending, fault) => expect(run(isa, text)).toMatchObject({ ending, fault }));
});
