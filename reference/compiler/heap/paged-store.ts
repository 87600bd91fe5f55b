import { checkRoomForPage, PAGE_BITS, PAGE_SIZE } from '../../model/cells.js';
import type { Memory } from '../../model/isa.js';
import { toUnsigned } from '../../text/numbers.js';
import type { Arena } from './arena.js';
import { HeapStore } from './store.js';

export const SLOT_BITS = 15;
/** Programs put their parts at round addresses, which would otherwise all want the first slots. */
export const SLOT_STRIDE = 0x4f1b;
/** The page's number plus one in 8 bytes, and then where it lies in 4. */
export const SLOT_BYTES = 16;

/** A sparse memory. Compiled code finds a page in a table of slots, and bails out if another has its slot. */
export class PagedStore extends HeapStore {
  readonly start: number;
  readonly #pages = new Map<bigint, number>();

  constructor(arena: Arena, memory: Memory) {
    super(arena, memory, PAGE_SIZE);
    this.start = arena.allocate(SLOT_BYTES << SLOT_BITS);
  }

  protected findBlock(address: bigint): number | undefined {
    const number = address >> PAGE_BITS;
    const page = this.#pages.get(number);
    if (page !== undefined) this.#takeSlot(number, page);
    return page;
  }

  protected addBlock(address: bigint): number {
    checkRoomForPage(this.#pages.size);
    const page = this.allocateBlock();
    this.#pages.set(address >> PAGE_BITS, page);
    this.#takeSlot(address >> PAGE_BITS, page);
    return page;
  }

  protected indexOf(address: bigint): number {
    return Number(address & 0xffn);
  }

  protected blocks(): [bigint, number][] {
    const pages = [...this.#pages].sort(([a], [b]) => (a < b ? -1 : 1));
    return pages.map(([number, page]) => [number << PAGE_BITS, page]);
  }

  #takeSlot(number: bigint, page: number): void {
    const index = toUnsigned(number + (number >> BigInt(SLOT_BITS)) * BigInt(SLOT_STRIDE), SLOT_BITS);
    const slot = this.start + Number(index) * SLOT_BYTES;
    this.arena.view.setBigUint64(slot, number + 1n, true);
    this.arena.view.setUint32(slot + 8, page, true);
  }
}
