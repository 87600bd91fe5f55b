import { describe, expect, it } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { IMAGE_FORMATS } from '../../images/images.js';
import { builtInIsas, loadIsa } from '../../loading/load.js';
import { wordsOf } from '../../model/program.js';
import { errorsOf } from '../../testing/programs.js';
import { packagePath } from '../../text/paths.js';
import { filledWords, vectorPrograms } from '../testing/vectors.js';
import { disassembly } from '../text/disassembly.js';
import { loadProgram } from './inputs.js';
import { chooseFormat, writeProgram } from './outputs.js';

const ENCODED = builtInIsas().filter((id) => loadIsa(id).isEncoded);

/** Source, its word, its bytes in memory, and its Intel HEX record by byte and by word. */
const ONE_WORD = {
  atlas: ['ldi r1, 0xF7', '11F7', '11f7', ':0200000011F7F6', ':0200000011F7F6'],
  bag: ['addi -2 $s1', 'A8', 'a8', ':01000000A857', ':01000000A857'],
  ece350: ['addi $a0, $zero, 84', '29000054', '29000054', ':04000000290000547F', ':04000000290000547F'],
  mcpc: ['MOV 1 B', '01D1', '01d1', ':0200000001D12C', ':0200000001D12C'],
  minisrc: ['halt', 'D0000000', 'd0000000', ':04000000D00000002C', ':04000000D00000002C'],
  'mips-lite': [
    'addi $t0, $zero, 32767',
    '20087FFF',
    '20087fff',
    ':0400000020087FFF56',
    ':0400000020087FFF56',
  ],
  risc64: [
    'load $r1, -2',
    '000FFFFFFFE01BC1',
    'c11be0ffffff0f00',
    ':08000000C11BE0FFFFFF0F0030',
    ':08000000000FFFFFFFE01BC130',
  ],
  sfs: ['addi %b, 2;', '40800002', '02008040', ':04000000020080403A', ':04000000408000023A'],
};

const written = (program, format) => Buffer.from(writeProgram(program, chooseFormat(program.isa, format)));
const load = (id, contents, file = 'x') => loadProgram([{ file, bytes: Buffer.from(contents) }], loadIsa(id));

describe.each(ENCODED)('images of %s', (id) => {
  it('are the files that the formats define', () => {
    const [source, word, bytes, byByte, byWord] = ONE_WORD[id];
    const whole = assemble(loadIsa(id), source);
    // MCPC's assembler adds a HALT.
    const program = { ...whole, segments: whole.segments.slice(0, 1) };
    const text = (format) => written(program, format).toString();
    const bits = BigInt(`0x${word}`)
      .toString(2)
      .padStart(word.length * 4, '0');
    expect(written(program, 'binary').toString('hex')).toBe(bytes);
    expect(text('readmemh')).toBe(`${word}\n`);
    expect(text('readmemb')).toBe(`${bits}\n`);
    expect(text('ihex')).toBe(`${byByte}\n:00000001FF\n`);
    expect(text('ihex-words')).toBe(`${byWord}\n:00000001FF\n`);
    expect(text('coe')).toBe(`memory_initialization_radix=16;\nmemory_initialization_vector=\n${word};\n`);
    expect(text('logisim')).toBe(`v2.0 raw\n${word.toLowerCase()}\n`);
    const heading = `DEPTH = \\d+;\nWIDTH = ${bits.length};\nADDRESS_RADIX = DEC;\nDATA_RADIX = BIN;`;
    expect(text('mif')).toMatch(new RegExp(`^${heading}\nCONTENT\nBEGIN\n0+ : ${bits};\nEND;\n$`));
  });

  it.each(IMAGE_FORMATS)('read back from %s, which is told by content alone', (format) => {
    for (const program of vectorPrograms(id)) {
      const read = loadProgram([{ file: 'x', bytes: written(program, format) }], program.isa);
      expect(filledWords(read)).toEqual(filledWords(program));
    }
  });

  it.each(['binary', 'readmemh'])('disassemble from %s to source with the same words', (format) => {
    for (const program of vectorPrograms(id)) {
      const read = loadProgram([{ file: 'x', bytes: written(program, format) }], program.isa);
      expect(filledWords(assemble(program.isa, disassembly(read).join('\n')))).toEqual(filledWords(program));
    }
  });
});

describe('telling source from an image', () => {
  it('goes by content, whatever the name', () => {
    expect(wordsOf(load('bag', 'addi -2 $s1', 'program.bin'))).toEqual([0xa8n]);
    expect(wordsOf(load('bag', '10101000\n', 'program.s'))).toEqual([0xa8n]);
  });

  it('does not take bytes for a comment or for blanks', () => {
    expect(wordsOf(load('bag', [0x23, 0xa8]))).toEqual([0x23n, 0xa8n]);
    expect(wordsOf(load('mcpc', [0x3b, 0x0b, 0, 0]))).toEqual([0x3b0bn, 0n]);
    expect(wordsOf(load('bag', [0xa0, 0xa0]))).toEqual([0xa0n, 0xa0n]);
  });

  it.each([
    ['a mistake', 'ad $s1 $s2', '1:1 unknown instruction "ad"'],
    ['hex digits only', 'add a b\n', '1:5 expected a register, found "a"'],
    ['a comment in Chinese', 'ad # 两个寄存器相加', '1:1 unknown instruction "ad"'],
    [
      'an old encoding',
      Buffer.from('halt # \xb0\xa1\xb0\xa1\xb0\xa1\nad', 'latin1'),
      '2:1 unknown instruction "ad"',
    ],
    ['UTF-16', Buffer.from('\uFEFFad\n', 'utf16le'), '1:1 unknown instruction "ad"'],
  ])('gives source with %s the errors of source', (_, contents, error) => {
    expect(errorsOf(() => load('bag', contents, 'a.s'))).toEqual([error]);
  });

  it('gives a damaged image the errors of an image', () => {
    expect(errorsOf(() => load('bag', ':01000000A858\n:00000001FF\n'))).toEqual([
      '1:12 the checksum is 0x58, but should be 0x57',
    ]);
    expect(errorsOf(() => load('bag', 'A8\n1A8\n'))[0]).toMatch(/^2:1 .* does not fit in 8 bits/);
  });

  it.each(['', 'XTOB\x01\0\0\0'])('does not run the damaged object %j as a raw image', (contents) => {
    expect(errorsOf(() => load('atlas', contents, 'a.o'))).toHaveLength(1);
  });

  it('counts Intel HEX in words if only that puts code where a run starts', () => {
    const program = load(packagePath('examples/isas/lc3.yaml'), ':02300000F025B9\n:00000001FF\n');
    expect([...filledWords(program)]).toEqual([[0x3000n, 0xf025n]]);
  });
});

describe('choosing a format', () => {
  it.each([
    ['bag', 'coe', 'a.mif', 'coe'],
    ['bag', undefined, 'a.MIF', 'mif'],
    ['bag', undefined, 'a.mem', 'readmemb'],
    ['bag', undefined, undefined, 'readmemb'],
    ['atlas', undefined, 'a.o', 'object'],
    ['atlas', undefined, 'a.out', 'binary'],
    ['atlas', undefined, 'a.mem', 'readmemh'],
    ['atlas', undefined, undefined, 'readmemh'],
    ['risc64', undefined, 'a.bin', 'executable'],
  ])('for %s, given %s and the file %s, is %s', (id, given, file, name) => {
    expect(chooseFormat(loadIsa(id), given, file).name).toBe(name);
  });
});
