import { unlessFault } from '../../behaviour/operations.js';
import type { Fetcher } from '../../decoder/fetcher.js';
import type { Machine } from '../../model/machine.js';
import type { Heap } from '../heap/heap.js';
import type { Frame } from '../steps/frame.js';
import type { Action } from '../steps/path.js';
import { translateStep } from '../steps/step.js';

/** The engine's time to optimise a function grows much faster than the function. */
const MOST_STEPS = 128;
const MOST_WORK = 50_000;
const MOST_LOCALS = 1000;
/** Code that has not run yet is taken only into a region smaller than this. */
const SMALL_REGION = 48;

/** The run that code is compiled for. */
export interface CompileContext {
  machine: Machine;
  fetcher: Fetcher;
  heap: Heap;
  /** The targets that the instruction at each address has been seen to jump to. */
  jumps: ReadonlyMap<bigint, ReadonlySet<bigint>>;
  /** Whether an address is an entry of a region that is to stay as it is. */
  isTaken(pc: bigint): boolean;
}

export interface RegionStep {
  pc: bigint;
  actions: Action[];
  successors: Set<bigint>;
}

function targetsIn(actions: readonly Action[]): bigint[] {
  return actions.flatMap((action) => {
    if (action.kind === 'if') return targetsIn(action.actions);
    return action.kind === 'goto' ? [action.target] : [];
  });
}

export function isFull(steps: readonly RegionStep[], frame: Frame): boolean {
  return steps.length >= MOST_STEPS || frame.work >= MOST_WORK || frame.locals.i64 >= MOST_LOCALS;
}

/** Translates the steps that can be reached from `root`, and gives them in address order. */
export function discover(
  root: bigint,
  { machine, fetcher, heap, jumps, isTaken }: CompileContext,
  frame: Frame,
): RegionStep[] {
  const steps: RegionStep[] = [];
  const found = new Set([root]);
  const visited = [root];
  const unvisited: bigint[] = [];
  while (!isFull(steps, frame)) {
    const pc = visited.shift() ?? (steps.length < SMALL_REGION ? unvisited.shift() : undefined);
    if (pc === undefined) break;
    const fetched = unlessFault(() => fetcher.pin(pc));
    if (!fetched) continue;
    const actions = translateStep({ pc, fetched, targets: jumps.get(pc) ?? [] }, machine, heap, frame);
    const successors = new Set(targetsIn(actions));
    steps.push({ pc, actions, successors });
    for (const target of successors) {
      if (!found.has(target) && !isTaken(target)) (fetcher.has(target) ? visited : unvisited).push(target);
      found.add(target);
    }
  }
  return steps.sort((a, b) => (a.pc < b.pc ? -1 : 1));
}
