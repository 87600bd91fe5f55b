import type { ByteOrder, Memory } from '../../../../reference/model/isa.js';
import { allOnes } from '../../../../reference/text/numbers.js';
import type { Found } from '../../../model/target.js';

/** A run loads and reads no more of an array than this. */
export const MOST_ELEMENTS = 1 << 20;

/** An array of the design that holds one of the ISA's memories. */
export interface MemoryArray {
  path: string;
  /** The module that declares it. */
  module: string;
  memory: Memory;
  /** The lowest index. Elements are counted from it, whichever way the array is declared. */
  first: number;
  count: number;
  width: number;
  order: ByteOrder;
}

/** Some bits of an element, which are some bits of a cell. */
export interface CellPiece {
  element: number;
  lowInElement: number;
  lowInCell: number;
  width: number;
}

export function fitsElements(memory: Memory, width: number): boolean {
  return memory.width % width === 0 || width % memory.width === 0;
}

export function makeArray(shape: MemoryArray): MemoryArray {
  const needed = Math.ceil((Number(shape.memory.size) * shape.memory.width) / shape.width);
  return { ...shape, count: Math.min(shape.count, needed, MOST_ELEMENTS) };
}

export function cellCount({ count, width, memory }: MemoryArray): bigint {
  return BigInt(Math.floor((count * width) / memory.width));
}

/** Where a cell lies, its most significant piece first. */
export function piecesOf({ memory, width, order }: MemoryArray, address: bigint): CellPiece[] {
  const cell = Number(address);
  if (width >= memory.width) {
    const perElement = width / memory.width;
    const place = order === 'big' ? perElement - 1 - (cell % perElement) : cell % perElement;
    const element = Math.floor(cell / perElement);
    return [{ element, lowInElement: place * memory.width, lowInCell: 0, width: memory.width }];
  }
  const perCell = memory.width / width;
  return Array.from({ length: perCell }, (_, rank) => ({
    element: cell * perCell + (order === 'big' ? rank : perCell - 1 - rank),
    lowInElement: 0,
    lowInCell: (perCell - 1 - rank) * width,
    width,
  }));
}

export function toElements(array: MemoryArray, cells: Iterable<[bigint, bigint]>): Map<number, bigint> {
  const elements = new Map<number, bigint>();
  for (const [address, value] of cells) {
    for (const { element, lowInElement, lowInCell, width } of piecesOf(array, address)) {
      const bits = (value >> BigInt(lowInCell)) & allOnes(width);
      elements.set(element, (elements.get(element) ?? 0n) | (bits << BigInt(lowInElement)));
    }
  }
  return elements;
}

/** A value as `%b` prints it. */
export function parseBits(bits: string): Found {
  if (/^[01]+$/.test(bits)) return BigInt(`0b${bits}`);
  const nibbles = bits.padStart(Math.ceil(bits.length / 4) * 4, '0').match(/.{4}/g) ?? [];
  const digit = (nibble: string): string =>
    ['x', 'z'].find((level) => nibble.includes(level)) ?? Number.parseInt(nibble, 2).toString(16);
  return nibbles.map(digit).join('');
}

/** The cells that lie in the chosen elements. Values are in binary, and an element with none is 0. */
export function toCells(
  array: MemoryArray,
  elements: ReadonlyMap<number, string>,
  chosen: Iterable<number> = elements.keys(),
): Map<bigint, Found> {
  const ratio = array.width / array.memory.width;
  const cells = new Map<bigint, Found>();
  const bitsOf = ({ element, lowInElement, width }: CellPiece): string => {
    const bits = elements.get(element) ?? '0'.repeat(array.width);
    return bits.slice(bits.length - lowInElement - width, bits.length - lowInElement);
  };
  for (const element of chosen) {
    const start = Math.floor((element * array.width) / array.memory.width);
    for (let cell = start; cell < start + Math.ceil(ratio); cell++) {
      cells.set(BigInt(cell), parseBits(piecesOf(array, BigInt(cell)).map(bitsOf).join('')));
    }
  }
  return cells;
}
