import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { IMAGE_FORMATS, readImage, writeImage } from './images.js';
import { big, imageOf, little, written } from './testing/images.js';

const GAPPED = imageOf({ 0: 0x1234, 1: 0xab, 6: 1 });
const END = ':00000001FF\n';
const MIF = 'DEPTH = 12;\nWIDTH = 4;\nADDRESS_RADIX = DEC;\nDATA_RADIX = BIN;\nCONTENT\nBEGIN\n';

test.each([
  ['readmemh', '1234\n00AB\n@6\n0001\n'],
  ['readmemb', '0001001000110100\n0000000010101011\n@6\n0000000000000001\n'],
  ['ihex', `:040000003412AB000B\n:02000C000100F1\n${END}`],
  ['ihex-words', `:020000001234B8\n:0200010000AB52\n:020006000001F7\n${END}`],
  ['logisim', 'v2.0 raw\n1234 00ab 4*0000 0001\n'],
  [
    'coe',
    'memory_initialization_radix=16;\nmemory_initialization_vector=\n1234,\n00AB,\n0000,\n0000,\n0000,\n0000,\n0001;\n',
  ],
] as const)('%s of an image with a gap', (format, text) => {
  expect(written(GAPPED, little(16), format)).toBe(text);
});

test('mif is padded with ranges', () => {
  const image = imageOf({ 0: 5, 3: 15 });
  expect(written(image, big(4, { depth: 12n }), 'mif')).toBe(`${MIF}00 : 0101;\n03 : 1111;\nEND;\n`);
  expect(written(image, big(4, { depth: 12n, pad: true }), 'mif')).toBe(
    `${MIF}00 : 0101;\n[01 .. 02] : 0000;\n03 : 1111;\n[04 .. 11] : 0000;\nEND;\n`,
  );
});

test('byte formats stop at the byte length, unless they are padded', () => {
  const image = { ...imageOf([0x102, 0x300]), byteLength: 3 };
  expect([...writeImage(image, big(16), 'binary')]).toEqual([1, 2, 3]);
  expect(written(image, big(16), 'ihex')).toBe(`:03000000010203F7\n${END}`);
  expect([...writeImage(image, big(16, { depth: 3n, pad: true }), 'binary')]).toEqual([1, 2, 3, 0, 0, 0]);
});

test('Intel HEX records hold 16 bytes and stop at a 64 KiB boundary', () => {
  const zeros = imageOf(Array(17).fill(0));
  expect(written(zeros, big(8), 'ihex')).toBe(`:10000000${'00'.repeat(16)}F0\n:0100100000EF\n${END}`);
  const across = imageOf({ 65535: 1, 65536: 2 });
  expect(written(across, big(8), 'ihex')).toBe(`:01FFFF000100\n:020000040001F9\n:0100000002FD\n${END}`);
  expect(written(imageOf([]), big(8), 'ihex')).toBe(END);
});

describe.each(IMAGE_FORMATS)('%s round trip', (format) => {
  const shapes = fc.record({
    width: fc.integer({ min: 1, max: 64 }),
    byteOrder: fc.constantFrom('big', 'little'),
    depth: fc.constant(40n),
    pad: fc.boolean(),
  });
  const values = fc.bigInt(0n, 2n ** 64n - 1n);

  test('keeps every word of a sparse image, and adds only zeros', () => {
    const property = fc.property(shapes, fc.array(fc.tuple(fc.bigInt(0n, 39n), values)), (shape, entries) => {
      const words = new Map(entries.map(([address, value]) => [address, BigInt.asUintN(shape.width, value)]));
      const back = readImage(writeImage({ words }, shape, format), 'image', shape, format).words;
      for (const address of [...words.keys(), ...back.keys()]) {
        expect(back.get(address)).toBe(words.get(address) ?? 0n);
      }
      if (shape.pad) expect(back.size).toBe(40);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('needs no telling of the format', () => {
    const name = format === 'binary' ? 'image.bin' : 'misnamed.bin';
    const property = fc.property(shapes, fc.array(values, { minLength: 4, maxLength: 40 }), (shape, list) => {
      const words = new Map(
        list.map((value, address) => [BigInt(address), BigInt.asUintN(shape.width, value)]),
      );
      const bytes = writeImage({ words }, { ...shape, pad: false }, format);
      expect(readImage(bytes, name, shape).words).toEqual(words);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });
});

test.each(['readmemh', 'readmemb'] as const)('Icarus loads our %s', (format) => {
  const folder = mkdtempSync(join(tmpdir(), 'assay-image-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const image = imageOf({ 0: 2 ** 37 - 1, 1: 5, 17: 123456789012 });
  writeFileSync(join(folder, 'image'), writeImage(image, big(37), format));
  writeFileSync(
    join(folder, 'top.v'),
    `module top;
       reg [36:0] memory[0:17];
       initial begin
         $${format}("image", memory, 0, 17);
         $display("%0d %0d %0d %0d", memory[0], memory[1], memory[2], memory[17]);
       end
     endmodule`,
  );
  execFileSync('iverilog', ['-o', 'top', 'top.v'], { cwd: folder });
  expect(execFileSync('vvp', ['top'], { cwd: folder, encoding: 'utf8' })).toBe(
    '137438953471 5 x 123456789012\n',
  );
});
