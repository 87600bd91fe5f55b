import { describe, expect, test } from 'vitest';
import { loadIsa, parseIsa } from '../../loading/load.js';
import { run } from '../../testing/programs.js';
import { packagePath } from '../../text/paths.js';
import { readSource } from '../../text/source.js';

/** Statements are written with " / " between them. */
const go = (text, options, isa = 'mcpc') => run(isa, text.replaceAll(' / ', '\n'), options);
const valueAfter = (text, name = 'a', options = {}) => Number(go(text, options).register(name));
const keys = (count) => ({ input: Array.from({ length: count }, (_, index) => BigInt(index + 1)) });

test.each(['unsigned-gt', 'signed-gt'])('the description satisfies the schema as %s', (profile) => {
  const isa = parseIsa(readSource(packagePath('specs', 'mcpc.yaml')), { profile });
  expect(isa.instructions).toHaveLength(16);
});

describe('instructions', () => {
  test.each([
    ['writes to constants are ignored', 'MOV -1 0 / MOV 0 1 / SETREG -1 5 / ADD 0 A 1 / XOR A A -1', 0xfffe],
    ['BUS reads 0 after a write', 'MOV 1 BUS / MOV 1 A / MOV BUS A', 0],
    ['the BUS instruction does nothing', 'MOV 1 A / BUS A 7 / 0x0F04 / INC A', 2],
    ['unused fields are ignored', '0xF0D1 / 0x5550 / INC A', 1],
    ['unused fields of SET are ignored', '0xF0F6 / 0x1234', 0x1234],
    ['SET takes an instruction as its value', 'SET A / MOV 1 B', 0x01d1],
    ['an ALU result in PC is the next address', 'SETREG B 2 / ADD PC PC B / HALT / INC A / INC A', 2],
    ['a load into PC is the next address', 'STORL .on 0 / MEMR 0 PC / HALT / .on INC A / INC A', 2],
    ['the ROM uses 15 bits of PC', 'JMP 0x8004 / HALT / MOV PC A', 0x8004],
    ['GT is unsigned', 'GT -1 A 1', 0xffff],
    ['a right shift fills with zeros', 'SHFT -1 A 1', 0x7fff],
  ])('%s', (_name, text, expected) => {
    expect(valueAfter(text)).toBe(expected);
  });

  test('the signed-gt profile compares with signs', () => {
    const { register } = go('GT -1 A 1 / GT 1 B -1', {}, loadIsa('mcpc', { profile: 'signed-gt' }));
    expect([register('a'), register('b')]).toEqual([0n, 0xffffn]);
  });

  test('SET PC faults if it is executed', () => {
    expect(go('0x0B06 / 0x0002 / HALT').fault).toBe('set-pc');
  });
});

describe('CFG registers', () => {
  test.each([
    [0x8000, 0x0219, 0x0219],
    [0x8001, 0, 0],
    [0x8002, 0, 0],
    [0x8003, 0, 0],
    [0x8004, 0, 0x1f],
    [0x8800, 0, 0x1f],
    [0x9000, 0, 0xffff],
    [0x9001, 0, 0xffff],
    [0x9002, 0, 0],
    [0x9010, 0, 0],
    [0x9011, 0, 0],
    [0xd000, 0x0906, 0x0906],
    [0xd7ff, 0, 0],
    [0xdffd, 98, 98],
    [0xdffe, 35, 35],
    [0xdfff, 0xed65, 0xed65],
    [0xe000, 0, 0xff],
    [0xed65, 0, 0xff],
    [0xed66, 0, 0],
    [0xffff, 0, 0],
  ])('%i reads %i, and %i after a write of ones', (address, before, after) => {
    const { register, machine } = go(`LOADLA A ${address} / STORLA -1 ${address} / LOADLA B ${address}`);
    expect([register('a'), register('b')]).toEqual([BigInt(before), BigInt(after)]);
    expect([...machine.cellsOf(machine.isa.data).entries()]).toEqual([]);
  });

  test('the ROM window includes 0xD800 and no more', () => {
    const { register } = go(`LOADLA A 0xD800 / LOADLA B 0xD801 / HALT${' / 7'.repeat(0x800)}`);
    expect([register('a'), register('b')]).toEqual([7n, 0n]);
  });

  test('kernel and page bits make up the physical address', () => {
    const { cell } = go('SETPAGE 0xA / STORLA 1 0x1234 / STORLA -1 0x8004 / STORLA -1 0x1234');
    expect([cell(0x51234), cell(0x1f51234)]).toEqual([1n, 0xffffn]);
  });
});

test('the output is the screen, with control codes as blanks and nothing trailing', () => {
  const cells = { 57345: 0x141, 57346: 7, 57347: 0x42, 57348: 0x20, 57637: 0x43, 57856: 0x0a };
  const text = Object.entries(cells).map(([address, code]) => `SETREG A ${code} / STORLA A ${address}`);
  expect(go(text.join(' / ')).machine.output).toBe(` A B\n\n${' '.repeat(97)}C`);
  expect(go('HALT').machine.output).toBe('');
});

describe('interrupts', () => {
  const enable = 'SETREG A .handler / STORLA A 0x9000 / STORLA 1 0x9001';
  const count = 'LOAD A 0 / INC A / STOR A 0';
  const leave = 'STORLA 0 0x9002';

  test('the FIFO holds 256 entries, and an idle loop waits for them', () => {
    const text = `${enable} / .idle JMP .idle / .handler ${count} / LOADLA A 0x9011 / STOR A 1 / ${leave}`;
    const { cell, ending } = go(text, keys(300));
    expect([cell(0), cell(1), ending]).toEqual([256n, 256n, 'halt']);
  });

  test('one main instruction runs between two interrupts, and SET counts as one', () => {
    const text = `${enable} / SETREG B 9 / INC B / HALT / .handler ${count} / ${leave}`;
    const { cell, register } = go(text, keys(5));
    expect([cell(0), register('b')]).toEqual([3n, 10n]);
  });

  test('disabling discards the queue, and input comes only once', () => {
    const text = `${enable} / STORLA 1 0x9001 / NOOP / HALT / .handler ${count} / STORLA 0 0x9001 / ${leave}`;
    expect(go(text, keys(3)).cell(0)).toBe(1n);
  });

  test('a handler starts with page and kernel bits of 0, and leaves those of the main program', () => {
    const handler = `${count} / SETPAGE 7 / STORLA 1 0x8004 / ${leave}`;
    const text = `SETPAGE 2 / ${enable} / GETPAGE B / LOADLA C 0x8004 / HALT / .handler ${handler}`;
    const { cell, register } = go(text, keys(2));
    expect([cell(0), register('b'), register('c')]).toEqual([2n, 2n, 0n]);
  });

  test('only 0 leaves a handler, and after a HALT in it tests see the main bank', () => {
    const text = `${enable} / INC B / HALT / .handler STORLA 1 0x9002 / MOV -1 A / STOR PC 0 / HALT`;
    const { cell, register } = go(text, keys(2));
    expect([cell(0), register('a'), register('b'), register('pc')]).toEqual([14n, 10n, 0n, 8n]);
  });

  test('0 to 0x9002 outside a handler is ignored', () => {
    expect(valueAfter(`${leave} / INC A`)).toBe(1);
  });
});

test.each([
  ['NOOP / HALT / NOOP', 'halt', 1n],
  ['NOOP / MOV PC PC', 'halt', 1n],
  ['NOOP / .self JMP .self', 'halt', 1n],
  ['SETREG A 2 / JMP A', 'halt', 2n],
  ['JMP 0x100', 'end-of-program', 0x100n],
  ['SETREG B 2 / INC A / NOOP / MOV B PC', 'step-limit', 2n],
])('%s ends as %s', (text, ending, pc) => {
  const result = go(text, { steps: 10 });
  expect([result.ending, result.register('pc')]).toEqual([ending, pc]);
});
