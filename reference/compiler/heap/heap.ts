import type { Cells } from '../../model/cells.js';
import type { Machine } from '../../model/machine.js';
import { engine } from '../wasm/module.js';
import { Arena } from './arena.js';
import { PagedStore } from './paged-store.js';
import { RegisterCache } from './register-cache.js';
import { FlatStore, type HeapStore } from './store.js';

const LARGEST_FLAT = 1n << 22n;

/** The memories of a machine, once they are where both compiled code and the plain path can use them. */
export interface Heap {
  arena: Arena;
  /** By the memory's id. */
  stores: HeapStore[];
  registerCache: RegisterCache;
}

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
    const arena = new Arena(new engine.Memory({ initial: 1 }));
    const stores = machine.cells.map((cells) => move(cells, arena));
    for (const [id, cells] of machine.cells.entries()) cells.store = stores[id] ?? cells.store;
    return { arena, stores, registerCache: new RegisterCache(machine, arena) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
