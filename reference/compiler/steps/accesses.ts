import { PAGE_SIZE } from '../../model/cells.js';
import type { Memory } from '../../model/isa.js';
import type { Machine } from '../../model/machine.js';
import { allOnes } from '../../text/numbers.js';
import type { Heap } from '../heap/heap.js';
import { PagedStore, SLOT_BITS, SLOT_BYTES, SLOT_STRIDE } from '../heap/paged-store.js';
import { FILLED, type HeapStore, WATCHED } from '../heap/store.js';
import { add, binary } from '../values/arithmetic.js';
import { and, or, unsigned } from '../values/bits.js';
import { equal, less } from '../values/comparisons.js';
import { Bail, constant, known, not, ONE, ranged, UNSIGNED_64, type Value, ZERO } from '../values/value.js';
import { access, I32, isAccessSize, type WasmCode } from '../wasm/code.js';
import type { StepPath } from './path.js';

/** A run of bytes in the heap, `offset` past the address that `code` pushes. */
interface Pointer {
  code: WasmCode;
  offset: number;
}

/** Cells that one instruction of WebAssembly can move. `shift` is their place in the whole value. */
interface AccessChunk {
  cell: number;
  count: number;
  shift: Value;
}

function pointer(address: Value, offset: number): Pointer {
  return { code: [...address.code, I32.wrap], offset };
}

function loadBytes({ code, offset }: Pointer, skip: number, bytes: number): Value {
  return ranged([...code, ...access('load', bytes, offset + skip)], [0n, allOnes(8 * bytes)]);
}

function storeBytes({ code, offset }: Pointer, skip: number, bytes: number, value: Value): WasmCode {
  return [...code, ...value.code, ...access('store', bytes, offset + skip)];
}

function eachByte(flag: number, count: number): Value {
  return constant((allOnes(8 * count) / 0xffn) * BigInt(flag));
}

function chunksOf({ memory: { width, byteOrder }, cellBytes }: HeapStore, count: number): AccessChunk[] {
  if (count * width > 64) throw new Bail();
  const isPacked = byteOrder === 'little' && width === 8 * cellBytes;
  if (isPacked && isAccessSize(count * cellBytes)) return [{ cell: 0, count, shift: ZERO }];
  return Array.from({ length: count }, (_, cell) => {
    const place = byteOrder === 'big' ? count - 1 - cell : cell;
    return { cell, count: 1, shift: constant(place * width) };
  });
}

/** The loads and stores of one path. Stores wait for the end of the step, so that it can still bail out. */
export class Accesses {
  readonly stores: WasmCode[] = [];
  readonly #changed = new Set<number>();

  constructor(
    private readonly machine: Machine,
    private readonly heap: Heap,
    private readonly path: StepPath,
  ) {}

  load(memory: number, address: Value, count: number): Value {
    const store = this.#storeOf(memory, 'load');
    const { values } = this.#locate(store, address, count, 'load');
    let whole = ZERO;
    for (const piece of chunksOf(store, count)) {
      const { code } = loadBytes(values, piece.cell * store.cellBytes, piece.count * store.cellBytes);
      const part = ranged(code, [0n, allOnes(piece.count * store.memory.width)]);
      whole = or(whole, binary('<<', part, piece.shift, this.path));
    }
    return this.path.keep(whole);
  }

  isFilled(memory: number, address: Value): Value {
    const cell = known(address);
    // A cell that is filled stays so.
    if (cell !== undefined && this.machine.isFilled(memory, cell)) return ONE;
    const { flags } = this.#locate(this.#storeOf(memory, 'load'), address, 1, 'load');
    return this.path.keep(and(loadBytes(flags, 0, 1), constant(FILLED)));
  }

  store(memory: number, address: Value, count: number, value: Value): void {
    const { path } = this;
    const { code, isEncoded } = this.machine.isa;
    if (memory === code.id && !isEncoded) throw new Bail();
    const store = this.#storeOf(memory, 'store');
    const { values, flags } = this.#locate(store, address, count, 'store');
    const whole = path.share(unsigned(value, count * store.memory.width));
    for (const piece of chunksOf(store, count)) {
      if (memory === code.id) {
        path.require(not(and(loadBytes(flags, piece.cell, piece.count), eachByte(WATCHED, piece.count))));
      }
      const part = unsigned(binary('>>', whole, piece.shift, path), piece.count * store.memory.width);
      this.stores.push(
        storeBytes(values, piece.cell * store.cellBytes, piece.count * store.cellBytes, part),
        storeBytes(flags, piece.cell, piece.count, eachByte(FILLED, piece.count)),
      );
    }
    this.#changed.add(memory);
  }

  #storeOf(memory: number, kind: 'load' | 'store'): HeapStore {
    const store = this.heap.stores[memory];
    if (!store || (kind === 'load' && this.#changed.has(memory))) throw new Bail();
    return store;
  }

  /** Only a mask wraps here. Any other address outside the memory is for the plain path. */
  #resolve({ size, outsideFault }: Memory, address: Value, count: number): Value {
    const { path } = this;
    const wraps = outsideFault === undefined && size > 0n && (size & (size - 1n)) === 0n;
    const cell = wraps ? binary('&', address, constant(size - 1n), path) : address;
    const last = size - BigInt(count);
    path.require(not(less(cell, ZERO)));
    path.require(not(less(constant(last), cell)));
    return known(cell) === undefined ? ranged(cell.code, [0n, last]) : cell;
  }

  #locate(
    store: HeapStore,
    address: Value,
    count: number,
    kind: 'load' | 'store',
  ): { values: Pointer; flags: Pointer } {
    const { path } = this;
    const cell = this.#resolve(store.memory, address, count);
    const bytesBefore = (index: Value): Value =>
      binary('<<', index, constant(Math.log2(store.cellBytes)), path);
    if (!(store instanceof PagedStore)) {
      return {
        values: pointer(bytesBefore(cell), store.start + store.flagBytes),
        flags: pointer(cell, store.start),
      };
    }
    const index = binary('&', cell, constant(PAGE_SIZE - 1), path);
    path.require(less(index, constant(PAGE_SIZE - count + 1)));
    const page = this.#findPage(store, binary('>>', cell, constant(Math.log2(PAGE_SIZE)), path), kind);
    return {
      values: pointer(add(page, bytesBefore(index)), store.flagBytes),
      flags: pointer(add(page, index), 0),
    };
  }

  #findPage(store: PagedStore, number: Value, kind: 'load' | 'store'): Value {
    const { path } = this;
    const round = binary('>>', number, constant(SLOT_BITS), path);
    const index = unsigned(add(number, binary('*', round, constant(SLOT_STRIDE), path)), SLOT_BITS);
    const slot = pointer(binary('*', index, constant(SLOT_BYTES), path), store.start);
    const page = path.keep(loadBytes(slot, 8, 4));
    const isThere = equal(ranged(loadBytes(slot, 0, 8).code, UNSIGNED_64), add(number, ONE));
    // A slot that was never used points at the blank page, which is right for a load.
    path.require(kind === 'load' ? or(isThere, not(page)) : isThere);
    return page;
  }
}
