import { describe, expect, test } from 'vitest';
import { printInstruction } from '../../disassembler/disassemble.js';
import { parseIsa } from '../../loading/load.js';
import { packagePath } from '../../text/paths.js';
import { readSource } from '../../text/source.js';
import { BASIC, CORE, LATER } from './levels.js';
import { build, execute, urcl } from './testing/programs.js';

describe('the description', () => {
  test.each([undefined, 'strict', 'basic', 'core'])('satisfies the schema under %s', (profile) => {
    const isa = parseIsa(readSource(packagePath('specs', 'urcl.yaml')), { profile });
    const names = isa.instructions.map(({ name }) => name.toUpperCase());
    expect([CORE.size, BASIC.size, names.length - LATER.size]).toEqual([7, 40, 40 + 17 + 2]);
    expect(names).toEqual(expect.arrayContaining([...BASIC, ...LATER]));
  });

  test('prints instructions that read back the same', () => {
    const text =
      'BITS 16 ; add $1 sp -1 ; BRZ +300 pc ; OUT %colour 7 ; IN PC %7SEG ; OUT R2 R0 ; JMP -9 ; RET';
    const { isa, instructions } = build(text);
    const printed = [...instructions].map(([address, decoded]) => printInstruction(isa, decoded, address));
    expect(printed).toEqual([
      'ADD R1 SP 0xFFFF',
      'BRZ 0x12D PC',
      'OUT %COLOR 7',
      'IN PC %64',
      'OUT R2 R0',
      'JMP 0xFFFFFFFF',
      'RET',
    ]);
    expect(build(['BITS 16', ...printed].join('\n')).instructions).toEqual(instructions);
  });

  test('prints a program that assembles to the same', () => {
    const program = build(
      "@define n -2 ; .a ; IMM R1 n ; .d DW ['x' .a M1] ; .e DW [] ; BNZ -1 R1 ; JMP -7 ; .z",
    );
    const again = build(urcl().extension.print(program));
    for (const part of ['instructions', 'symbols', 'end']) expect(again[part]).toEqual(program[part]);
    expect(again.segments.flatMap(({ cells }) => cells)).toEqual([120n, 0n, 4n]);
  });
});

describe('results, worked by hand', () => {
  test.each([
    [1, 'ADD R1 1 1', 0n],
    [1, 'SRS R1 1', 1n],
    [1, 'SETE R1 0 0', 1n],
    [1, 'SDIV R1 1 1', 1n],
    [5, 'NOT R1 1', 30n],
    [5, 'BSS R1 16 4', 31n],
    [5, 'BSS R1 15 5', 0n],
    [7, 'IMM R1 300', 44n],
    [8, 'IMM R1 300', 44n],
    [8, 'DIV R1 300 257', 44n],
    [8, 'SDIV R1 128 255', 128n],
    [8, 'SDIV R1 7 -2', 253n],
    [8, 'ABS R1 128', 128n],
    [8, 'UMLT R1 255 255', 254n],
    [8, 'SUMLT R1 -128 127', 0xc0n],
    [8, 'SETC R1 255 0', 0n],
    [8, 'SETNC R1 255 1', 0n],
    [8, 'SSETLE R1 -1 -1', 255n],
    [8, 'SSETG R1 -1 -1', 0n],
    [32, 'BSL R1 1 32', 0n],
    [32, 'BSR R1 @MAX 33', 0n],
    [33, 'INC R1 0xFFFFFFFF', 1n << 32n],
    [64, 'BSL R1 1 63', 1n << 63n],
    [64, 'BSL R1 1 @MAX', 0n],
    [64, 'BSS R1 @MSB @MAX', 2n ** 64n - 1n],
    [64, 'UMLT R1 @MAX @MAX', 2n ** 64n - 2n],
    [64, 'SUMLT R1 @MSB @MSB', 1n << 62n],
  ])('at %i bits, %s', (bits, text, value) => {
    expect(execute(`BITS ${bits} ; MINREG 1 ; MINHEAP 0 ; MINSTACK 0 ; ${text}`).register('r1')).toBe(value);
  });

  test.each([
    ['SBRL', [true, false, false]],
    ['SBLE', [true, true, false]],
    ['SBRG', [false, false, true]],
    ['SBGE', [false, true, true]],
  ])('%s compares -1, 0 and 1 with 0', (branch, taken) => {
    const isTaken = (value) => execute(`${branch} +2 ${value} R0 ; IMM R1 1`).register('r1') === 0n;
    expect([-1, 0, 1].map(isTaken)).toEqual(taken);
  });
});

describe('state', () => {
  test.each([
    ['NOP', { sp: 24n }],
    ['PSH SP ; POP R1', { r1: 24n, sp: 24n }],
    ['PSH 9 ; POP SP', { sp: 9n }],
    ['PSH 9 ; POP R0', { r0: 0n, sp: 24n }],
    ['PSH 3 ; POP PC ; IMM R1 1 ; MOV R2 PC', { r1: 0n, r2: 3n }],
    ['ADD PC PC 2 ; IMM R1 1 ; IMM R2 1', { r1: 0n, r2: 1n }],
    ['MINHEAP 2 ; MINSTACK 1 ; CAL SP ; NOP ; IMM R1 1 ; POP R2', { r1: 0n, r2: 1n }],
    [
      'MINHEAP 200 ; MINSTACK 200 ; MOV R1 SP ; PSH 7 ; MOV R2 SP ; POP R3',
      { r1: 0n, r2: 255n, r3: 7n, sp: 0n },
    ],
    ['DW 5 ; STR 0 6 ; DW 7 ; LOD R1 0 ; IMM R2 M0 ; MOV R3 PC', { r1: 6n, r2: 2n, r3: 3n, sp: 26n }],
    ['LSTR 255 3 9 ; LOD R1 2', { r1: 9n }],
    ['RUN RAM ; IMM R1 1 ; LOD R1 0', { r1: 0n, sp: 26n }],
    ['BITS 64 ; MINREG 0x10000000000000000 ; MINHEAP @MAX ; PSH 4 ; LOD R5000 @MAX', { r5000: 4n }],
    ['BITS 32 ; MINREG 4000000000 ; MINHEAP 4000000000 ; STR M3999999999 8 ; LOD R1 3999999999', { r1: 8n }],
    [`JMP .far ; ${'HLT ; '.repeat(299)}.far ; MOV R1 PC ; IMM R2 .far`, { r1: 44n, r2: 44n }],
  ])('case %#', (text, registers) => {
    const { fault, register } = execute(text);
    expect(fault).toBeUndefined();
    expect(Object.fromEntries(Object.keys(registers).map((name) => [name, register(name)]))).toEqual(
      registers,
    );
  });
});

describe('how a run ends', () => {
  test.each([
    ['', 'end-of-program'],
    ['JMP .end ; HLT ; .end', 'end-of-program'],
    ['RUN RAM ; JMP .end ; DW 1 ; .end', 'end-of-program'],
    ['BRZ +0 R0', 'jump-to-self'],
    ['JMP PC', 'jump-to-self'],
    ['MOV PC PC', 'jump-to-self'],
    ['BNZ +0 R0', 'end-of-program'],
    ['PSH 3 ; PSH 2 ; RET ; HLT', 'halt'],
    ['CAL +0', 'stack-overflow'],
    ['RET', 'stack-underflow'],
    ['MINHEAP 256 ; PSH 1', 'stack-overflow'],
    ['MINHEAP 250 ; POP R1', 'stack-underflow'],
    ['DW 1 2 3 ; MINHEAP 0 ; MINSTACK 1 ; PSH 1 ; PSH 1', 'stack-overflow'],
    ['JMP 2', 'non-instruction-execution'],
    ['JMP -1', 'non-instruction-execution'],
    ['JMP 256', 'non-instruction-execution'],
    ['BITS 64 ; JMP 0x10000000000000001', 'non-instruction-execution'],
    ['RUN RAM ; STR +1 0 ; HLT', 'non-instruction-execution'],
    ['RUN RAM ; .a NOP ; STR .a 0 ; JMP .a', 'non-instruction-execution'],
    ['MINHEAP 0 ; MINSTACK 0 ; LOD R1 0', 'invalid-ram-location'],
    ['STR 24 1', 'invalid-ram-location'],
    ['CPY 0 24', 'invalid-ram-location'],
    ['LOD R0 24', 'invalid-ram-location'],
    ['DIV R0 1 0', 'division-by-zero'],
    ['MOD R1 1 R0', 'division-by-zero'],
    ['SDIV R1 1 256', 'division-by-zero'],
  ])('%s: %s', (text, end) => {
    const { ending, fault } = execute(text, { steps: 100 });
    expect(fault ?? ending).toBe(end);
  });

  test('a faulting instruction changes nothing', () => {
    const { fault, register, machine } = execute('OUT %NUMB 1 ; IMM SP 100 ; CAL 0');
    expect([fault, register('sp'), machine.pc, machine.output]).toEqual([
      'invalid-ram-location',
      100n,
      2n,
      '1',
    ]);
  });

  test('division by zero is unportable', () => {
    expect([...execute('DIV R1 1 0').machine.unportable]).toEqual(['division by zero']);
  });
});
