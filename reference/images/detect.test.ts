import { describe, expect, test } from 'vitest';
import { detectFormat, formatForName, IMAGE_FORMATS, readImage } from './images.js';
import { big, imageOf, written } from './testing/images.js';

const SAVED_AS = {
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 with a mark': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big-endian UTF-16 without one': (text) => Buffer.from(text, 'utf16le').swap16(),
  'no last newline': (text) => Buffer.from(text.trimEnd()),
  'indented, after blank lines': (text) => Buffer.from(`\n\n${text.replaceAll('\n', ' \n\t')}`),
  'coloured output': (text) => Buffer.from(`\x1b[1;32m${text}\x1b[0m`),
  'with a DOS end of file': (text) => Buffer.from(`${text}\x1a`),
};

describe.each(IMAGE_FORMATS.filter((format) => format !== 'binary'))('%s', (format) => {
  test.each(Object.entries(SAVED_AS))('under the wrong name, saved as %s', (_, save) => {
    const image = imageOf([0x1234, 0, 0xabcd]);
    const bytes = save(written(image, big(16), format));
    for (const name of ['a.bin', 'a.mif'])
      expect(readImage(bytes, name, big(16))).toEqual({ ...image, format });
  });
});

test.each([
  ['00000001\n00000010\n', 8, 'a.hex', 'readmemb'],
  ['00000001\n00000010\n', 32, 'a.bin', 'readmemh'],
  ['10100000', 8, 'a.bin', 'readmemb'],
  ['1\n10\n', 32, 'a.bin', 'readmemb'],
  ['1\n10\n', 32, 'a.hex', 'readmemh'],
  ['00000001\n00000010\n', 16, 'a.hex', 'readmemh'],
  ['00 01 10 11\n', 8, 'a.mem', 'readmemh'],
  ['// WIDTH=8; CONTENT BEGIN\n12\n', 8, 'a.mif', 'readmemh'],
  ['// caf\xe9\n12\n', 8, '', 'readmemh'],
  ['12\xa034\n', 8, '', 'readmemh'],
  ['// nothing yet\n', 8, '', 'readmemh'],
  ['aa', 8, 'a.hex', 'readmemh'],
  ['aa', 8, 'a.bin', 'binary'],
  ['aaDd', 8, '', 'binary'],
  ['jjTq', 8, '', 'binary'],
  ['Hello, world\n', 8, 'a.bin', 'binary'],
  ['jj\xa6jjj\xa6', 8, 'a.hex', 'binary'],
  ['\xa0\xa0', 8, '', 'binary'],
  ['A\0', 16, '', 'binary'],
  ['\x001\0\n', 16, 'a.bin', 'binary'],
  ['\xff\xfe\x12\x34\x56\x78', 16, '', 'binary'],
  [':\x01\x02\x03', 8, 'a.hex', 'binary'],
  ['\x13\x05\0\0\nv2.0 raw\n', 32, '', 'binary'],
  ['//\x01\x02\n12\n', 8, 'a.bin', 'binary'],
])('%j of %i-bit words, named %j, is %s', (content, width, name, format) => {
  expect(detectFormat(Buffer.from(content, 'latin1'), big(width), name)).toBe(format);
});

test('a name stands for a format only if it stands for just one', () => {
  const names = ['out/A.HEX', 'a.mif', 'a.coe', 'a.bin', 'a.mem', 'hex'];
  expect(names.map(formatForName)).toEqual(['ihex', 'mif', 'coe', 'binary', undefined, undefined]);
});
