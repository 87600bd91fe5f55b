import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeImage } from '../../images/images.js';
import { imageOf, imageShape, readProgramImage } from '../../images/programs.js';
import { loadIsa } from '../../loading/load.js';
import { errorsOf, problemsOf } from '../../testing/programs.js';
import { sourceFromText } from '../../text/source.js';
import { atlas } from './extension.js';
import { readObject } from './read-object.js';
import { writeObject } from './write-object.js';

const isa = loadIsa('atlas');
const fromHex = (digits) => Buffer.from(digits.replace(/\s/g, ''), 'hex');
/** Statements are written with " / " between them. */
const textOf = (text) => text.replaceAll(' / ', '\n');
const objectOf = (text, chosen = isa) => atlas.formats.object.write([sourceFromText(textOf(text))], chosen);
const link = (...objects) => {
  const files = objects.map((bytes, index) => ({ file: `${index}.o`, bytes }));
  return atlas.link(files, isa);
};
const linkTexts = (...texts) => link(...texts.map((text) => objectOf(text)));
const written = (program, format) => Buffer.from(writeImage(imageOf(program), imageShape(isa), format));
const hexOf = (program) => written(program, 'binary').toString('hex');

// As the public Atlas toolchain writes them.
const CALLER = fromHex(`41544F42 01000000 01000000 01000000 01000000
  05000000 2E74657874 00000000 04000000 12078A00
  03000000 666172 00000000 00 01
  02000000 03000000 666172 00000000 05000000 2E74657874`);
const CALLEE = fromHex(`41544F42 01000000 01000000 01000000 00000000
  05000000 2E74657874 00000000 02000000 032E
  03000000 666172 00000000 01 05000000 2E74657874 01`);

describe('writing objects', () => {
  test('gives the bytes of the public toolchain', () => {
    expect(objectOf('.import far / ldi r2, 7 / bne far')).toEqual(CALLER);
    expect(objectOf('.export far / far: mov r3, r2')).toEqual(CALLEE);
  });

  test('sorts sections, lists definitions before imports, and relocates labels but no constants', () => {
    const text = '.import u / .global K / nop / x: br x / K: .imm 9 / ldi r1, K / .data / d: peek r1, u';
    const { sections, symbols, relocations } = readObject(objectOf(text), 'a.o');
    expect(sections.map(({ name, bytes }) => `${name} ${bytes.toString('hex')}`)).toEqual([
      '.data b900',
      '.text 000088021109',
    ]);
    expect(symbols).toMatchObject([
      { name: 'x', value: 2, section: '.text', isGlobal: false },
      { name: 'K', value: 9, section: '.abs', isGlobal: true },
      { name: 'd', value: 0, section: '.data', isGlobal: false },
      { name: 'u', value: 0, section: undefined, isGlobal: true },
    ]);
    expect(relocations).toMatchObject([
      { section: '.text', offset: 2, symbol: 'x', addend: 0 },
      { section: '.data', offset: 0, symbol: 'u', addend: 0 },
    ]);
  });

  test('refuses a label that no relocation can describe', () => {
    expect(errorsOf(() => objectOf('x: .word x'))).toEqual(['1:4 an object cannot use the label "x" here']);
  });
});

describe('reading objects', () => {
  test.each([
    [0, 0x42, /^1:1 .*magic.*offset 0/],
    [4, 2, /^1:5 the version is 2/],
    [23, 0xff, /^1:25 the object is truncated/],
    [24, 0xff, /^1:21 a section's name is not valid UTF-8/],
    [52, 2, /^1:53 a symbol's section flag is 2/],
    [53, 2, /^1:54 a symbol's binding is 2/],
    [54, 3, /^1:55 a relocation at 3 is outside/],
    [77, 0x75, /^1:55 .* missing section ".texu"/],
    [16, 0, /^1:55 24 bytes follow/],
  ])('refuses byte %i set to %i', (offset, value, message) => {
    expect(errorsOf(() => link(CALLER.with(offset, value), CALLEE))).toEqual([
      expect.stringMatching(message),
    ]);
  });

  test('refuses every truncation', () => {
    for (let length = 0; length < CALLER.length; length++) {
      const errors = errorsOf(() => link(CALLER.subarray(0, length)));
      expect(errors).toEqual([expect.stringMatching(/truncated.*at byte offset \d+/)]);
    }
  });

  test('any damage is linked, or refused with a place', () => {
    const property = fc.property(fc.nat(CALLER.length - 1), fc.nat(255), (offset, value) =>
      problemsOf(() => link(CALLER.with(offset, value), CALLEE)).every(({ location }) => location),
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test('an object can stand for an image', () => {
    expect(hexOf(readProgramImage(isa, CALLEE, 'callee'))).toBe('032e');
  });
});

describe('linking', () => {
  test('puts .text first, then sections in byte order, each in the order of the files', () => {
    const program = linkTexts(
      '.data / .byte 4 / .section Z / .byte 3 / .text / .byte 1',
      '.data / x: .byte 5 / .text / ldi r2, x',
    );
    expect([hexOf(program), program.end]).toEqual(['011205030405', 3n]);
  });

  test('tells sources from objects by their content', () => {
    const files = [
      { file: 'a', bytes: CALLER },
      { file: 'b', bytes: Buffer.from('ATOB: nop\n.export far\nfar: halt') },
    ];
    const program = atlas.link(files, isa);
    expect(hexOf(program)).toBe('12078a060000c200');
    expect(program.lines.map(({ address, location }) => [address, location.line])).toEqual([
      [4n, 1],
      [6n, 3],
    ]);
  });

  test('a file finds its own name before a global, and constants keep their value', () => {
    const texts = ['.export x / .import K / x: ldi r1, K', '.export K / K: .imm 9 / x: br x', 'x: br x'];
    expect(hexOf(linkTexts(...texts))).toBe('110988028804');
  });

  test('fixed-labels leaves a label of the same file at its offset', () => {
    const fixed = loadIsa('atlas', { profile: 'fixed-labels' });
    const object = objectOf('.import far / nop / x: br x / br far', fixed);
    expect(hexOf(link(CALLEE, CALLER, object))).toBe('032e12078a00000088028800');
  });

  test.each([
    [['.export x / x: nop', '.export x / x: nop'], /duplicate symbol "x"/],
    [['.export K / K: .imm 1', '.export K / K: .imm 1'], /duplicate symbol "K"/],
    [['.import x / br x', 'x: nop'], /unresolved symbol "x"/],
    [['.import K / ldi r1, K', '.export K / K: .imm 256'], /"K" comes to 0x100/],
    [[`.ascii "${'a'.repeat(256)}"`, 'x: br x'], /"x" comes to 0x100/],
    [[`.ascii "${'a'.repeat(65535)}"`, 'nop'], /does not fit/],
  ])('refuses case %#', (texts, message) => {
    expect(errorsOf(() => linkTexts(...texts))).toEqual([expect.stringMatching(message)]);
  });

  test('adds a signed addend', () => {
    const withAddend = (addend) => {
      const object = readObject(CALLER, 'a.o');
      object.relocations[0].addend = addend;
      return link(writeObject(object), CALLEE);
    };
    expect([hexOf(withAddend(-4)), hexOf(withAddend(251))]).toEqual(['12078a00032e', '12078aff032e']);
    expect(errorsOf(() => withAddend(-5))).toEqual([expect.stringMatching(/outside 0..255/)]);
  });
});

describe('Intel HEX', () => {
  test.each([
    [() => link(CALLER, CALLEE), ':0600000012078A04032E22\n'],
    [() => linkTexts(''), ''],
    [
      () => linkTexts(`.ascii "${'\\0'.repeat(16)}" / .byte 0xAB`),
      `:10000000${'00'.repeat(16)}F0\n:01001000AB44\n`,
    ],
  ])('is written byte for byte, case %#', (program, records) => {
    expect(written(program(), 'ihex').toString()).toBe(`${records}:00000001FF\n`);
  });

  test('is read by byte, with gaps as zeros, up to its end record', () => {
    const text = ':020000001110DD\r\n\r\n:020005000102F6\r\n:00000001FF\r\nmore';
    expect(hexOf(readProgramImage(isa, Buffer.from(text), 'a.hex'))).toBe('11100000000102');
  });

  test('is still read by word where its records follow one another only so', () => {
    const bytes = written(link(CALLER, CALLEE), 'ihex-words');
    expect(hexOf(readProgramImage(isa, bytes, 'a.hex'))).toBe('12078a04032e');
  });
});
