import { describe, expect, test } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { emulate } from '../../emulator/emulate.js';
import { loadIsa, parseIsa } from '../../loading/load.js';
import { run } from '../../testing/programs.js';
import { packagePath } from '../../text/paths.js';
import { readSource } from '../../text/source.js';

/** Statements are written with " / " between them. */
const go = (text, profile) => run(loadIsa('atlas', { profile }), text.replaceAll(' / ', '\n'), { steps: 99 });
const suiteFile = (name) => packagePath('suites', 'atlas', 'self-check', name);

function flagsOf({ machine }) {
  const isSet = (file) => file.isSingle && machine.read(file.registers[0]) === 1n;
  return machine.isa.registerFiles.flatMap((file) => (isSet(file) ? file.name : [])).join('');
}

/** Runs one instruction on r1 and r2, with the flags all clear or with Z, C and V set. */
function operate(instruction, a, b, before, profile) {
  const setup = before === 'ZCV' ? 'ldi r3, 0x80 / add r3, r3 / ' : '';
  const result = go(`${setup}ldi r1, ${a} / ldi r2, ${b} / ${instruction}`, profile);
  return [Number(result.register('r1')), flagsOf(result)];
}

test.each(['seed', 'atlas8', 'atlas8,fixed-labels'])(
  'the description satisfies the schema as %s',
  (profile) => {
    expect(parseIsa(readSource(packagePath('specs', 'atlas.yaml')), { profile }).profile).toBe(profile);
  },
);

test.each([
  ['add r1, r2', 0x7f, 1, 'ZCV', 0x80, 'NV'],
  ['add r1, r2', 0xff, 1, '', 0, 'ZC'],
  ['addc r1, r2', 0x7f, 0, 'ZCV', 0x80, 'NV'],
  ['addc r1, r2', 0x80, 0xff, 'ZCV', 0x80, 'CN'],
  ['sub r1, r2', 0x80, 1, 'ZCV', 0x7f, 'V'],
  ['sub r1, r2', 0, 1, '', 0xff, 'CN'],
  ['subc r1, r2', 0, 0xff, 'ZCV', 0, 'ZC'],
  ['subc r1, r2', 0x80, 0, 'ZCV', 0x7f, 'V'],
  ['and r1, r2', 0xf0, 0x90, 'ZCV', 0x90, 'CNV'],
  ['or r1, r2', 0, 0, '', 0, 'Z'],
  ['xor r1, r2', 5, 4, 'ZCV', 1, 'CV'],
  ['not r1, r2', 5, 0xff, '', 0, 'Z'],
  ['shl r1, r2', 0x81, 0, 'ZCV', 0x81, 'CNV'],
  ['shl r1, r2', 1, 8, '', 0, 'ZC'],
  ['shl r1, r2', 0xff, 0x81, 'ZCV', 0, 'ZV'],
  ['shr r1, r2', 2, 0, 'ZCV', 2, 'CV'],
  ['shr r1, r2', 0x80, 8, '', 0, 'ZC'],
  ['shr r1, r2', 0xff, 9, 'ZCV', 0, 'ZV'],
  ['rol r1, r2', 0, 0x40, 'ZCV', 0x80, 'NV'],
  ['ror r1, r2', 0, 1, '', 0x80, 'CN'],
  ['cmp r1, r2', 0x7f, 0xff, '', 0x7f, 'CNV'],
  ['tst r1, r2', 0x81, 0x80, 'ZCV', 0x81, 'CNV'],
  ['mov r1, r2', 0, 0x80, 'ZCV', 0x80, 'ZCV'],
  ['neg r1, r2', 0x80, 1, '', 0x80, 'CNV'],
  ['neg r1, r2', 0, 1, 'ZCV', 0, 'Z'],
  ['addi r1, 1', 1, 0, 'ZCV', 2, ''],
  ['subi r1, 2', 1, 0, '', 0xff, 'CN'],
  ['andi r1, 2', 1, 0, '', 0, 'Z'],
  ['ori r1, 0x80', 1, 0, 'ZCV', 0x81, 'CNV'],
  ['nop', 1, 0, 'ZCV', 1, 'Z'],
  ['push r2 / pop r1 / addsp 1 / sysc', 1, 0x80, 'ZCV', 0x80, 'ZCV'],
  ['.byte 0x00, 0x20 / mov r1, r0', 1, 0x80, '', 0, 'N'],
])('%s on %i and %i with flags "%s"', (instruction, a, b, before, value, flags) => {
  expect(operate(instruction, a, b, before)).toEqual([value, flags]);
});

test.each([
  ['r14 and r15 read as the next address', 'nop / mov r1, r15 / add r1, pc', 4],
  ['writing them does not jump', 'ldi r15, 6 / ldi pc, 1 / mov r1, r15', 6],
  ['a backward relative branch', 'ldi r2, 3 / inc r1 / dec r2 / bne -6', 3],
  ['a relative branch through registers', 'ldi r2, 2 / .byte 0x90, 0x02 / inc r1 / inc r1', 1],
  ['an odd PC', 'br odd / .byte 0 / odd: ldi r1, 7', 7],
  ['a store into code', 'ldi r2, 9 / st r2, [r0, 5] / ldi r1, 1', 9],
  ['the offset -8', 'ldi r2, 9 / ld r1, [r2, -8]', 9],
  ['push reads its register before SP moves', 'ldi r13, 0x40 / push r13 / pop r1', 0x40],
  ['pop writes its register after SP moves', 'ldi r2, 7 / push r2 / pop r13 / mov r1, r13', 7],
  ['stack registers ignore bits 7:4', 'ldi r2, 7 / .byte 0xA0, 0xF2, 0xA1, 0xF1', 7],
  ['peek gives 0 once the input is used up', 'ldi r1, 7 / peek r1, 2', 0],
  ['halt ignores its operand', 'inc r1 / halt 9 / inc r1', 1],
  ['a run ends at the end of .text', 'inc r1 / .data / inc r1', 1],
])('%s', (_name, text, expected) => {
  expect(go(text).register('r1')).toBe(BigInt(expected));
});

test('the first push writes 0xFFFF', () => {
  const { cell, register } = go('ldi r1, 5 / push r1');
  expect([cell(0xffff), register('r12'), register('r13')]).toEqual([5n, 0xffn, 0xffn]);
});

test.each(['self: br self', 'br -2', 'ldi r1, 2 / br r0, r1'])('%s ends the run', (text) => {
  expect(go(text).ending).toBe('jump-to-self');
});

test.each([
  ['seed', [0xa6, 0xaf, 0xc7, 0xcf, 0xd2, 0xe0, 0xf0]],
  ['atlas8', [0xa6, 0xd7, 0xe0, 0xf0]],
])('illegal words fault in %s', (profile, firstBytes) => {
  for (const byte of firstBytes) expect(go(`.byte ${byte}, 0`, profile).fault).toBe('illegal-instruction');
});

describe('atlas8', () => {
  test('shifts move the source by one place', () => {
    expect(operate('shl r1, r2', 0, 0xc1, '', 'atlas8')).toEqual([0x82, 'CN']);
    expect(operate('shr r1, r2', 0xff, 1, '', 'atlas8')).toEqual([0, 'ZC']);
  });

  test('peek and poke reach memory above SP', () => {
    const { cell, register, machine } = go('ldi sp, 1 / ldi r9, 7 / poke r9, 200 / peek r8, 200', 'atlas8');
    expect([cell(0x100 + 200), register('r8'), machine.output]).toEqual([7n, 7n, '']);
  });

  test('a branch through registers still names the high one first', () => {
    expect(go('ldi r2, 6 / br r0, r2 / inc r1 / inc r1', 'atlas8').register('r1')).toBe(1n);
  });
});

describe('the self-check', () => {
  const sources = ['main.asm', 'math.asm', 'io.asm'].map((name) => readSource(suiteFile(name)));
  const resultOn = (isa) => {
    const { machine, ending } = emulate(assemble(isa, sources), { steps: 1000 });
    return [ending, machine.cellsOf(isa.data).get(0x80n)];
  };

  test('ends with 0xAA on a correct machine', () => {
    expect(resultOn(loadIsa('atlas'))).toEqual(['halt', 0xaan]);
  });

  test('ends with 0 on a machine whose subtraction is faulty', () => {
    expect(resultOn(loadIsa(suiteFile('faulty-subtract.yaml')))).toEqual(['halt', 0n]);
  });

  test('ends with 0 on a machine that shifts by one place', () => {
    expect(resultOn(loadIsa('atlas', { profile: 'atlas8' }))).toEqual(['halt', 0n]);
  });
});
