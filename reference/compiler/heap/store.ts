import type { Store } from '../../model/cells.js';
import type { Memory } from '../../model/isa.js';
import type { Arena } from './arena.js';

export const FILLED = 1;
/** The cell has been decoded, so only the plain path may store to it. */
export const WATCHED = 2;

/** Cells that compiled code can reach. They lie in blocks: a byte of flags for each cell, and then the cells. */
export abstract class HeapStore implements Store {
  readonly cellBytes: number;
  /** Where compiled code starts to look. */
  abstract readonly start: number;

  /** `flagBytes` is also the number of cells in a block. */
  constructor(
    protected readonly arena: Arena,
    readonly memory: Memory,
    readonly flagBytes: number,
  ) {
    this.cellBytes = [1, 2, 4].find((bytes) => memory.width <= 8 * bytes) ?? 8;
  }

  protected abstract findBlock(address: bigint): number | undefined;
  protected abstract addBlock(address: bigint): number;
  protected abstract indexOf(address: bigint): number;
  /** In address order. */
  protected abstract blocks(): [first: bigint, block: number][];

  find(address: bigint): bigint | undefined {
    const block = this.findBlock(address);
    return block === undefined ? undefined : this.#cell(block, this.indexOf(address));
  }

  set(address: bigint, value: bigint): void {
    const block = this.findBlock(address) ?? this.addBlock(address);
    const index = this.indexOf(address);
    this.arena.view.setUint8(block + index, FILLED);
    this.arena.write(block + this.flagBytes + index * this.cellBytes, this.cellBytes, value);
  }

  watch(address: bigint): boolean {
    const block = this.findBlock(address);
    if (block === undefined) return false;
    const [{ view }, at] = [this.arena, block + this.indexOf(address)];
    view.setUint8(at, view.getUint8(at) | WATCHED);
    return true;
  }

  entries(): [address: bigint, value: bigint][] {
    const filled: [bigint, bigint][] = [];
    for (const [first, block] of this.blocks()) {
      for (let index = 0; index < this.flagBytes; index++) {
        const value = this.#cell(block, index);
        if (value !== undefined) filled.push([first + BigInt(index), value]);
      }
    }
    return filled;
  }

  protected allocateBlock(): number {
    return this.arena.allocate(this.flagBytes * (1 + this.cellBytes));
  }

  #cell(block: number, index: number): bigint | undefined {
    if ((this.arena.view.getUint8(block + index) & FILLED) === 0) return undefined;
    return this.arena.read(block + this.flagBytes + index * this.cellBytes, this.cellBytes);
  }
}

/** A whole memory in one block. */
export class FlatStore extends HeapStore {
  readonly start: number;

  constructor(arena: Arena, memory: Memory) {
    super(arena, memory, Math.ceil(Number(memory.size) / 8) * 8);
    this.start = this.allocateBlock();
  }

  protected findBlock(address: bigint): number | undefined {
    return address >= 0n && address < this.memory.size ? this.start : undefined;
  }

  protected addBlock(address: bigint): number {
    throw new Error(`${this.memory.name} has no cell ${address}.`);
  }

  protected indexOf(address: bigint): number {
    return Number(address);
  }

  protected blocks(): [bigint, number][] {
    return [[0n, this.start]];
  }
}
