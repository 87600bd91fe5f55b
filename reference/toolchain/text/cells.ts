import { cellsPerWord, joinCells } from '../../model/cells.js';
import type { Isa, Memory } from '../../model/isa.js';
import { chunks } from '../../text/group-by.js';
import { hexDigits } from '../../text/numbers.js';

const WIDEST_PADDED_ADDRESS = 32;

export function addressDigits(memory: Memory, address: bigint): string {
  return hexDigits(address, Math.min((memory.size - 1n).toString(2).length, WIDEST_PADDED_ADDRESS));
}

/** Whole words as an image has them, and anything else cell by cell. */
export function cellDigits(isa: Isa, memory: Memory, cells: readonly bigint[]): string {
  const perWord = cellsPerWord(isa, memory);
  const size = cells.length % perWord === 0 ? perWord : 1;
  const words = chunks(cells, size).map((word) => joinCells(word, memory.width, memory.byteOrder));
  return words.map((word) => hexDigits(word, size * memory.width)).join(' ');
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, text.length), 0);
}
