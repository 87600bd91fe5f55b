import { expect, it } from 'vitest';
import { decodeText } from './source.js';

it.each([
  ['', 'without'],
  ['\uFEFF', 'with'],
])('keeps the other lines of a UTF-8 file that has a stray byte (%j, %s a byte-order mark)', (mark) => {
  const bytes = Buffer.concat([
    Buffer.from(`${mark}name: Zoë\r\n# it`),
    Buffer.from([0x92]),
    Buffer.from('s\né'),
  ]);
  expect(decodeText(bytes)).toBe('name: Zoë\r\n# it\u2019s\né');
});
