import type { Machine } from '../../emulator/machine.js';
import type { Heap } from '../heap/heap.js';
import { Frame, LOCAL } from '../steps/frame.js';
import { access, type Code, getLocal, I64, i32, setLocal } from '../wasm/code.js';
import { type Compiled, instantiate } from '../wasm/module.js';
import { discover, type Setting } from './discover.js';
import { structureOf } from './structure.js';
import { type Exit, Writer } from './writer.js';

/** The engine swaps in its optimised code only between calls, so no call may last long. */
const LONGEST_CALL = 100_000;
const NO_STEP = -1;

export interface Progress {
  steps: number;
  lastAddress: bigint | undefined;
}

/** A register, by its place in `Machine.stored` and in the exchange. */
interface Passed {
  values: bigint[];
  index: number;
  at: number;
}

/** Steps that are compiled into one function, which keeps the registers in its locals. */
export class Region {
  /** The label of each address at which it can be entered. */
  readonly entries = new Map<bigint, number>();
  /** How many tree nodes it took to translate. */
  readonly work: number;
  readonly #machine: Machine;
  readonly #heap: Heap;
  readonly #addresses: bigint[];
  readonly #exits: Exit[] = [];
  readonly #given: Passed[] = [];
  readonly #returned: Passed[] = [];
  readonly #compiled: Compiled | undefined;

  constructor(root: bigint, setting: Setting) {
    this.#machine = setting.machine;
    this.#heap = setting.heap;
    const frame = new Frame();
    const steps = discover(root, setting, frame);
    this.work = frame.work;
    this.#addresses = steps.map(({ pc }) => pc);
    if (steps.length === 0) return;

    const structure = structureOf(steps, root);
    for (const [pc, index] of structure.indexes)
      if (structure.entries.has(index)) this.entries.set(pc, index);
    const { code, exits } = new Writer(steps, structure);
    this.#exits = exits;
    this.#compiled = instantiate(this.#surround(code, frame), frame.locals, setting.heap.arena.memory);
  }

  /** Fuel is looked at only on backward jumps, so a call may take this many steps more than its fuel. */
  get size(): number {
    return this.#addresses.length;
  }

  /** How many registers are copied on each visit. */
  get traffic(): number {
    return this.#given.length + this.#returned.length;
  }

  /** Runs from an entry, and brings the machine and `progress` up to date. It needs room for `size` steps. */
  run(entry: number, progress: Progress, limit: number): Exit {
    const { view } = this.#heap.arena;
    for (const { values, index, at } of this.#given) view.setBigUint64(at, values[index] ?? 0n, true);
    let label: number | undefined = entry;
    let exit: Exit;
    do {
      exit = this.#call(label, progress, Math.min(limit - progress.steps - this.size, LONGEST_CALL));
      label = exit.reason === 'fuel' ? this.entries.get(this.#machine.pc) : undefined;
    } while (label !== undefined && limit - progress.steps >= this.size);
    for (const { values, index, at } of this.#returned) values[index] = view.getBigUint64(at, true);
    return exit;
  }

  #call(label: number, progress: Progress, fuel: number): Exit {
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
    return this.#heap.exchange + 8 * local;
  }

  /** Adds the code that takes registers from the exchange, and the code that puts the results there. */
  #surround(body: Code, frame: Frame): Code {
    const save = (local: number, widen: Code = []): Code => [
      ...i32(0),
      ...getLocal(local),
      ...widen,
      ...access('store', 8, this.#placeOf(local)),
    ];
    const before = [...i32(NO_STEP), ...setLocal(LOCAL.last)];
    const after = [...save(LOCAL.exit, [I64.fromI32]), ...save(LOCAL.last, [I64.fromI32]), ...save(LOCAL.pc)];
    for (const [register, local] of frame.registers) {
      const values = this.#machine.stored[register.file] ?? [];
      const passed = { values, index: register.index, at: this.#placeOf(local) };
      this.#given.push(passed);
      before.push(...i32(0), ...access('load', 8, passed.at), ...setLocal(local));
      if (!frame.written.has(register)) continue;
      this.#returned.push(passed);
      after.push(...save(local));
    }
    return before.concat(body, after, getLocal(LOCAL.fuel));
  }
}
