import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expectOnlyLocatedErrors } from '../testing/damaged-text.js';
import { folderWith } from '../testing/files.js';
import { errorsOf, run, words } from '../testing/programs.js';
import { packagePath } from '../text/paths.js';
import { readSource, sourceFromText } from '../text/source.js';
import { builtInIsas, loadIsa, parseIsa } from './load.js';

const TINY = `registers:
  R: { width: 8, count: 4 }
memories:
  M: { size: 256, width: 8 }
formats:
  I: { opcode: 7:6, rd: 5:4, n: 3:0 }
operands:
  rd: { register: R }
  n: { signed: true }
instructions:
  - syntax: add {rd}, {n}
    encoding: { format: I, opcode: 1 }
    behaviour: R[rd] = R[rd] + n
`;

const isaOf = (text, options) => parseIsa(sourceFromText(text, 'cpu.yaml'), options);
const withBehaviour = (text) => TINY.replace('R[rd] = R[rd] + n', JSON.stringify(text));

describe('a description', () => {
  it.each(builtInIsas())('of %s satisfies the schema under each profile', (id) => {
    const source = readSource(packagePath('specs', `${id}.yaml`));
    for (const profile of [undefined, ...loadIsa(id).profiles.keys()]) {
      expect(parseIsa(source, { profile }).instructions.length).toBeGreaterThan(0);
    }
  });

  it('needs little to give an assembler and an emulator', () => {
    const isa = isaOf(TINY);
    expect(words(isa, 'add r2, -1')).toEqual([0b01_10_1111]);
    expect(run(isa, 'add r2, -1\nadd r2, -8').register('r2')).toBe(0xf7n);
  });

  it.each([
    ['n: 3:0', 'n: 2:0', '6:3 format I does not account for bits 3'],
    ['n: 3:0', 'n: 4:0', '6:33 two fields share bits 4'],
    ['opcode: 1 }', 'opcode: 4 }', '12:36 4 does not fit in the 2 bits of opcode'],
    [', opcode: 1 }', ' }', '12:15 nothing accounts for the field "opcode"'],
    ['format: I,', 'format: J,', '12:25 unknown format "J"'],
    ['{rd}, {n}', '{rd}, {m}', '11:23 unknown operand "m"'],
    ['register: R', 'register: Q', '8:19 unknown register file "Q"'],
    ['R[rd] + n', 'R[rs] + n', '13:26 unknown name "rs"'],
    ['formats:', 'imageFormat: redmemh\nformats:', '5:14 unknown image format "redmemh"'],
    ['width: 8, count', 'widht: 8, count', '2:8 unknown key "widht"'],
    ['width: 8, count', 'width: 65, count', '2:15 expected a number from 1 to 64, found 65'],
  ])('with %j as %j is refused', (good, bad, error) => {
    expect(errorsOf(() => isaOf(TINY.replace(good, bad)))).toEqual([error]);
  });

  it('is refused when two encodings overlap', () => {
    const second =
      "  - { syntax: 'clr {rd}', encoding: { format: I, opcode: 1, n: 0 }, behaviour: 'R[rd] = 0' }";
    expect(errorsOf(() => isaOf(TINY + second))).toEqual([
      '14:37 the encodings of clr and add overlap: both match 0x40',
    ]);
  });

  it('is refused when a pseudo-instruction names no instruction', () => {
    const pseudo = "pseudo: [{ syntax: 'inc {rd}', expand: 'ad {rd}, 1' }]";
    expect(errorsOf(() => isaOf(TINY + pseudo))).toEqual([
      expect.stringContaining('unknown instruction "ad"'),
    ]);
  });

  it('cannot make the assembler expand for ever', () => {
    const isa = isaOf(`${TINY}pseudo: [{ syntax: again, expand: [again, again] }]`);
    expect(errorsOf(() => words(isa, 'again'))).toEqual([expect.stringContaining('nested more than')]);
  });

  it('throws nothing but located errors when damaged', () => {
    const bag = readFileSync(packagePath('specs', 'bag.yaml'), 'utf8');
    expectOnlyLocatedErrors([TINY, bag], isaOf, 400);
  });
});

describe('behaviour from a stranger', () => {
  it.each([
    ['process.exit(1)', 'is not allowed'],
    ['R[rd] = globalThis', 'unknown name "globalThis"'],
    ["require('fs')", 'unknown function "require"'],
    ['R[rd] = R.constructor', 'has no register "constructor"'],
    ['R[rd] = toString()', 'unknown function "toString"'],
    ['R[rd] = (() => 1)()', 'is not allowed'],
    ['R[rd] = this', 'is not allowed'],
    [`R[rd] = ${'('.repeat(5000)}`, 'nested more than'],
    ['while (1) {}', 'is not allowed'],
    ['for (;;) {}', 'is not allowed'],
    ['for (const i of range(n)) R[0] = i', 'expected a constant'],
    ['for (const i of range(256)) for (const j of range(256)) R[0] = i', 'could take more than'],
  ])('is refused with its line: case %#', (text, message) => {
    const [error, ...others] = errorsOf(() => isaOf(withBehaviour(text)));
    expect([error.slice(0, 3), others]).toEqual(['13:', []]);
    expect(error).toContain(message);
  });

  it('cannot recurse, through functions or through a register', () => {
    expect(errorsOf(() => isaOf(`${TINY}functions: { f(): g(), g(): f() }`))).toEqual([
      expect.stringMatching(/^14:.*leads back to itself/),
    ]);
    const hooked = TINY.replace('count: 4', "count: 4, special: { r1: { read: 'R[stored]' } }");
    expect(errorsOf(() => isaOf(hooked))).toEqual([expect.stringMatching(/^2:.*leads back to itself/)]);
  });
});

describe('extends', () => {
  it('changes opcodes, and adds and removes instructions', () => {
    const isa = isaOf(`extends: ece350
opcodes: { addi: 0b11111, sub: { aluop: 9 } }
instructions:
  - { name: bex, remove: true }
  - syntax: xor {rd}, {rs}, {rt}
    encoding: { format: R, opcode: 0, aluop: 8, shamt: unused }
    behaviour: R[rd] = R[rs] ^ R[rt]
`);
    expect(words(isa, 'addi $1, $0, 5\nsub $0, $0, $0')).toEqual([0xf8400005, 0x24]);
    expect(run(isa, 'addi $1, $0, 5\naddi $2, $0, 3\nxor $3, $1, $2').register('r3')).toBe(6n);
    expect(errorsOf(() => words(isa, 'bex 0'))).toEqual(['1:1 unknown instruction "bex"']);
  });

  it('has the last word over a profile of its base, and finds the base beside itself', () => {
    const folder = folderWith({
      'isa/base.yaml': `${TINY}profiles: { wide: { opcodes: { add: 2 }, registers: { R: { width: 16 } } } }`,
      'isa/team.yaml': 'extends: base.yaml\nopcodes: { add: 3 }',
    });
    const isa = loadIsa(join(folder, 'isa/team.yaml'), { profile: 'wide' });
    expect(words(isa, 'add r0, 0')).toEqual([0xc0]);
    expect(run(isa, 'add r0, -1').register('r0')).toBe(0xffffn);
  });

  it('refuses a circle, and a change to an instruction that is not there', () => {
    const folder = folderWith({ 'a.yaml': 'extends: b.yaml', 'b.yaml': 'extends: a.yaml' });
    expect(errorsOf(() => loadIsa(join(folder, 'a.yaml')))).toEqual(['1:10 this description extends itself']);
    expect(errorsOf(() => isaOf('extends: bag\nopcodes: { mul: 1 }'))).toEqual([
      '2:12 unknown instruction "mul"',
    ]);
  });
});
