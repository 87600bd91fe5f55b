import { PAGE_SIZE } from '../../model/cells.js';
import type { LinearMemory } from '../wasm/module.js';

const GROWTH_UNIT = 1 << 16;
/** A page of flags and of the widest cells. It lies at address 0, and nothing writes to it. */
const BLANK_PAGE = PAGE_SIZE * 9;

/** Hands out zeroed parts of a WebAssembly memory. */
export class Arena {
  /** Replaced when the memory grows. */
  view: DataView;
  #used = BLANK_PAGE;

  constructor(readonly memory: LinearMemory) {
    this.view = new DataView(memory.buffer);
  }

  allocate(bytes: number): number {
    const start = this.#used;
    const end = start + Math.ceil(bytes / 8) * 8;
    const { byteLength } = this.view;
    if (end > byteLength) {
      this.memory.grow(Math.ceil(Math.max(end - byteLength, byteLength / 2) / GROWTH_UNIT));
      this.view = new DataView(this.memory.buffer);
    }
    this.#used = end;
    return start;
  }

  read(at: number, bytes: number): bigint {
    const { view } = this;
    if (bytes === 8) return view.getBigUint64(at, true);
    if (bytes === 4) return BigInt(view.getUint32(at, true));
    return BigInt(bytes === 2 ? view.getUint16(at, true) : view.getUint8(at));
  }

  write(at: number, bytes: number, value: bigint): void {
    const { view } = this;
    if (bytes === 8) view.setBigUint64(at, value, true);
    else if (bytes === 4) view.setUint32(at, Number(value), true);
    else if (bytes === 2) view.setUint16(at, Number(value), true);
    else view.setUint8(at, Number(value));
  }
}
