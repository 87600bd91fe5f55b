import { expect, test } from 'vitest';
import { execute, outputOf } from './testing/programs.js';

test.each([
  ['BITS 32 ; OUT %TEXT 0x1F600 ; OUT %UTF8 0xE9', '😀é'],
  ['BITS 16 ; OUT %ASCII8 0x1E9 ; OUT %ASCII 0x141 ; OUT %ASCII7 0xC1', 'éAA'],
  ['BITS 64 ; OUT %TEXT @MAX', '\uFFFD'],
  ['OUT %NUMB -1 ; OUT %UINT 128 ; OUT %INT 128 ; OUT %INT 127', '255128-128127'],
  ['BITS 9 ; OUT %HEX 0xAB ; OUT %BIN 5', '0ab000000101'],
  ['BITS 4 ; OUT %INT 15 ; OUT 24 14', '-1-2'],
  ['OUT %1 65 ; OUT 2 65 ; OUT %text 66 ; IMM R1 %NUMB ; OUT R1 %N-SPECIAL', 'A65B31'],
  ['OUT %NUMB %COLOUR ; OUT %NUMB %UD16 ; OUT %NUMB %M_SPECIAL', '106347'],
  ['OUT %7SEG 1 ; OUT %1X 65 ; OUT %X 1 ; OUT %FLOAT 1 ; OUT %200 1', ''],
])('%s', (text, output) => {
  expect(outputOf(text)).toBe(output);
});

test.each([
  [['TEXT', 'UTF8', 'ASCII8', 'ASCII7'], 'a b\n', [97n, 32n, 98n, 10n]],
  [['NUMB', 'INT', 'UINT', 'TEXT'], ' 12\n-3\t300x', [12n, 253n, 44n, 120n]],
  [['HEX', 'BIN', 'NUMB'], 'fE 1012', [254n, 5n, 2n]],
  [['X', 'MADEUP', 'TEXT'], 'a', [0n, 0n, 97n]],
  [['X'], undefined, [0n]],
  [
    ['X', 'SUPPORTED', 'TEXT', 'HEX'],
    [7n, -1n, 16n],
    [7n, 0n, 255n, 16n],
  ],
])('IN from %j', (ports, input, values) => {
  const { register, fault } = execute(ports.map((port, index) => `IN R${index + 1} %${port}`).join('\n'), {
    input,
  });
  expect([fault, ...ports.map((_, index) => register(`r${index + 1}`))]).toEqual([undefined, ...values]);
});

test.each([
  ['IN R1 %TEXT', ''],
  ['IN R1 %NUMB', undefined],
  ['IN R1 %NUMB', ' \n'],
  ['IN R1 %NUMB', '-x'],
  ['IN R2 %X ; IN R1 %X', [1n]],
])('%s runs out of %o', (text, input) => {
  const { fault, register } = execute(`IMM R1 9 ; ${text}`, { input });
  expect([fault, register('r1')]).toEqual(['input-exhausted', 9n]);
});

test('%SUPPORTED knows the ports that do something', () => {
  const ask = (port) => `OUT %SUPPORTED %${port} ; IN R1 %SUPPORTED ; OUT %NUMB R1`;
  expect(outputOf(['TEXT', 'BIN', 'RNG', 'SUPPORTED', 'X', '7SEG'].map(ask).join('\n'))).toBe('111100');
});

test('%RNG repeats from a seed, takes no input, and is unportable', () => {
  const text = 'BITS 64 ; IN R1 %RNG ; IN R2 %RNG ; OUT %RNG 0 ; IN R3 %RNG ; IN R4 %X';
  const { register, machine } = execute(text, { input: [5n] });
  // The first two values of SplitMix64 from 0.
  const [first, second] = [0xe220a8397b1dcdafn, 0x6e789e6aa1b965f4n];
  expect(['r1', 'r2', 'r3', 'r4'].map(register)).toEqual([first, second, first, 5n]);
  expect(machine.unportable.size).toBe(1);
});
