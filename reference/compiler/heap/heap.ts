import type { Cells } from '../../emulator/cells.js';
import type { Machine } from '../../emulator/machine.js';
import { engine } from '../wasm/module.js';
import { Arena } from './arena.js';
import { PagedStore } from './paged-store.js';
import { FlatStore, type HeapStore } from './store.js';

const LARGEST_FLAT = 1n << 22n;

/** The memories of a machine, once they are where both compiled code and the plain path can use them. */
export interface Heap {
  arena: Arena;
  /** By the memory's id. */
  stores: HeapStore[];
  /** Where compiled code is given the registers that it uses, and leaves its results. */
  exchange: number;
}

/** The places in the exchange, in words of 8 bytes. A register is at the index of its local. */
const EXCHANGE_WORDS = 1 << 14;

function move(cells: Cells, arena: Arena): HeapStore {
  const { memory } = cells;
  const entries = cells.entries();
  const last = entries.at(-1)?.[0] ?? 0n;
  const isFlat = memory.size <= LARGEST_FLAT && last < memory.size;
  const store = isFlat ? new FlatStore(arena, memory) : new PagedStore(arena, memory);
  for (const [address, value] of entries) store.set(address, value);
  return store;
}

/** Gives nothing, and changes nothing, where WebAssembly is missing or has no room. */
export function moveToHeap(machine: Machine): Heap | undefined {
  if (!engine) return undefined;
  try {
    const arena = new Arena(new engine.Memory({ initial: 4 }));
    const exchange = arena.allocate(8 * EXCHANGE_WORDS);
    const stores = machine.cells.map((cells) => move(cells, arena));
    for (const [id, cells] of machine.cells.entries()) cells.store = stores[id] ?? cells.store;
    return { arena, stores, exchange };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
