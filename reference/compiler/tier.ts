import type { Fetcher } from '../decoder/fetcher.js';
import type { Machine } from '../model/machine.js';
import { moveToHeap } from './heap/heap.js';
import type { CompileContext } from './regions/discover.js';
import { Region, type RegionProgress } from './regions/region.js';

/** The steps that a run takes before anything is compiled. They cost about as much as a first compilation. */
export const DEFAULT_WARM_UP = 20_000;

const GREATEST_BACKOFF = 256;
const MOST_TARGETS_OF_ONE_JUMP = 32;
const MOST_TARGETS = 1 << 16;
const MOST_COMPILATIONS_AT_ONE_ADDRESS = 4;
// Costs, in steps of the plain path.
const COST_OF_A_REGION = 1000;
const COST_OF_A_STEP = 100;
const COST_OF_A_VISIT = 1;
const COST_OF_A_REGISTER = 0.4;
const GREATEST_LOSS = 500;
const GAIN_FOR_EACH_SKIP = 0.1;

/** An address that a jump, or an exit from compiled code, has led to. */
interface JumpTarget {
  heat: number;
  compilations: number;
  entry: { region: Region; label: number; gain: number } | undefined;
}

export interface Counts extends RegionProgress {
  compiledSteps: number;
}

/** Decides what to compile and when, and runs it. Compiling is paid for by time already lost on the plain path. */
export class Tier {
  readonly #context: CompileContext;
  readonly #jumps = new Map<bigint, Set<bigint>>();
  readonly #targets = new Map<bigint, JumpTarget>();
  /** Scales every threshold. */
  #backoff: number;
  #hasRegions = false;
  #credit = 0;
  #price = COST_OF_A_REGION;
  #notes = 0;
  #hasBailed = true;

  private constructor(context: Pick<CompileContext, 'machine' | 'fetcher' | 'heap'>, warmUp: number) {
    const isTaken = (pc: bigint): boolean => this.#targets.get(pc)?.entry?.region.isFull ?? false;
    this.#context = { ...context, jumps: this.#jumps, isTaken };
    this.#backoff = warmUp / DEFAULT_WARM_UP;
    context.fetcher.restart(() => this.#discard());
  }

  /** Gives nothing where WebAssembly cannot be had. */
  static start(machine: Machine, fetcher: Fetcher, warmUp: number): Tier | undefined {
    const heap = moveToHeap(machine);
    return heap && new Tier({ machine, fetcher, heap }, warmUp);
  }

  /** Called after each step of the plain path. It takes as many more as it can, and no more than the limit allows. */
  advance(counts: Counts, limit: number, hasJumped: boolean): void {
    this.#credit++;
    if (!hasJumped && !this.#hasBailed) return;
    const { machine, heap } = this.#context;
    if (machine.unportable.size !== this.#notes) {
      // Compiled code bails out at a note that had not been made when it was compiled.
      this.#notes = machine.unportable.size;
      this.#targets.clear();
    }
    this.#hasBailed = false;
    let isExit = false;
    while (this.#enter(this.#arrive(counts.lastAddress, isExit), counts, limit, isExit)) isExit = true;
    heap.registerCache.takeBack();
  }

  /** A program that keeps rewriting itself waits twice as long each time. */
  #discard(): void {
    if (!this.#hasRegions) return;
    this.#targets.clear();
    this.#hasRegions = false;
    this.#backoff = Math.min(2 * this.#backoff, GREATEST_BACKOFF);
  }

  #arrive(from: bigint | undefined, isExit: boolean): JumpTarget {
    const { pc } = this.#context.machine;
    const target = this.#targetAt(pc);
    if (target.entry && (!isExit || target.entry.region.isFull)) return target;
    if (from !== undefined) this.#noteJump(from, pc);
    // The top of a loop makes the best start, so it comes first.
    const wait = this.#backoff * (from !== undefined && pc <= from ? 1 : 2);
    const isDue = ++target.heat > 20 * wait && this.#credit >= this.#price * wait;
    if (!isDue || target.compilations >= MOST_COMPILATIONS_AT_ONE_ADDRESS) return target;

    const region = new Region(pc, this.#context);
    for (const [address, label] of region.entries) this.#targetAt(address).entry = { region, label, gain: 0 };
    this.#hasRegions = true;
    target.heat = 0;
    target.compilations++;
    this.#credit = 0;
    this.#price = COST_OF_A_REGION + COST_OF_A_STEP * region.size;
    return target;
  }

  /** Says whether compiled code ran, and then left for an address where more might. */
  #enter({ entry }: JumpTarget, counts: Counts, limit: number, isExit: boolean): boolean {
    if (!entry || limit - counts.steps < entry.region.size) return false;
    if (entry.gain < -GREATEST_LOSS) {
      // It bails out too soon to be of use, though that may change, and what follows it may do better.
      entry.gain += GAIN_FOR_EACH_SKIP;
      this.#hasBailed = true;
      return false;
    }
    const before = counts.steps;
    const { reason } = entry.region.run(entry.label, counts, limit);
    const steps = counts.steps - before;
    const cost = COST_OF_A_VISIT + (isExit ? 0 : COST_OF_A_REGISTER * entry.region.registerCount);
    counts.compiledSteps += steps;
    // Only a visit that bails out is a loss: any other may lead on to more compiled code.
    entry.gain = Math.min(entry.gain + steps - (reason === 'bail' ? cost : 0), 100 * GREATEST_LOSS);
    this.#credit += cost;
    this.#hasBailed = reason === 'bail';
    return reason === 'outside';
  }

  #targetAt(pc: bigint): JumpTarget {
    let target = this.#targets.get(pc);
    if (!target) {
      if (this.#targets.size >= MOST_TARGETS) {
        this.#targets.clear();
        this.#jumps.clear();
      }
      target = { heat: 0, compilations: 0, entry: undefined };
      this.#targets.set(pc, target);
    }
    return target;
  }

  #noteJump(from: bigint, to: bigint): void {
    const targets = this.#jumps.get(from);
    if (to >> 64n !== 0n) return;
    if (!targets) this.#jumps.set(from, new Set([to]));
    else if (targets.size < MOST_TARGETS_OF_ONE_JUMP) targets.add(to);
  }
}
