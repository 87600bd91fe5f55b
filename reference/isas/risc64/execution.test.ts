import { describe, expect, test } from 'vitest';
import { run as runOn, words } from '../../testing/programs.js';

const run = (text, options) => runOn('risc64', text.replaceAll(' / ', '\n'), options);
const unsigned = (value) => BigInt.asUintN(64, BigInt(value));
const changed = (line, change) => `.word ${change(words('risc64', line)[0])}`;
const NAN = 0x7ff8000000000000n;

describe('results', () => {
  test.each([
    ['add.hs', '0x17FFFFFFF', '1', 0x80000000],
    ['sub.hu', '0', '1', 0xffffffff],
    ['mul.hs', '-3', '-5', 15],
    ['mul.s', '0x4000000000000001', '4', 4],
    ['add', '1', '0x100000000', 0x100000001],
    ['add.f', '0x14B800000', '0x3F800000', 0x4b800000],
    ['add.f', '0x4B800001', '0x3F800000', 0x4b800002],
    ['mul.f', '0x7F000000', '0x40000000', 0x7f800000],
    ['sub.f', '0x7F800000', '0x7F800000', 0x7fc00000],
    ['add.d', '0.1', '0.2', 0x3fd3333333333334n],
    ['div.hs', '0xFFFFFFFF', '2', 0xbfe0000000000000n],
    ['div', '-1', '1', 0x43f0000000000000n],
    ['div.f', '0x3F800000', '0x40400000', 0x3fd5555555555555n],
    ['div.s', '-1', '0', 0xfff0000000000000n],
    ['div', '0', '0', NAN],
    ['idiv', '-1', '2', 0x7fffffffffffffffn],
    ['idiv.hs', '0xFFFFFFF9', '2', -4],
    ['idiv.s', '7', '-2', -4],
    ['idiv.s', '0x8000000000000000', '-1', 0x8000000000000000n],
    ['idiv.d', '-7.5', '2.0', -4],
    ['idiv.d', '1.0e30', '1.0', 0x7fffffffffffffffn],
    ['idiv.d', '-1.0e30', '1.0', 0x8000000000000000n],
    ['idiv.d', String(NAN), '1.0', 0],
    ['shl', '1', '64', 0],
    ['shr', '-1', '-1', 0],
    ['shr', '-1', '63', 1],
  ])('%s of %s and %s', (name, x, y, result) => {
    const { register } = run(`loadw $r1, ${x} / loadw $r2, ${y} / ${name} $r3, $r1, $r2`);
    expect(register('r3')).toBe(unsigned(result));
    expect(register('flag')).toBe(result === 0 ? 0x18n : 0x10n);
  });

  test.each([
    ['loadw $r1, -1 / cmp.s $r1, -1', 0x11],
    ['loadw $r1, -1 / cmp.u $r1, -1', 0x16],
    ['loadw $r1, 0x100000000 / cmp.hu $r1, $r1', 0x19],
    ['loadw $r1, 1.5 / cmp.d $r1, 1.5', 0x11],
    ['cmp.f $r1, -0.0', 0x19],
    [`loadw $r1, ${NAN} / cmp $r1, 0 / cmp.d $r1, $r1`, 0x10],
    ['mul.d $r1, -1.0', 0x10],
    ['load $zero, 1', 0x18],
    ['loadu $r1, 1 / loadu $r1, 0', 0x18],
    ['store $r1, (64)', 0x18],
    ['zero $r1 / bz next / next: nop', 0x10],
    ['zero $r1 / push 1 / syscall 1 / call next / next: nop', 0x18],
    ['load $flag, 0x11F', 0x117],
    ['load $flag, 0 / load $flag, 0x10', 0x08],
  ])('flags after %s', (text, flag) => expect(run(text).register('flag')).toBe(BigInt(flag)));

  // For each condition, whether it runs when the comparison bits are 0 to 7.
  test.each([
    [0b0000, '10111111'],
    [0b0001, '01000000'],
    [0b0010, '00100000'],
    [0b0011, '01110000'],
    [0b0100, '00001000'],
    [0b0101, '00000100'],
    [0b0110, '00000010'],
    [0b0111, '01000011'],
    [0b1000, '11111111'],
    [0b1001, '00000000'],
    [0b1010, '00100000'],
    [0b1011, '01110000'],
    [0b1110, '00000010'],
  ])('condition %i', (condition, expected) => {
    const line = changed('loadne $r1, 1', (word) => word | BigInt(condition << 6));
    const found = [...expected].map((_, bits) => run(`load $flag, ${16 + bits} / ${line}`).register('r1'));
    expect(found.join('')).toBe(expected);
  });

  test.each([
    ['ip reads as the next address', 'nop / load $r1, $ip', 16],
    ['load takes the low half of a register', 'loadw $r2, -1 / load $r1, $r2', 0xffffffff],
    ['32-bit reads need only four bytes', 'load $r1, (0xFFFFC) / add.hu $r1, (0xFFFFC) / add $r1, 3', 3],
    ['an indirect address wraps', 'loadw $r2, -1 / load $r3, 9 / store $r3, 101($r2) / load $r1, (100)', 9],
    ['push reads sp before moving it', 'push $sp / pop $r1', 0x80000],
    ['pushl copies a long from the stack', 'pushl 0x100000002 / pushl -8($sp) / popl $r1', 0x100000002],
    ['a run starts at main', 'load $r1, 1 / main: add $r1, 2', 2],
    [
      'stored code runs beyond the image',
      'loadw $r2, (code) / store $r2, (999) / jmp 999 / code: load $r1, 7',
      7,
    ],
  ])('%s', (_, text, value) => expect(run(text).register('r1')).toBe(BigInt(value)));

  test('a frame holds fp, the return address and s1 to s8', () => {
    const { cell, register } = run('load $fp, 7 / load $s1, 1 / load $s8, 8 / noargs / call f / f: nop');
    expect([0, 8, 16, 72].map((offset) => cell(0x80004 + offset))).toEqual([7n, 40n, 1n, 8n]);
    expect([register('fp'), register('sp')]).toEqual([0x80004n, 0x80054n]);
  });
});

describe('errors', () => {
  const TOP = 'load $sp, 0xFFFFD';
  test.each([
    ['.word 0x245', 'invalid-opcode', 1, 5, 8],
    ['load $r1, (0xFFFFD)', 'segfault', 2, 0xffffd, 8],
    ['or $r1, (0xFFFF9)', 'segfault', 2, 0xffff9, 8],
    ['load $r1, -1($r2)', 'segfault', 2, -1, 8],
    ['jmp 0xFFFF9', 'segfault', 2, 0xffff9, 0xffff9],
    [`${TOP} / push 1`, 'segfault', 2, 0xffffd, 16],
    [`${TOP} / call 0`, 'segfault', 2, 0xffffd, 16],
    ['load $fp, 2 / ret', 'segfault', 2, -2, 16],
    [changed('load $ip, 1', (word) => word | (30n << 10n)), 'register-segfault', 3, 30, 8],
    [changed('push ($ip)', (word) => word | (255n << 12n)), 'register-segfault', 3, 255, 8],
    ['syscall 0', 'invalid-syscall', 4, 0, 8],
    [changed('add.hu $r1, 1', (word) => word | (6n << 10n)), 'invalid-operand', 7, 6, 8],
    [changed('cmp $r1, 1', (word) => word | (7n << 10n)), 'invalid-operand', 7, 7, 8],
    ['load $ret, 1 / .word 0x1BC3', 'invalid-operand', 7, 0, 16],
    ['load $ret, 1 / idiv $r1, 0', 'divide-by-zero', 7, 0, 16],
    ['idiv.f $r1, -0.0', 'divide-by-zero', 7, 0, 8],
  ])('%s is %s', (text, name, code, detail, ip) => {
    const { fault, register, cell } = run(text);
    expect([fault, register('flag'), register('ret')]).toEqual([name, BigInt(code << 5), unsigned(detail)]);
    expect([register('ip'), register('r1'), cell(0xffffd)]).toEqual([BigInt(ip), 0n, 0n]);
  });

  test('a skipped instruction raises none', () => {
    const text = `loadeq $r1, (0x100000) / idivz $r1, 0 / ${changed('loadeq $ip, 1', (word) => word | (99n << 10n))}`;
    expect(run(text)).toMatchObject({ fault: undefined, steps: 3 });
  });
});

describe('the end of a run', () => {
  test.each([
    ['exit / nop', 'halt', 0x00, 8],
    ['xor $flag, 0x11 / nop', 'halt', 0x01, 8],
    ['nop / self: jmp self', 'halt', 0x10, 8],
    ['nop / self: bne self', 'step-limit', 0x10, 8],
    ['.word 0xFFFFFFFFFFFFFFC0', 'end-of-program', 0x10, 8],
    ['load $r1, 5 / store $r1, end / end:', 'end-of-program', 0x10, 16],
    ['jmp 800', 'end-of-program', 0x10, 800],
  ])('%s', (text, expected, flag, ip) => {
    const { ending, register } = run(text, { steps: 50 });
    expect([ending, register('flag'), register('ip')]).toEqual([expected, BigInt(flag), BigInt(ip)]);
  });
});

describe('system calls', () => {
  test.each([
    [1, '0x8000000000000000', '-9223372036854775808'],
    [2, '0x13DCCCCCD', '0.100000'],
    [2, '0xFF800000', '-inf'],
    [3, '0.0078125', '0.007812'],
    [3, '0.0234375', '0.023438'],
    [3, '0.9999999', '1.000000'],
    [3, '-0.0', '-0.000000'],
    [3, '1', '0.000000'],
    [3, '1.0e22', '10000000000000000000000.000000'],
    [3, '-1', 'nan'],
    [4, '0x141', 'A'],
    [101, '0x10', 'Mem(0x10:0xf) = { }'],
  ])('%i prints %s', (call, value, text) => {
    expect(run(`loadw $r1, ${value} / syscall ${call}`).machine.output).toBe(text);
  });

  test('100 prints every register', () => {
    const lines = run('load $r9, 0xAB / syscall 100').machine.output.split('\n');
    expect(lines).toHaveLength(31);
    expect([0, 5, 14, 15, 29].map((index) => lines[index])).toEqual([
      '$ip      = 0x10',
      '$zero    = 0x0',
      '$r09     = 0xab',
      '$r10     = 0x0',
      '$s8      = 0x0',
    ]);
  });

  test.each([
    [6, ' \n\t+12x', 12, 120],
    [6, ' x', 99, 120],
    [6, '', 99, -1],
    [6, '9'.repeat(400), 0x7fffffffffffffffn, -1],
    [6, '-9223372036854775809', 0x8000000000000000n, -1],
    [6, [-5n, 7n], -5, 10],
    [7, '-1.5e', 0xbfc00000, 101],
    [8, '.25e1 ', 0x4004000000000000n, 32],
    [8, '-INF', 0xfff0000000000000n, -1],
    [8, 'nan', NAN, -1],
    [8, '.', 99, 46],
  ])('%i reads %s', (call, input, value, next) => {
    const { register } = run(`load $ret, 99 / syscall ${call} / loadw $r1, $ret / syscall 9`, { input });
    expect([register('r1'), register('ret')]).toEqual([unsigned(value), unsigned(next)]);
  });

  test.each([
    ['a\nb', 9, [97, 10, 0, 255]],
    ['abcd', 3, [97, 98, 0, 255]],
    ['a', -1, [97, 0, 255, 255]],
    ['a', 1, [0, 255, 255, 255]],
    ['a', 0, [255, 255, 255, 255]],
    ['', 9, [255, 255, 255, 255]],
  ])('10 reads %j into %i bytes', (input, room, expected) => {
    const { cell } = run(`not $r3 / load $r1, 256 / store $r3, $r1 / loadw $r2, ${room} / syscall 10`, {
      input,
    });
    expect([256, 257, 258, 259].map((address) => Number(cell(address)))).toEqual(expected);
  });

  test.each([5, 10, 101])('%i does nothing if it would leave memory', (call) => {
    const text = `not $r3 / store $r3, (0xFFFF8) / load $r1, 0xFFFFE / load $r2, 3 / syscall ${call}`;
    const { fault, register, machine, cell } = run(text, { input: 'abc' });
    expect([fault, register('ret'), machine.output, cell(0xffffe)]).toEqual(['segfault', 0xffffen, '', 255n]);
  });
});
