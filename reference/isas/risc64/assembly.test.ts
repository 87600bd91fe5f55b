import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { disassemble } from '../../disassembler/disassemble.js';
import { emulate } from '../../emulator/emulate.js';
import { readProgramImage } from '../../images/programs.js';
import { loadIsa, parseIsa } from '../../loading/load.js';
import { splitValue } from '../../model/cells.js';
import { errorsOf, words } from '../../testing/programs.js';
import { readSource } from '../../text/source.js';
import { writeExecutable } from './executable.js';

const isa = parseIsa(readSource(loadIsa('risc64').file));
const bytes = (text) => assemble(isa, text).segments.flatMap(({ cells }) => cells.map(Number));
const listing = (word) => disassemble(isa, splitValue(word, 8, 8, 'little'))[0].text;
const lines = (text) => text.replaceAll(' / ', '\n');

describe('encodings', () => {
  test.each([
    ['load $r1, -2', 0x000fffffffe01bc1n],
    ['syscall 11', 0xb3ffn],
    ['nop', 0n],
    ['retnz', 0x232n],
    ['push -1($sp)', 0xffffff01ff0n],
    ['callz (16)', 0x10671n],
    ['store $r1, $r2', 0x781bc3n],
    ['notge $r1, $s8', 0x7419d0n],
    ['addlt.hs $r1, $r2, -4', 0x7ffffffe00e0c8a0n],
  ])('%s', (text, word) => {
    expect(words(isa, text)).toEqual([word]);
    expect(listing(word)).toBe(text);
  });

  test('every valid instruction comes back as it was written', () => {
    const register = fc.constantFrom(...isa.registers.map(({ name }) => `$${name}`));
    const offset = fc.integer({ min: -(2 ** 23), max: 2 ** 23 - 1 }).filter((n) => n !== 0);
    const address = fc.oneof(
      register,
      fc.nat(255).map((n) => `(${n})`),
      register.map((name) => `(${name})`),
      fc.tuple(offset, register).map(([n, name]) => `${n}(${name})`),
    );
    const value = fc.oneof(address, fc.integer());
    const condition = fc.constantFrom('', 'z', 'nz', 'eq', 'ne', 'lt', 'le', 'gt', 'ge');
    const [type, none] = [fc.constantFrom('', '.hu', '.hs', '.s', '.f', '.d'), fc.constant('')];
    const shape = (names, suffix, ...operands) =>
      fc
        .tuple(fc.constantFrom(...names.split(' ')), condition, suffix, ...operands)
        .map(([name, when, as, ...rest]) => `${name}${when}${as} ${rest.join(', ')}`.trim());
    const line = fc.oneof(
      shape('ret', none),
      shape('push call syscall', none, value),
      shape('load loadu', none, register, value),
      shape('store', none, register, address),
      shape('not', none, register, register),
      shape('and or xor shr shl', none, register, register, value),
      shape('cmp', type, register, value),
      shape('add sub mul div idiv', type, register, register, value),
    );
    const property = fc.property(line, (text) => void expect(listing(words(isa, text)[0])).toBe(text));
    fc.assert(property, { seed: 64, numRuns: 400 });
  });

  test('any word comes back, valid or not', () => {
    const opcode = fc.constantFrom(...isa.instructions.map(({ encoding }) => encoding.match), 5n);
    const property = fc.property(opcode, fc.bigInt(0n, 2n ** 58n - 1n), fc.nat(58), (low, rest, width) => {
      const word = (BigInt.asUintN(width, rest) << 6n) | low;
      expect(words(isa, listing(word))).toEqual([word]);
    });
    fc.assert(property, { seed: 64, numRuns: 400 });
  });
});

describe('syntax', () => {
  test.each([
    ['addneq.hi $r1 $r2 -4', 'addne.hs $r1, $r2, -4'],
    ['sublte.i $r1, 1 / mulgte.u $r1, 1', 'suble.s $r1, $r1, 1 / mulge $r1, $r1, 1'],
    ['not $r1 / zerolt $r2', 'not $r1, $r1 / xorlt $r2, $r2, $r2'],
    ['loadweq $r1, -2', 'loadeq $r1, 0xFFFFFFFE / loadueq $r1, 0xFFFFFFFF'],
    ['loadw $r1, 5 / loadw $r1, -0.0', 'load $r1, 5 / loadu $r1, 0 / load $r1, 0 / loadu $r1, 0x80000000'],
    ['loadw $r1, $r2 / loadwz $r1, (8)', 'or $r1, $zero, $r2 / orz $r1, $zero, (8)'],
    ['b 8 / ble $r1 / jmp (8)', 'load $ip, 8 / loadle $ip, $r1 / load $ip, (8)'],
    ['pushl 1.0 / pushllt -1', 'push 0 / push 0x3FF00000 / pushlt -1 / pushlt -1'],
    ['pushl (8) / pushl ($r1)', 'push (8) / push (12) / push ($r1) / push 4($r1)'],
    ['pushl -8($sp) / pushl $r1', 'push -8($sp) / push -8($sp) / store $r1, ($sp) / add $sp, 8'],
    ['pop / poplt / popl / pople', 'sub $sp, 4 / sublt $sp, 4 / sub $sp, 8 / suble $sp, 4'],
    ['popleq $r1', 'subeq $sp, 8 / oreq $r1, $zero, ($sp)'],
    [
      'stargsgt 1 -2, 4($r1) ($r2) $r3',
      'pushgt 1 / pushgt -2 / pushgt 4($r1) / pushgt ($r2) / pushgt $r3 / pushgt 5',
    ],
    ['noargs / a: stargs a 2 / ldargeq $r1 1', 'push 0 / push 8 / push 2 / push 2 / loadeq $r1, -8($fp)'],
    ['exiteq / exit $r1', 'syscalleq 11 / load $ret, $r1 / syscall 11'],
    [
      'nop / a: store $r1, a / load $r1, (a) / load $r1, a($r2)',
      'nop / store $r1, (8) / load $r1, (8) / load $r1, 8($r2)',
    ],
    ['push 0t12 / push 0d12 / push -0o17 / push 1_000', 'push 5 / push 12 / push -15 / push 1000'],
    ["push ';' ; a comment / push .5 / add.d $r1, 2", 'push 59 / push 0x3F000000 / add.d $r1, $r1, 0x2'],
  ])('%s', (text, plain) => expect(words(isa, lines(text))).toEqual(words(isa, lines(plain))));

  test.each([
    [
      String.raw`.byte '\b' '\n' '\r' '\s' '\t' '\v' '\0' '\d65' '\o17' '\xFF'`,
      [8, 10, 13, 32, 9, 11, 0, 65, 15, 255],
    ],
    [String.raw`.byte "é\xE9" 1 -1`, [0xc3, 0xa9, 0xe9, 0, 1, 255]],
    ['.data "a", 1.0', [97, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x80, 0x3f]],
    ['.space 1\na: .word a -2.0', [0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xc0]],
    ['.byte 1\nret', [1, 0xf2, 3, 0, 0, 0, 0, 0, 0]],
  ])('%s', (text, expected) => expect(bytes(text)).toEqual(expected));

  test.each(['loadwz $r1, 1', 'pushlnz $r1', 'popz $r1', 'poplz $r1', 'exitnz 1'])('warns of %s', (text) => {
    expect(assemble(isa, text).warnings).toHaveLength(1);
    expect(assemble(isa, text.replace(/n?z /, 'eq ')).warnings).toEqual([]);
  });

  test.each([
    ['load $r1, 0x100000000', '1:11 4294967296 is outside -2147483648..4294967295'],
    ['load $r1, -2147483649', '1:11 -2147483649 is outside'],
    ['load $r1, 8388608($r2)', '1:11 8388608 is outside -8388608..8388607'],
    ['load $r1, (-1)', '1:12 -1 is outside'],
    ['loadw $r1, 0x10000000000000000', '1:12 18446744073709551616 is outside'],
    ['store $r1, 42', '1:1 store needs an address, such as (42)'],
    ['store $r1, nowhere', '1:12 unknown label'],
    ['load r1, 1', '1:6 expected a register'],
    ['load $r17, 1', '1:6 expected a register'],
    ['jmpeq 0', '1:1 unknown instruction'],
    ['nopz', '1:1 unknown instruction'],
    ['and.s $r1, 1', '1:1 unknown instruction'],
    ['a: nop / a: nop', '2:1 "a" is defined twice'],
    ['1a: nop', '1:1 "1a" cannot be a label'],
    ['.byte 256', '1:7 256 is outside'],
    ['.byte 1.5', '1:7 expected a whole number'],
    ['.space 0x100001', '1:1 this does not fit'],
    ['ldarg $r1, 0', '1:1 ldarg needs an earlier stargs'],
    ['stargs 1 / ldarg $r1, 1', '2:12 there is no argument 1'],
    ['stargs 1 / noargs / ldarg $r1, 0', '3:12 there is no argument 0'],
    ['stargs 1 / ldarg $r1, -1', '2:12 there is no argument -1'],
    ['stargs 1 / ldarg $r1, $r2', '2:12 expected the number of an argument'],
    ['stargs 1,, 2', '1:10 an operand is missing'],
    ['stargs 1 nowhere', '1:10 unknown label'],
  ])('refuses %s', (text, error) => {
    expect(errorsOf(() => assemble(isa, lines(text)))).toEqual([expect.stringContaining(error)]);
  });
});

describe('executables', () => {
  const file = [2, 0, 0, 0, 0, 0, 0, 0, 65, 0, 0xff, 0xb3, 0, 0, 0, 0, 0, 0];
  const read = (contents) => readProgramImage(isa, Buffer.from(contents), 'a.bin');

  test('start with the address of main', () => {
    expect([...writeExecutable(assemble(isa, '.byte "A"\nmain: exit'))]).toEqual(file);
    expect(emulate(read(file))).toMatchObject({ ending: 'halt', steps: 1, lastAddress: 2n });
  });

  test('are told from other images', () => {
    expect(read(file.slice(10))).toMatchObject({ entry: 0n, end: 8n });
    expect(read('000000000000B3FF\n')).toMatchObject({ entry: 0n, end: 8n });
  });

  test('are refused when empty or too large', () => {
    expect(errorsOf(() => read(Buffer.alloc(8)))).toEqual([expect.stringContaining('no program')]);
    expect(errorsOf(() => read(Buffer.alloc(0x100009)))).toEqual([expect.stringContaining('memory holds')]);
  });
});
