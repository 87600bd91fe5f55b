import { describe, expect, it } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { readProgramImage } from '../../images/programs.js';
import { builtInIsas, loadIsa } from '../../loading/load.js';
import { packagePath } from '../../text/paths.js';
import { sourceFromText } from '../../text/source.js';
import { referenceCard } from './card.js';
import { disassembly } from './disassembly.js';
import { listing } from './listing.js';

const rv32i = loadIsa(packagePath('examples/isas/rv32i.yaml'));
const squeezed = (lines) => lines.map((line) => line.trim().replace(/ +/g, ' '));
const disassembled = (isa, text) => squeezed(disassembly(readProgramImage(isa, Buffer.from(text), 'x')));

describe('a listing', () => {
  it('shows every line, what a pseudo-instruction became, and the symbols', () => {
    const source = sourceFromText(
      '# start\ntop: li a0, 2048\nj top\n.data\n.byte 1, 2, 3, 4, 5\n.space 900\n',
    );
    expect(listing(assemble(rv32i, source), [source])).toEqual([
      '                    1  # start',
      '                    2  top: li a0, 2048',
      '00000000  00001537       + lui a0, 1',
      '00000004  80050513       + addi a0, a0, -2048',
      '00000008  FF9FF06F  3  j top',
      '                    4  .data',
      '00002000  04030201  5  .byte 1, 2, 3, 4, 5',
      '00002004  05',
      '00002005  00000000  6  .space 900',
      '',
      'Symbols',
      '  top  0x0',
    ]);
  });
});

describe('a disassembly', () => {
  it('crosses a gap with the origin directive, also one that was filled with zeros', () => {
    expect(disassembled(rv32i, '00000013\n@40\n00000073\n')).toEqual([
      'nop # 00000000: 00000013',
      '.org 0x100',
      'ecall # 00000100: 00000073',
    ]);
    const filled = disassembled(rv32i, `00000013\n${'00000000\n'.repeat(63)}00000073\n`);
    expect(filled.slice(2)).toEqual(['.org 0x100', 'ecall # 00000100: 00000073']);
  });

  it('fills a gap where there is no such directive', () => {
    expect(disassembled(loadIsa('bag'), 'A8\n@2\nA8\n').map((line) => line.split(' //')[0])).toEqual([
      'addi -2 $s1',
      'halt',
      'addi -2 $s1',
    ]);
  });

  it('leaves out padding', () => {
    expect(disassembled(loadIsa('bag'), `A8\n${'00\n'.repeat(255)}`)).toEqual(['addi -2 $s1 // 00: A8']);
  });

  it('keeps the place where a run starts', () => {
    const isa = loadIsa('risc64');
    const text = disassembly(assemble(isa, 'load $r1, 1\nmain: load $r1, 2\n')).join('\n');
    expect(assemble(isa, text).entry).toBe(8n);
  });
});

describe('a reference card', () => {
  const rowsOf = (isa, title) => referenceCard(isa).find((part) => part.title === title).rows;

  it('gives split fields, ranges, and encoding beside behaviour', () => {
    expect(rowsOf(rv32i, 'Formats')).toContainEqual([
      'J',
      '32 bits',
      'offset[31,19:12,20,30:21] rd[11:7] opcode[6:0]',
    ]);
    expect(rowsOf(rv32i, 'Operands')).toContainEqual([
      '{offset}',
      'a label, at an offset from -4096 to 4094 in steps of 2',
    ]);
    expect(rowsOf(rv32i, 'Registers')).toContainEqual(['X[0]', 'zero x0', '32 bits', 'always 0']);
    expect(rowsOf(rv32i, 'Instructions')[0]).toEqual([
      'lui {rd}, {upper}',
      'U opcode=0110111',
      'X[rd] = upper << 12',
    ]);
  });

  it('says where only a label is taken', () => {
    expect(rowsOf(loadIsa('risc64'), 'Operands')).toContainEqual([
      '{label}',
      expect.stringMatching(/^a label/),
    ]);
  });

  it.each(builtInIsas())('of %s has the behaviour of every instruction', (id) => {
    const isa = loadIsa(id);
    const shown = rowsOf(isa, 'Instructions').map((row) => row.at(-1));
    expect(shown).toEqual(
      expect.arrayContaining(isa.instructions.flatMap((each) => each.behaviourText.split('\n'))),
    );
  });
});
