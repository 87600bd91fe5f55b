import { getOrAdd } from '../../../../reference/text/memoize.js';
import { finalValue } from '../../../model/compare.js';
import type { FinalState, Write, WritePlace } from '../../../model/target.js';
import { type RunTrace, registersOf, type TracedStep, type ValueAtPlace } from '../trace.js';

/** A multiplier may write its register on every cycle until it is done. */
const LONGEST_OPERATION = 200;

/** A write of the reference. */
export interface DueWrite extends ValueAtPlace {
  step: TracedStep;
  /** What the place held. */
  before: bigint;
}

/** What a target showed of a run. */
export interface ObservedWrites {
  writes: readonly Write[];
  state: FinalState | undefined;
}

/** Where the values of one place first part from the reference's: all that was due from there on, and all that came. */
export interface Divergence {
  due: DueWrite[];
  found: Write[];
}

export interface Alignment {
  matched: { step: TracedStep; write: Write }[];
  divergences: Divergence[];
}

function listAt<T>(lists: Map<WritePlace, T[]>, place: WritePlace): T[] {
  return getOrAdd(lists, place, () => []);
}

function dueByPlace({ steps, initial }: RunTrace): Map<WritePlace, DueWrite[]> {
  const byPlace = new Map<WritePlace, DueWrite[]>();
  for (const step of steps) {
    for (const [place, value] of step.writes) {
      const list = listAt(byPlace, place);
      const before = list.at(-1)?.value ?? initial(place);
      if (value !== before || step.role?.isSlow) list.push({ place, value, step, before });
    }
  }
  return byPlace;
}

function foundByPlace(writes: readonly Write[], { initial }: RunTrace): Map<WritePlace, Write[]> {
  const byPlace = new Map<WritePlace, Write[]>();
  for (const write of writes) {
    const list = listAt(byPlace, write.place);
    if (write.value !== (list.at(-1)?.value ?? initial(write.place))) list.push(write);
  }
  return byPlace;
}

/** A target need not watch every place, so silence about one counts only where its final value bears that out. */
function isSurelyUnwritten(
  place: WritePlace,
  due: DueWrite[],
  trace: RunTrace,
  { state }: ObservedWrites,
): boolean {
  const initial = trace.initial(place);
  return finalValue(state, place) === initial && due.at(-1)?.value !== initial;
}

/** Where a slow instruction's result comes, at or after `from`, in an unbroken run of partial results. */
function settledAt(
  found: Write[],
  from: number,
  { value }: DueWrite,
  writes: readonly Write[],
): number | undefined {
  const first = found[from];
  if (!first) return undefined;
  const index = found.findIndex((write, at) => at >= from && write.value === value);
  const last = found[index];
  if (!last || last.cycle - first.cycle > LONGEST_OPERATION) return undefined;
  const isBetween = ({ place, cycle }: Write): boolean =>
    place !== first.place && cycle > first.cycle + 1 && cycle < last.cycle - 1;
  return writes.some(isBetween) ? undefined : index;
}

function alignPlace(due: DueWrite[], found: Write[], seen: ObservedWrites, alignment: Alignment): void {
  let [dueAt, foundAt] = [0, 0];
  for (let next = due[0]; next; next = due[++dueAt]) {
    const isChange = next.value !== next.before;
    if (!isChange && found[foundAt]?.value === due[dueAt + 1]?.value) continue;
    const isPartial = next.step.role?.isSlow && found[foundAt]?.value !== next.value;
    const at = isPartial ? (settledAt(found, foundAt, next, seen.writes) ?? foundAt) : foundAt;
    const write = found[at];
    if (write?.value === next.value) {
      alignment.matched.push({ step: next.step, write });
      foundAt = at + 1;
    } else if (isChange) break;
  }
  if (dueAt < due.length || foundAt < found.length)
    alignment.divergences.push({ due: due.slice(dueAt), found: found.slice(foundAt) });
}

/**
 * Lines up changes of value, place by place. Writes cannot be lined up in one list: stores and registers land in
 * different stages, a stall may repeat a write, and some targets show only changes.
 */
export function align(trace: RunTrace, seen: ObservedWrites): Alignment {
  const registers = registersOf(trace.program.isa);
  const [allDue, allFound] = [dueByPlace(trace), foundByPlace(seen.writes, trace)];
  const alignment: Alignment = { matched: [], divergences: [] };
  for (const place of new Set([...allDue.keys(), ...allFound.keys()])) {
    const register = typeof place === 'string' ? registers.get(place) : undefined;
    if (typeof place === 'string' && (!register || register.isTransient || register.read)) continue;
    const [due = [], found] = [allDue.get(place), allFound.get(place)];
    if (found || isSurelyUnwritten(place, due, trace, seen)) alignPlace(due, found ?? [], seen, alignment);
  }
  return alignment;
}

/** The writes of a run on an emulator, with a cycle for each step. */
export function writesOf({ steps }: RunTrace): Write[] {
  return steps.flatMap(({ index, writes }) =>
    [...writes].map(([place, value]) => ({ place, value, cycle: index + 1 })),
  );
}
