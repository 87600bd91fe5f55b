import { expect, test } from 'vitest';
import { cellCount, makeArray, toCells, toElements } from './arrays.js';

const bytes = { size: 16n, width: 8, byteOrder: 'little' };
const storeOf = (order) => makeArray({ path: 'm', memory: bytes, first: 0, count: 99, width: 16, order });

test('several cells share an element in either order', () => {
  const cells = [
    [2n, 0xabn],
    [3n, 0xcdn],
  ];
  expect(toElements(storeOf('little'), cells)).toEqual(new Map([[1, 0xcdabn]]));
  expect(toElements(storeOf('big'), cells)).toEqual(new Map([[1, 0xabcdn]]));
  expect(cellCount(storeOf('big'))).toBe(16n);
});

test('an unknown bit spoils only its own cell', () => {
  const cells = toCells(storeOf('little'), new Map([[1, '0001x00000001111']]));
  expect([...cells]).toEqual([
    [2n, 15n],
    [3n, '1x'],
  ]);
});
