import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { findRegister } from '../../description/registers.js';
import { disassemble } from '../../disassembler/disassemble.js';
import { loadIsa, parseIsa } from '../../loading/load.js';
import { errorsOf, run, words } from '../../testing/programs.js';
import { readSource, sourceFromText } from '../../text/source.js';

const isa = loadIsa('minisrc');
const under = (profile) => loadIsa('minisrc', { profile });
const errors = (text, which = isa) => errorsOf(() => assemble(which, text));
const listing = (which, given) => disassemble(which, given.map(BigInt)).map(({ text }) => text);

const SAMPLES = [
  ...['ld r1, 2', 'ldi r1, 2', 'st 2, r1'],
  ...['add', 'sub', 'and', 'or', 'shr', 'shra', 'shl', 'ror', 'rol'].map((name) => `${name} r1, r2, r3`),
  ...['addi', 'andi', 'ori'].map((name) => `${name} r1, r2, 3`),
  ...['mul', 'div', 'neg', 'not'].map((name) => `${name} r1, r2`),
  ...['brzr', 'brnz', 'brpl', 'brmi'].map((name) => `${name} r1, 2`),
  ...['jr', 'jal', 'in', 'out', 'mfhi', 'mflo'].map((name) => `${name} r1`),
  ...['nop', 'halt'],
];
const OPCODES_2022 = '0 1 2 3 4 9 10 5 - 6 7 8 11 12 13 14 15 16 17 18 18 18 18 19 20 21 22 23 24 25 26';
const OPCODES_2023 = '0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 19 19 19 20 21 22 23 24 25 26 27';
const YEARS = [
  ['w2018', 15, 14, OPCODES_2023],
  ['w2021', 14, 15, OPCODES_2022],
  ['w2022', 15, 14, OPCODES_2022],
  ['w2023', 15, 14, OPCODES_2023],
  ['w2024', 15, 14, '0 1 2 3 4 10 11 5 6 7 8 9 12 13 14 15 16 17 18 19 19 19 19 20 21 22 23 24 25 26 27'],
  ['w2025', 8, 9, '0 1 2 3 4 5 6 9 10 11 7 8 12 13 14 16 15 17 18 19 19 19 19 21 20 22 23 25 24 26 27'],
  [
    'w2026',
    12,
    undefined,
    '16 17 18 0 1 2 3 4 5 6 7 8 9 10 11 13 12 14 15 21 21 21 21 20 19 22 23 24 25 26 27',
  ],
];

describe.each(YEARS)('%s', (profile, link, stack, opcodes) => {
  const year = parseIsa(readSource(isa.file), { profile });

  test('has the opcodes of its handout', () => {
    const found = SAMPLES.map((line) => (errors(line, year).length > 0 ? '-' : words(year, line)[0] >>> 27));
    expect(found.join(' ')).toBe(opcodes);
  });

  test('links in its own register', () => {
    const { register } = run(year, 'ldi r1, 4\njal r1\nldi r2, 7\nhalt\njr ra');
    expect([register(`r${link}`), register('r2')]).toEqual([2n, 7n]);
    expect(findRegister(year, 'sp')?.index).toBe(stack);
  });

  test('disassembles instructions as they were written, and any word to the same word', () => {
    const lines = SAMPLES.filter((line) => errors(line, year).length === 0);
    expect(listing(year, words(year, lines.join('\n')))).toEqual(lines);
    const word = fc.tuple(fc.nat(2 ** 32 - 1), fc.constantFrom(0, 15, 19, 23, 27));
    const cleared = word.map(([bits, low]) => ((bits >>> low) << low) >>> 0);
    const property = fc.property(fc.array(cleared, { minLength: 1 }), (given) => {
      expect(words(year, listing(year, given).join('\n'))).toEqual(given);
    });
    fc.assert(property, { seed: 374, numRuns: 60 });
  });
});

describe('variants', () => {
  test.each([
    ['w2025', 0xa0800000],
    ['w2025,link-in-rb', 0xa0c00000],
    ['link-in-rb,w2025', 0xa0c00000],
    ['w2025,link-in-rc', 0xa0840000],
    ['w2026,link-in-both', 0x98e60000],
    ['w2026,link-in-rb,link-in-rc', 0x98e60000],
    ['link-in-rb', 0xa0f80000],
  ])('jal r1 under %s', (profile, word) => {
    expect(words(under(profile), 'jal r1')).toEqual([word]);
    expect(listing(under(profile), [word])).toEqual(['jal r1']);
  });

  test('a jal with empty spare fields still links in the register of the year', () => {
    expect(run(under('w2025,link-in-rb'), 'ldi r1, 2\nword 0xA0800000\nhalt').register('r8')).toBe(2n);
  });

  test('a team can move the link register and single opcodes', () => {
    const text =
      'extends: minisrc\nprofile: w2025,link-in-rb\nconstants: { LINK: 15 }\nopcodes: { jr: 20, jal: 21, halt: 31 }';
    const team = parseIsa(sourceFromText(text, 'team.yaml'));
    expect(words(team, 'jal r1\njr ra\nhalt')).toEqual([0xa8f80000, 0xa7800000, 0xf8000000]);
    expect(run(team, 'ldi r1, 2\njal r1\nhalt').register('r15')).toBe(2n);
  });

  test('2017 is another machine', () => {
    expect(errorsOf(() => under('w2017'))[0]).toContain('unknown profile "w2017"');
  });
});

describe('syntax', () => {
  test.each([
    ['LDI R3, $87', [0x09800087]],
    ['ldi r2, -2(r2)', [0x0917fffe]],
    ['ldi r2, -$2(r2) ; “two” – less', [0x0917fffe]],
    ['ldi r2, -0b10(r2) // less', [0x0917fffe]],
    ['/* a\nb */ brmi r3, 3', [0x91980003]],
    ['ld r1, (r2)\nld r1, 5(r0)', [0x00900000, 0x00800005]],
    ['st (sp), ra\nst $90(r1), r2', [0x17f00000, 0x11080090]],
    ['here: brzr r0, here\nbrzr r0, -1', [0x9007ffff, 0x9007ffff]],
    ['ldi r0, sub1\nsub1: ORG 2\nhalt', [0x08000002, 0, 0xd0000000]],
    ['.org 1\nword 1\norg 0\nword 2', [2, 1]],
    [
      '.mem 1 -1 $A\n&7\n& $10\n.word 4294967295, -2147483648',
      [1, 0xffffffff, 10, 7, 16, 0xffffffff, 0x80000000],
    ],
    ['a: word A\nA: word a', [1, 0]],
  ])('%s', (text, expected) => expect(words(isa, text)).toEqual(expected));

  test('a raw field with its sign bit set is taken with a warning', () => {
    const { warnings, segments } = assemble(isa, 'ldi r0, $7FFFF');
    expect(segments[0].cells).toEqual([0x0807ffffn]);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('reads as -1')]);
  });

  test.each([
    ['ldi r1, 262144', '1:9 262144 is outside -262144..262143'],
    ['ldi r1, -262145', '1:9 -262145 is outside'],
    ['ldi r1, 0x80000', '1:9 524288 is outside'],
    ['word 4294967296', '1:6 4294967296 is outside'],
    ['add r1, r2, r16', '1:13 expected a register'],
    ['st r1, 5', '1:4 expected'],
    ['shra r1, r2, r3', '1:1 unknown instruction "shra"'],
    ['loop: brzr r1, Loop', '1:16 unknown label "Loop"'],
    ['a: nop\na: nop', '2:1 "a" is defined twice'],
    ['nop\norg 0\nnop', '3:1 address 0x0 is filled twice'],
    ['org 511\nnop\nnop', '3:1 this does not fit'],
    ['org 512', '1:5 the last address is 511'],
  ])('refuses %s', (text, error) => expect(errors(text)).toEqual([expect.stringContaining(error)]));

  test('prints data for an undefined opcode or an unused bit', () => {
    expect(listing(isa, [0xd8000000, 0xd0000001, 0x91f80003, 0x0917fffe])).toEqual([
      'word 0xD8000000',
      'word 0xD0000001',
      'word 0x91F80003',
      'ldi r2, -2(r2)',
    ]);
  });
});

describe('execution', () => {
  const operate = (line, a, b) => run(under('w2023'), `ld r1, 4\nld r2, 5\n${line}\nhalt\nword ${a}, ${b}`);

  test.each([
    ['shr', 0x80000001, 31, 1n, 0],
    ['shr', 0x80000001, 32, 0n, 1],
    ['shl', 1, -1, 0n, 1],
    ['shra', 0x80000000, 4, 0xf8000000n, 0],
    ['shra', 0x80000000, 32, 0xffffffffn, 1],
    ['shra', 0x70000000, 1000, 0n, 1],
    ['ror', 0x12345678, 36, 0x81234567n, 1],
    ['rol', 0x12345678, -4, 0x81234567n, 1],
  ])('%s of %i by %i', (name, a, b, result, unportable) => {
    const { register, machine } = operate(`${name} r3, r1, r2`, a, b);
    expect([register('r3'), machine.unportable.size]).toEqual([result, unportable]);
  });

  test.each([
    ['mul', 0x80000000, 0x80000000, 0x40000000n, 0n, true],
    ['mul', -1, 2, 0xffffffffn, 0xfffffffen, true],
    ['div', 7, 2, 1n, 3n, true],
    ['div', -7, 2, 0xffffffffn, 0xfffffffdn, false],
    ['div', 7, -2, 1n, 0xfffffffdn, false],
    ['div', 7, 0, 7n, 0xffffffffn, false],
    ['div', -7, 0, 0xfffffff9n, 0xffffffffn, false],
    ['div', 0x80000000, -1, 0n, 0x80000000n, false],
  ])('%s of %i and %i', (name, a, b, hi, lo, isPortable) => {
    const { register, machine } = operate(`${name} r1, r2`, a, b);
    expect([register('hi'), register('lo'), machine.unportable.size === 0]).toEqual([hi, lo, isPortable]);
  });

  test('jal through the link register falls through, and is unportable', () => {
    const { register, machine } = run(isa, 'ldi r15, 3\njal r15\nldi r1, 1\nhalt');
    expect([register('r1'), machine.unportable.size]).toEqual([1n, 1]);
  });

  test('addresses keep their low 9 bits', () => {
    const data = run(isa, 'ldi r1, 9\nst -1, r1\nld r2, 1023\nhalt');
    expect([data.cell(511), data.register('r2'), data.machine.unportable.size]).toEqual([9n, 9n, 0]);
    const code = run(isa, 'ldi r1, 514\njr r1\njal r2\norg 3\nhalt', { steps: 3 });
    expect([code.register('r15'), code.machine.unportable.size]).toEqual([515n, 1]);
  });

  test('the last input stays, and each output is kept', () => {
    const { machine, register } = run(isa, 'in r1\nout r1\nin r1\nout r1\nin r1\nout r1\nhalt', {
      input: [4n, -1n],
    });
    expect(machine.output).toEqual([4n, 0xffffffffn, 0xffffffffn]);
    expect(register('inport')).toBe(0xffffffffn);
    expect(run(isa, 'ldi r1, 1\nin r1').register('r1')).toBe(0n);
  });

  test.each([
    ['halt\nnop', 'halt', 1],
    ['ldi r1, 1\njr r1', 'jump-to-self', 2],
    ['brzr r0, -1', 'jump-to-self', 1],
    ['nop\norg 5\nhalt', 'end-of-program', 1],
    ['ld r1, 9\nst 2, r1\norg 9\nhalt', 'halt', 3],
    ['word 0xD0000123', 'halt', 1],
    ['word 0x9067FFFF', 'jump-to-self', 1],
  ])('%s ends with %s', (text, ending, steps) => expect(run(isa, text)).toMatchObject({ ending, steps }));

  test.each([27, 28, 29, 30, 31])('opcode %i is a fault, and unportable', (opcode) => {
    const { fault, machine } = run(isa, `word ${opcode * 2 ** 27}`);
    expect([fault, machine.unportable.size]).toEqual(['illegal-instruction', 1]);
  });
});
