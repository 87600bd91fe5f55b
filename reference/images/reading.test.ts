import { describe, expect, test } from 'vitest';
import { big, imageOf, little, read } from './testing/images.js';

const END = ':00000001FF\n';

describe('raw binary', () => {
  test('follows the byte order', () => {
    expect(read([0x12, 0x34, 0x00, 0x01], big(16))).toEqual({ ...imageOf([0x1234, 1]), format: 'binary' });
    expect(read([0x12, 0x34, 0x00, 0x01], little(16)).words).toEqual(imageOf([0x3412, 0x100]).words);
  });

  test('gives a 12-bit word two bytes', () => {
    expect(read([0x0a, 0xbc, 0x01, 0x23], big(12)).words).toEqual(imageOf([0xabc, 0x123]).words);
  });

  test('may end inside a word', () => {
    expect(read([1, 2, 3], big(16))).toEqual({ ...imageOf([0x102, 0x300]), byteLength: 3, format: 'binary' });
  });
});

describe('readmemh', () => {
  test.each([
    ['short words, several a line', 'dead 1\tBEEF\n0\n', [0xdead, 1, 0xbeef, 0]],
    ['comments and underscores', '// top\n12_34 /* a\n@9 */ 5678// b /*\n9abc', [0x1234, 0x5678, 0x9abc]],
    ['addresses, of which the later wins', '@1f aa bb\n@0 c\n@20 d\n', { 0: 0xc, 31: 0xaa, 32: 0xd }],
    ['spare leading zeros', '00001234\n00000000\n00000001\n', [0x1234, 0, 1]],
  ])('%s', (_, text, words) => {
    expect(read(text, big(16))).toEqual({ ...imageOf(words), format: 'readmemh' });
  });
});

describe('readmemb', () => {
  test.each([
    ['missing leading zeros', '10100000\n101\n0\n', [0xa0, 5, 0]],
    ['a hex address', '@10\n0000_0011\n', { 16: 3 }],
    ['two words a line', '00000001 00000010\n00000011 00000100\n', [1, 2, 3, 4]],
    ['spaces between fields', '101 0 01 00 // addi\n@4 110 11001\n00000001\n', { 0: 0xa4, 4: 0xd9, 5: 1 }],
  ])('%s', (_, text, words) => {
    expect(read(text, big(8))).toEqual({ ...imageOf(words), format: 'readmemb' });
  });

  test('words in groups of eight bits are not hex words', () => {
    const text = '00100000 00001000 00000000 00000111\n10101110 00001000 00000000 00000000\n';
    expect(read(text, big(32)).words).toEqual(imageOf([0x20080007, 0xae080000]).words);
  });
});

describe('Intel HEX', () => {
  test.each([
    ['consecutive records', ':020000001234B8\n\n:02000200abcd84\n', [0x1234, 0xabcd]],
    ['a word split over two records', ':0100000012ED\n:0100010034CA\n', [0x1234]],
    ['a segment base', ':020000020010EC\n:020000001234B8\n', { 128: 0x1234 }],
    ['upper address bits', ':020000040001F9\n:020000001234B8\n', { 32768: 0x1234 }],
    ['a start address', ':0400000500000000F7\n:020000001234B8\n', [0x1234]],
    ['a record given twice', ':020000001234B8\n:020000001234B8\n', [0x1234]],
    ['no data', '', []],
  ])('by byte: %s', (_, text, words) => {
    expect(read(`${text}${END}not read\n`, big(16))).toEqual({ ...imageOf(words), format: 'ihex' });
  });

  test('by byte, ending inside a little-endian word', () => {
    const image = read(`:03000000010203F7\n${END}`, little(16));
    expect(image).toEqual({ ...imageOf([0x201, 3]), byteLength: 3, format: 'ihex' });
  });

  test.each([
    ['a word a record', ':02000000ABCD86\n:020001001234B7\n', [0xabcd, 0x1234]],
    ['two words a record', ':0400000000010002F9\n:0400020000030004F3\n', [1, 2, 3, 4]],
    ['one record at an odd address', ':020001001234B7\n', { 1: 0x1234 }],
  ])('by word, high byte first: %s', (_, text, words) => {
    expect(read(text + END, little(16))).toEqual({ ...imageOf(words), format: 'ihex-words' });
  });
});

describe('mif', () => {
  test('has four kinds of entry, of which the later wins', () => {
    const text = `-- 50% done
      % two
        lines -- %
      depth=16; Width = 8;
      CONTENT BEGIN
      [0..5] : FF;
      1 : 1 2; -- consecutive
      [A .. E] : 3 4;
      F:e;
      END;`;
    const words = { 0: 255, 1: 1, 2: 2, 3: 255, 4: 255, 5: 255, 10: 3, 11: 4, 12: 3, 13: 4, 14: 3, 15: 14 };
    expect(read(text, big(8))).toEqual({ ...imageOf(words), format: 'mif' });
  });

  test.each([
    ['BIN', '11', { 3: 3 }],
    ['OCT', '11', { 9: 9 }],
    ['UNS', '255', { 11: 255 }],
    ['DEC', '-128', { 11: 0x80 }],
    ['HEX', '11', { 17: 17 }],
  ])('in the radix %s', (radix, value, words) => {
    const text = `WIDTH=8;DEPTH=32;ADDRESS_RADIX=${radix};DATA_RADIX=${radix};CONTENT BEGIN 11:${value};END;`;
    expect(read(text, big(8)).words).toEqual(imageOf(words).words);
  });
});

describe('coe', () => {
  test.each([
    [16, '1f, 2\n3,\n4', [31, 2, 3, 4]],
    [10, '10,-1', [10, 255]],
    [2, '101,\n11,\n', [5, 3]],
  ])('in the radix %i', (radix, vector, words) => {
    const text = `; about\nMEMORY_INITIALIZATION_RADIX = ${radix}; why\nmemory_initialization_vector=\n${vector}; 5\n;6`;
    expect(read(text, big(8))).toEqual({ ...imageOf(words), format: 'coe' });
  });
});

describe('Logisim', () => {
  test.each([
    ['v2.0 raw\n1 2 # three\n10*80 fff\n', [1, 2, ...Array(10).fill(0x80), 0xfff]],
    ['v3.0 hex words plain\n070  05a\n0x1\n', [0x70, 0x5a, 1]],
    ['v3.0 hex words addressed\n08: 070 05a  pZ\n0x10:1\n', { 8: 0x70, 9: 0x5a, 16: 1 }],
    ['v3.0 hex words\n2: 5\n', { 2: 5 }],
    ['v3.0 hex bytes plain big-endian\nabcd ef\n', [0xabc, 0xdef]],
    ['v3.0 hex bytes plain little-endian\nabcdef\n', [0xdab, 0xefc]],
    ['v3.0 hex bytes\nabc0\n', [0xabc]],
    ['v3.0 hex bytes addressed\n03: 12 34 56  .4V\n', { 2: 0x123, 3: 0x456 }],
    ['v3.0 hex bytes addressed little-endian\n03: 123456\n', { 2: 0x412, 3: 0x563 }],
  ])('12-bit words from %j', (text, words) => {
    expect(read(text, big(12))).toEqual({ ...imageOf(words), format: 'logisim' });
  });

  test('several words in a byte, with filling past the depth', () => {
    const image = read('v3.0 hex bytes plain\nd8\n', big(2, { depth: 3n }));
    expect(image.words).toEqual(imageOf([3, 1, 2]).words);
  });

  test('bytes that end inside a word', () => {
    expect(read('v3.0 hex bytes plain\n123456\n', big(16)).byteLength).toBe(3);
  });

  test('one byte a line under a v2.0 header', () => {
    expect(read('v2.0 raw\n12\n4\n0\nff\n', big(16)).words).toEqual(imageOf([0x1204, 0xff]).words);
    expect(read('v2.0 raw\n12 4\n0 ff\n', big(16)).words).toEqual(imageOf([0x12, 4, 0, 0xff]).words);
  });
});
