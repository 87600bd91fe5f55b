import type { Machine } from '../../model/machine.js';
import type { Heap } from '../heap/heap.js';
import type { CachedRegister } from '../heap/register-cache.js';
import { Frame, LOCAL } from '../steps/frame.js';
import { access, getLocal, I64, i32, setLocal, type WasmCode } from '../wasm/code.js';
import { type CompiledFunction, instantiate } from '../wasm/module.js';
import { type CompileContext, discover, isFull } from './discover.js';
import { structureOf } from './structure.js';
import { type RegionExit, RegionWriter } from './writer.js';

/** The engine swaps in its optimised code only between calls, so no call may last long. */
const LONGEST_CALL = 100_000;
const NO_STEP = -1;

export interface RegionProgress {
  steps: number;
  lastAddress: bigint | undefined;
}

/** Steps that are compiled into one function, which keeps the registers in its locals. */
export class Region {
  /** The label of each address at which it can be entered. */
  readonly entries = new Map<bigint, number>();
  /** It met a limit, so there is no use in compiling its steps again with more. */
  readonly isFull: boolean;
  readonly #machine: Machine;
  readonly #heap: Heap;
  readonly #addresses: bigint[];
  readonly #exits: RegionExit[] = [];
  readonly #copies: CachedRegister[] = [];
  /** Where a call leaves the locals that say how it ended, in words of 8 bytes. */
  readonly #results: number;
  readonly #compiled: CompiledFunction | undefined;

  constructor(root: bigint, context: CompileContext) {
    this.#machine = context.machine;
    this.#heap = context.heap;
    const frame = new Frame();
    const steps = discover(root, context, frame);
    this.isFull = isFull(steps, frame);
    this.#results = context.heap.arena.allocate(8 * (LOCAL.pc + 1));
    this.#addresses = steps.map(({ pc }) => pc);
    if (steps.length === 0) return;

    const structure = structureOf(steps, root);
    for (const [pc, index] of structure.indexes)
      if (structure.entries.has(index)) this.entries.set(pc, index);
    const { code, exits } = new RegionWriter(steps, structure);
    this.#exits = exits;
    this.#compiled = instantiate(this.#surround(code, frame), frame.locals, context.heap.arena.memory);
  }

  /** Fuel is looked at only on backward jumps, so a call may take this many steps more than its fuel. */
  get size(): number {
    return this.#addresses.length;
  }

  get registerCount(): number {
    return this.#copies.length;
  }

  /** Runs from an entry, and brings the program counter and `progress` up to date. It needs room for `size` steps. */
  run(entry: number, progress: RegionProgress, limit: number): RegionExit {
    this.#heap.registerCache.lend(this.#copies);
    let label: number | undefined = entry;
    let exit: RegionExit;
    do {
      exit = this.#call(label, progress, Math.min(limit - progress.steps - this.size, LONGEST_CALL));
      label = exit.reason === 'fuel' ? this.entries.get(this.#machine.pc) : undefined;
    } while (label !== undefined && limit - progress.steps >= this.size);
    return exit;
  }

  #call(label: number, progress: RegionProgress, fuel: number): RegionExit {
    const { view } = this.#heap.arena;
    const left = this.#compiled?.(label, Math.floor(fuel)) ?? 0;
    const exit = this.#exits[view.getInt32(this.#placeOf(LOCAL.exit), true)];
    if (!exit) throw new Error('Compiled code returned from nowhere.');
    progress.steps += Math.floor(fuel) - left + exit.steps;
    const last = exit.last ?? view.getInt32(this.#placeOf(LOCAL.last), true);
    if (last !== NO_STEP) progress.lastAddress = this.#addresses[last];
    this.#machine.pc = exit.pc ?? view.getBigUint64(this.#placeOf(LOCAL.pc), true);
    this.#machine.next = this.#machine.pc;
    return exit;
  }

  #placeOf(local: number): number {
    return this.#results + 8 * local;
  }

  /** Adds the code that takes registers from the cache, and the code that puts the results there. */
  #surround(body: WasmCode, frame: Frame): WasmCode {
    const save = (value: WasmCode, at: number): WasmCode => [...i32(0), ...value, ...access('store', 8, at)];
    const before = [...i32(NO_STEP), ...setLocal(LOCAL.last)];
    const after = [
      ...save([...getLocal(LOCAL.exit), I64.fromI32], this.#placeOf(LOCAL.exit)),
      ...save([...getLocal(LOCAL.last), I64.fromI32], this.#placeOf(LOCAL.last)),
      ...save(getLocal(LOCAL.pc), this.#placeOf(LOCAL.pc)),
    ];
    for (const [register, local] of frame.registers) {
      const copy = this.#heap.registerCache.copyOf(register);
      this.#copies.push(copy);
      before.push(...i32(0), ...access('load', 8, copy.at), ...setLocal(local));
      if (frame.written.has(register)) after.push(...save(getLocal(local), copy.at));
    }
    return before.concat(body, after, getLocal(LOCAL.fuel));
  }
}
