import { Fault } from '../behaviour/operations.js';
import { toBigInt, toNumber } from '../text/narrow.js';
import { toUnsigned } from '../text/numbers.js';
import type { ByteOrder, Isa, Memory } from './isa.js';

export const PAGE_SIZE = 256;
export const PAGE_BITS = 8n;
const MOST_PAGES = 1 << 17;
/** Addresses below this are worked on as small integers, which is quicker. */
const NEAR = 2 ** 31;

/** A word of the code memory may span several cells. In any other memory, a word is one cell. */
export function cellsPerWord(isa: Isa, memory = isa.code): number {
  return memory === isa.code ? isa.wordWidth / memory.width : 1;
}

/** Splits a value into cells, in address order. */
export function splitValue(value: bigint, cells: number, width: number, byteOrder: ByteOrder): bigint[] {
  const [lowFirst, shift]: [bigint[], bigint] = [[], BigInt(width)];
  for (let rest = value; lowFirst.length < cells; rest >>= shift) lowFirst.push(toUnsigned(rest, width));
  return byteOrder === 'big' ? lowFirst.reverse() : lowFirst;
}

export function joinCells(cells: readonly bigint[], width: number, byteOrder: ByteOrder): bigint {
  const shift = BigInt(width);
  const join = (value: bigint, cell: bigint): bigint => (value << shift) | cell;
  return byteOrder === 'big' ? cells.reduce(join, 0n) : cells.reduceRight(join, 0n);
}

export function checkRoomForPage(pages: number): void {
  if (pages >= MOST_PAGES) throw new Fault('memory-limit');
}

/** Where the cells of a memory are kept. */
export interface Store {
  find(address: bigint): bigint | undefined;
  set(address: bigint, value: bigint): void;
  entries(): [address: bigint, value: bigint][];
  /** Keeps compiled code from storing to a cell until it is next set. Says whether it could. */
  watch?(address: bigint): boolean;
}

type Page = (bigint | undefined)[];

/** Costs next to nothing to make, which suits a short run. */
class SparseStore implements Store {
  readonly #pages = new Map<number | bigint, Page>();

  find(address: bigint): bigint | undefined {
    const near = toNumber(address);
    if (near >= 0 && near < NEAR) return this.#pages.get(near >> 8)?.[near & 0xff];
    return this.#pages.get(address >> PAGE_BITS)?.[Number(address & 0xffn)];
  }

  set(address: bigint, value: bigint): void {
    const near = toNumber(address);
    if (near >= 0 && near < NEAR) this.#page(near >> 8)[near & 0xff] = value;
    else this.#page(address >> PAGE_BITS)[Number(address & 0xffn)] = value;
  }

  entries(): [bigint, bigint][] {
    const filled: [bigint, bigint][] = [];
    for (const [key, page] of [...this.#pages].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const first = BigInt(key) << PAGE_BITS;
      for (let offset = 0; offset < PAGE_SIZE; offset++) {
        const value = page[offset];
        if (value !== undefined) filled.push([first + toBigInt(offset), value]);
      }
    }
    return filled;
  }

  #page(key: number | bigint): Page {
    let page = this.#pages.get(key);
    if (!page) {
      checkRoomForPage(this.#pages.size);
      page = new Array(PAGE_SIZE);
      this.#pages.set(key, page);
    }
    return page;
  }
}

/** The contents of one memory. It is sparse, and knows which cells have ever been filled. */
export class Cells {
  /** Replaced when a run starts to compile. */
  store: Store = new SparseStore();

  constructor(readonly memory: Memory) {}

  /** Brings an address into the memory, by wrapping it or by raising the memory's fault. */
  resolve(address: bigint): bigint {
    const { size, outsideFault } = this.memory;
    if (address >= 0n && address < size) return address;
    if (outsideFault !== undefined || size === 0n) throw new Fault(outsideFault ?? 'invalid-address');
    return ((address % size) + size) % size;
  }

  /** Gives nothing for a cell that was never filled, which reads as 0. */
  find(address: bigint): bigint | undefined {
    return this.store.find(address);
  }

  get(address: bigint): bigint {
    return this.store.find(address) ?? 0n;
  }

  set(address: bigint, value: bigint): void {
    this.store.set(address, value);
  }

  /** The filled cells, in address order. */
  entries(): [address: bigint, value: bigint][] {
    return this.store.entries();
  }
}
