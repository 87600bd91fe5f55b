import type { Write } from '../../../model/target.js';
import { writeOf } from '../hazards/pairs.js';
import { type RunTrace, registersOf, type TracedStep } from '../trace.js';
import { type Alignment, align, type Divergence, type DueWrite, type ObservedWrites } from './changes.js';
import { type Detour, findDetour } from './detours.js';

/** `window` holds the steps since the last write that was right, of which one is the first to go wrong. */
export type WrongWrite = { window: TracedStep[] } & (
  | { kind: 'value' | 'place'; due: DueWrite; found: Write }
  /** `found` is a wrong write that came at about the same time. */
  | { kind: 'missing'; due: DueWrite; found?: Write | undefined }
  | { kind: 'extra'; due?: undefined; found: Write; detour: Detour | undefined; discarding?: TracedStep }
);

function isStore({ place }: Write): boolean {
  return typeof place === 'bigint';
}

function firstDue(divergences: Divergence[]): Divergence | undefined {
  const index = ({ due }: Divergence): number => due[0]?.step.index ?? 0;
  return divergences.filter(({ due }) => due.length > 0).sort((a, b) => index(a) - index(b))[0];
}

/** A store lands a stage before a register does, so it may overtake the write of the instruction before it. */
function firstFound(divergences: Divergence[], unmet: Divergence | undefined): Write | undefined {
  const [first] = divergences
    .flatMap(({ found }) => found.slice(0, 1))
    .sort((a, b) => a.cycle - b.cycle || Number(isStore(a)) - Number(isStore(b)));
  const own = unmet?.found[0];
  if (!first || !own || !isStore(first) || isStore(own)) return first;
  const wasDue = divergences.some(({ due }) => due[0]?.place === first.place);
  return wasDue && own.cycle <= first.cycle + 1 ? own : first;
}

/** The steps that may have made a write, to judge by the right writes before and after it. */
function stepsAround(found: Write, { matched }: Alignment, end: number): [after: number, before: number] {
  let [after, before] = [-1, end];
  for (const { step, write } of matched) {
    const slack = isStore(write) === isStore(found) ? 0 : 1;
    if (write.cycle < found.cycle - slack) after = Math.max(after, step.index);
    // A slow instruction may finish after those that follow it.
    if (write.cycle > found.cycle + slack && !step.role?.isSlow) before = Math.min(before, step.index);
  }
  return [after, before];
}

function windowBefore(
  { step: { index } }: DueWrite,
  { matched }: Alignment,
  { steps }: RunTrace,
): TracedStep[] {
  const last = matched.reduce(
    (most, { step }) => (step.index < index ? Math.max(most, step.index) : most),
    0,
  );
  const isJumpWithLink = steps[last]?.role?.jumps;
  return steps.slice(last === 0 || isJumpWithLink ? last : last + 1, index + 1);
}

/** A wrong write and an unmet one that may be the work of the same instruction. */
function pairUp(due: DueWrite, found: Write, unmet: Divergence, window: TracedStep[]): WrongWrite {
  if (found.place !== due.place) {
    const isSameKind = typeof found.place === typeof due.place;
    const isMisplaced = isSameKind && found.value === due.value;
    return { kind: isMisplaced ? 'place' : 'missing', due, found, window };
  }
  if (unmet.due[1]?.value === found.value) return { kind: 'missing', due, window };
  if (unmet.found[1]?.value === due.value && unmet.due[1]?.value !== unmet.found[1].value)
    return { kind: 'extra', found, detour: undefined, window };
  return { kind: 'value', due, found, window };
}

function isAfterJump(step: TracedStep, steps: readonly TracedStep[]): boolean {
  return steps.some(({ role, index }) => role?.jumps && index < step.index);
}

/** The one step that writes this place, if it should leave the value as it was and no jump casts doubt on it. */
function idleWriteIn(steps: readonly TracedStep[], { place }: Write, trace: RunTrace): DueWrite | undefined {
  const writesPlace = ({ writes }: TracedStep): boolean => writes.has(place);
  const [step, ...others] = steps.filter(writesPlace);
  const value = step?.writes.get(place);
  if (!step || value === undefined || others.length > 0 || isAfterJump(step, steps)) return undefined;
  const earlier = trace.steps.slice(0, step.index).findLast(writesPlace);
  const before = earlier?.writes.get(place) ?? trace.initial(place);
  return value === before ? { place, value, step, before } : undefined;
}

/** The one step that names this register for its result and must not write it, as after an overflow. */
function discardedWriteIn(
  steps: readonly TracedStep[],
  { place }: Write,
  trace: RunTrace,
): TracedStep | undefined {
  const register = typeof place === 'string' ? registersOf(trace.program.isa).get(place) : undefined;
  const [step, ...others] = steps.filter((each) => register && writeOf(trace, each, register));
  if (!register || !step || others.length > 0) return undefined;
  return writeOf(trace, step, register) === 'discarded' && !isAfterJump(step, steps) ? step : undefined;
}

/** Gives nothing if every write that can be seen is right. */
export function findWrongWrite(trace: RunTrace, seen: ObservedWrites): WrongWrite | undefined {
  const alignment = align(trace, seen);
  const unmet = firstDue(alignment.divergences);
  const due = unmet?.due[0];
  const found = firstFound(alignment.divergences, unmet);
  const missing: WrongWrite | undefined =
    // The record of a simulation that was cut short may lack its last writes.
    due && seen.state && { kind: 'missing', due, window: windowBefore(due, alignment, trace) };
  if (!found) return missing;

  const [after, before] = stepsAround(found, alignment, trace.steps.length);
  const isOwnLateWrite = due?.step.role?.isSlow && due.place === found.place;
  if (due && due.step.index < after && !isOwnLateWrite) return missing;
  const end = Math.min(before, due?.step.index ?? before);
  const window = trace.steps.slice(Math.max(after, 0), end + 1);
  const detour = findDetour(
    trace,
    window.filter(({ index }) => index < end),
    found,
  );
  const isPaired = due?.place === found.place && due.step.index <= before;
  const between = detour || isPaired ? [] : window.filter(({ index }) => index > after && index < end);
  const idle = idleWriteIn(between, found, trace);
  if (idle) return { kind: 'value', due: idle, found, window: [idle.step] };
  const discarding = discardedWriteIn(between, found, trace);
  if (discarding) return { kind: 'extra', found, detour, discarding, window };
  if (detour || !due || !unmet || before < due.step.index) return { kind: 'extra', found, detour, window };
  return pairUp(due, found, unmet, windowBefore(due, alignment, trace));
}

/** Whether two runs of one program first go wrong in the same way. */
export function isSameWrongWrite(one: WrongWrite | undefined, other: WrongWrite | undefined): boolean {
  if (!one || !other || one.kind !== other.kind || one.due?.step !== other.due?.step) return false;
  if (one.kind === 'missing') return true;
  return one.found.place === other.found?.place && one.found.value === other.found.value;
}
