import { Fault } from '../behaviour/operations.js';
import type { ByteOrder, Memory } from '../description/model.js';
import { toUnsigned } from '../text/numbers.js';

const PAGE_SIZE = 256;
const PAGE_BITS = 8n;
const MOST_PAGES = 1 << 17;
const LARGEST_EXACT = BigInt(Number.MAX_SAFE_INTEGER);

/** Splits a value into cells, in address order. */
export function splitValue(value: bigint, cells: number, width: number, byteOrder: ByteOrder): bigint[] {
  const lowFirst = Array.from({ length: cells }, (_, index) =>
    toUnsigned(value >> BigInt(index * width), width),
  );
  return byteOrder === 'big' ? lowFirst.reverse() : lowFirst;
}

export function joinCells(cells: readonly bigint[], width: number, byteOrder: ByteOrder): bigint {
  const highFirst = byteOrder === 'big' ? cells : cells.toReversed();
  return highFirst.reduce((value, cell) => (value << BigInt(width)) | cell, 0n);
}

/** The contents of one memory. It is sparse, and knows which cells have ever been filled. */
export class Cells {
  readonly #pages = new Map<number | bigint, (bigint | undefined)[]>();
  readonly #isHuge: boolean;

  constructor(readonly memory: Memory) {
    this.#isHuge = memory.size > LARGEST_EXACT;
  }

  /** Brings an address into the memory, by wrapping it or by raising the memory's fault. */
  resolve(address: bigint): bigint {
    const { size, outsideFault } = this.memory;
    if (address >= 0n && address < size) return address;
    if (outsideFault !== undefined || size === 0n) throw new Fault(outsideFault ?? 'invalid-address');
    return ((address % size) + size) % size;
  }

  /** Gives nothing for a cell that was never filled, which reads as 0. */
  find(address: bigint): bigint | undefined {
    return this.#pages.get(this.#pageOf(address))?.[Number(address & 0xffn)];
  }

  get(address: bigint): bigint {
    return this.find(address) ?? 0n;
  }

  set(address: bigint, value: bigint): void {
    const key = this.#pageOf(address);
    let page = this.#pages.get(key);
    if (!page) {
      if (this.#pages.size >= MOST_PAGES) throw new Fault('memory-limit');
      page = new Array(PAGE_SIZE);
      this.#pages.set(key, page);
    }
    page[Number(address & 0xffn)] = value;
  }

  /** The filled cells, in address order. */
  *entries(): Generator<[address: bigint, value: bigint]> {
    const pages = [...this.#pages].sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [key, page] of pages) {
      for (const [offset, value] of page.entries()) {
        if (value !== undefined) yield [(BigInt(key) << PAGE_BITS) + BigInt(offset), value];
      }
    }
  }

  #pageOf(address: bigint): number | bigint {
    return this.#isHuge ? address >> PAGE_BITS : Math.floor(Number(address) / PAGE_SIZE);
  }
}
