import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '../assembler/assemble.js';
import { builtInIsas, loadIsa } from '../loading/load.js';
import { splitValue } from '../model/cells.js';
import { wordsOf } from '../model/program.js';
import { allOnes } from '../text/numbers.js';
import { disassemble } from './disassemble.js';

function texts(id, words) {
  return disassemble(loadIsa(id), words.map(BigInt)).map(({ text }) => text);
}

describe('disassemble', () => {
  it('prints instructions as the courses write them', () => {
    expect(texts('ece350', [0, 0x2881ffb3, 0x3a51fffd, 0x1041fffd])).toEqual([
      'nop',
      'addi $r2, $r0, -77',
      'sw $r9, -3($r8)',
      'bne $r1, $r0, -3',
    ]);
    expect(texts('mips-lite', [0, 0x1d00fffe])).toEqual(['nop', 'bgt $t0, $zero, 0']);
    expect(texts('bag', [0x14, 0xb3, 0xd9, 0])).toEqual(['add $s2 $s1', 'jr $ra', 'beq -7', 'halt']);
  });

  it('gives data for undefined words, and for those with unused bits set', () => {
    expect(texts('mips-lite', [0x2416003c, 0x000007c0])).toEqual(['.word 0x2416003C', '.word 0x000007C0']);
    expect(texts('bag', [0x01, 0xb0])).toEqual(['.byte 0x01', '.byte 0xB0']);
  });
});

/** Any word, and words of each instruction with any operands, since most random words are no instruction. */
function anyWord(isa) {
  const bits = fc.bigInt(0n, allOnes(isa.wordWidth));
  const encodings = isa.instructions.map(({ encoding }) => encoding);
  const shaped = fc
    .tuple(fc.constantFrom(...isa.instructions), bits)
    .map(([{ encoding, operands }, random]) => {
      const slices = operands.flatMap(({ field }) => field.slices);
      const free = slices.reduce((mask, { low, width }) => mask | (allOnes(width) << BigInt(low)), 0n);
      return (encoding.match | encoding.filler | (random & free)) & allOnes(isa.wordWidth);
    });
  return fc.oneof(
    bits,
    shaped,
    fc.constantFrom(...encodings.map(({ match }) => match & allOnes(isa.wordWidth))),
  );
}

describe.each(builtInIsas().filter((id) => loadIsa(id).isEncoded))('%s', (id) => {
  it('gives the same words after disassembling and assembling', () => {
    const isa = loadIsa(id);
    const { width, byteOrder } = isa.code;
    const printed = new Set();
    const roundTrip = (words) => {
      // A last word of 0 keeps an assembler that closes a program with a halt from adding one.
      const all = [...words, 0n];
      const cells = all.flatMap((word) => splitValue(word, isa.wordWidth / width, width, byteOrder));
      const lines = disassemble(isa, cells).map(({ text }) => text);
      for (const line of lines) printed.add(line.split(' ')[0]);
      expect(wordsOf(assemble(isa, lines.join('\n')))).toEqual(all);
    };
    fc.assert(fc.property(fc.array(anyWord(isa), { minLength: 1 }), roundTrip), { seed: 1, numRuns: 200 });
    // Data lines alone would satisfy the round trip.
    expect(printed.size).toBeGreaterThan(isa.instructions.length / 2);
  });
});
