import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IMAGE_FORMATS, writeImage } from './images.js';
import { big, imageOf, read, refusal, written } from './testing/images.js';

const SHAPE = big(16, { depth: 4n });
const END = ':00000001FF\n';
const MIF = 'WIDTH=16; DEPTH=8;\nCONTENT BEGIN\n';
const COE = 'memory_initialization_radix=16;\nmemory_initialization_vector=\n';
const PAST = 'word address 0x4 is past the end of the memory, which holds 4 words';
const LIMIT = 'the image is larger than the limit of 1048576 words';

test.each([
  ['', '1:1: the file is empty'],
  [
    '\x01\nv2.0 raw\n1234 5678\n',
    '1:1: expected a word of a Logisim header, but found "\uFFFD". The choices are: v2.0, v3.0, raw, hex, words, bytes, plain, addressed, big-endian, little-endian.',
  ],
  ['1234\n12345\n', '2:1: the hex word "12345" does not fit in 16 bits'],
  ['1234 12xz\n', '1:6: "12xz" has an unknown digit (x or z). Every bit must be 0 or 1.'],
  ['0x1234\n0x1\n', '1:1: expected a hex number, but found "0x1234". Leave out the prefix "0x".'],
  ['1234\n5678\n12g4\n', '3:1: expected a hex number, but found "12g4"'],
  ['1234\n5678\n9abc\n12\x1b4\n', '4:1: expected a hex number, but found "12\uFFFD4"'],
  ['add r1, r2\nhalt\n', '1:5: expected a hex number, but found "r1,"'],
  ['@3 1\n  2\n', `2:3: ${PAST}`],
  ['1234\n/* 5678\n', '2:1: this comment has no "*/"'],
  [
    '1111000011110000\n1111000011110002\n11110000\n',
    '2:1: expected a binary number, but found "1111000011110002"',
  ],
  ['11110000111100001\n', '1:1: the binary word "11110000111100001" does not fit in 16 bits'],
  [
    '1111 000011110000\n1111 00001111000\n',
    '2:1: the fields on this line come to 15 bits, but a word has 16',
  ],

  [`:020000001234B9\n${END}`, '1:14: the checksum is 0xB9, but should be 0xB8'],
  [':020000001234B8\n:02000200AB', '2:1: this record should have 14 hex digits, but has 10'],
  [':020000001234B8\n', '1:16: the end record ":00000001FF" is missing. The file may have been cut short.'],
  [`:0200000012O4B8\n${END}`, '1:12: "O" is not a hex digit'],
  [`020000001234B8\n${END}`, '1:1: expected a record that starts with ":", but found "020000001234B8"'],
  [`:00000006FA\n${END}`, '1:1: there is no record type 06'],
  [`:0100000400FB\n${END}`, '1:1: record type 04 takes 2 bytes, not 1'],
  [`:020008001234B0\n${END}`, `1:1: ${PAST}`],
  [`:020000001234B8\n:02000000ABCD86\n${END}`, '2:1: this record overlaps the one on line 1, and differs'],

  ['WIDTH=8; DEPTH=4; CONTENT BEGIN END;', "1:7: the file has words of 8 bits, but the memory's have 16"],
  ['WIDTH=16;\nCONTENT BEGIN END;', '2:1: DEPTH must be set before "CONTENT"'],
  [
    'WIDHT=16; CONTENT BEGIN',
    '1:1: expected a setting or "CONTENT", but found "WIDHT". Did you mean "WIDTH"?',
  ],
  [`DATA_RADIX=HX;${MIF}`, '1:12: expected a radix, but found "HX". Did you mean "HEX"?'],
  [`${MIF}0 : 1;\n`, '3:7: expected "END", but the file ends'],
  [`${MIF}0 : 1\n1 : 2;`, '4:3: expected ";", but found ":". The entry before this one lacks it.'],
  [`${MIF}[2..1] : 0;`, '3:5: this range ends before it starts'],
  [`${MIF}[0..1] : 1 2 3;`, '3:1: 3 words do not fit in a range of 2'],
  [`${MIF}[0..8] : 0;`, "3:1: word address 0x8 is past the file's DEPTH of 8"],
  [`${MIF}3 : 1 2;`, `3:1: ${PAST}`],
  [`${MIF}END;\n0 : 1;`, '4:1: expected nothing after "END", but found "0"'],
  [`DATA_RADIX=DEC;${MIF}0 : -32769;`, '3:5: the decimal word "-32769" does not fit in 16 bits'],

  [`${COE}1,\n2,`, '4:3: expected ";", but the file ends'],
  ['memory_initialization_radix=8;', '1:29: expected a radix of 2, 10 or 16, but found "8"'],
  ['memory_initialization_vector=1;', '1:1: "memory_initialization_radix" must come before the vector'],
  [
    `${COE}1;\n2;`,
    '4:1: expected nothing after the vector, but found "2". Separate words with commas: the first ";" ends the vector.',
  ],

  ['v2.0 raw\n1 4*0\n', `2:3: ${PAST}`],
  ['v2.0 raw\na*0\n', '2:1: expected a decimal number, but found "a*0"'],
  ['v2.0 raw\n10000\n', '2:1: the hex word "10000" does not fit in 16 bits'],
  ['v3.0 hex wrods\n', '1:10: expected a word of a Logisim header, but found "wrods". Did you mean "words"?'],
  ['v3.0 hex words bytes\n', '1:16: the header cannot say both "words" and "bytes"'],
  ['v3.0 hex\n1\n', '1:1: expected "v2.0 raw", "v3.0 hex words" or "v3.0 hex bytes", but found "v3.0 hex"'],
  ['v3.0 hex bytes plain\n12 345\n', '2:4: the hex digits end in the middle of a byte'],
])('%j is refused', (text, expected) => {
  expect(refusal(text, SHAPE)).toBe(expected);
});

test('raw bytes are located by their number', () => {
  expect(refusal([0, 1, 0x10, 0], big(12))).toBe(
    '1:3: the word 0x1000 at address 0x1 does not fit in 12 bits',
  );
  expect(refusal(Array(9).fill(0), SHAPE)).toBe(`1:9: ${PAST}`);
});

test('a word-addressed record holds whole words', () => {
  const found = refusal(`:03000000010203F7\n${END}`, SHAPE, 'ihex-words');
  expect(found).toBe('1:1: this record holds 3 bytes, but a word takes 2');
});

test('a huge range or repeat is refused even when the depth is unknown', () => {
  expect(refusal('v2.0 raw\n99999999999999*0\n', big(8))).toBe(`2:1: ${LIMIT}`);
  const mif = 'WIDTH=8; DEPTH=99999999999999; CONTENT BEGIN\n[0..FFFFFFFFFF] : 0; END;';
  expect(refusal(mif, big(8))).toBe(`2:1: ${LIMIT}`);
});

describe('writing', () => {
  test('refuses what the memory cannot hold', () => {
    expect(() => written(imageOf({ 4: 1 }), SHAPE, 'mif')).toThrow(PAST);
    expect(() => written(imageOf([0x10000]), SHAPE, 'coe')).toThrow('does not fit in 16 bits');
  });

  test('refuses what the format cannot hold', () => {
    const far = imageOf({ [2 ** 31]: 1 });
    expect(() => written(far, big(16), 'binary')).toThrow('up to address 0x80000000 would pass the limit');
    expect(() => written(far, big(16), 'ihex')).toThrow('cannot hold the byte address 0x100000001');
  });
});

test.each(['ihex', 'ihex-words', 'mif', 'coe'] as const)('no cut-short %s file is read', (format) => {
  const text = written(imageOf([1, 2, 0xabcd]), SHAPE, format);
  const complete = format === 'mif' ? text.lastIndexOf(';') : text.trimEnd().length;
  for (let length = 0; length < complete; length++) {
    expect(refusal(text.slice(0, length), SHAPE, format)).toMatch(/^\d+:\d+: /);
  }
  expect(read(text, SHAPE).words.size).toBe(3);
});

test('a damaged file is read or refused with a place, and never crashes', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.integer({ min: 32, max: 70 }))));
  const property = fc.property(fc.constantFrom(...IMAGE_FORMATS), edits, (format, changes) => {
    const bytes = [...writeImage(imageOf({ 0: 0x1234, 1: 7, 9: 0xffff }), big(16), format)];
    for (const [where, byte] of changes) bytes[where % bytes.length] = byte;
    for (const given of [format, undefined]) {
      expect(refusal(bytes, big(16, { depth: 64n }), given)).toMatch(/^(read as|\d+:\d+: )/);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
