import type { Routine } from '../../behaviour/tree.js';
import type { Fetched } from '../../decoder/fetcher.js';
import type { Machine } from '../../model/machine.js';
import { allOnes } from '../../text/numbers.js';
import type { Heap } from '../heap/heap.js';
import { equal } from '../values/comparisons.js';
import { Bail, constant, known, not, type Value } from '../values/value.js';
import { getLocal, I64, i64, setLocal } from '../wasm/code.js';
import { Accesses } from './accesses.js';
import { BehaviourTranslator } from './behaviour.js';
import { type Frame, LOCAL } from './frame.js';
import { type Action, explore, type StepPath } from './path.js';

export interface StepSite {
  pc: bigint;
  fetched: Fetched;
  /** Where it has been seen to jump. */
  targets: Iterable<bigint>;
}

/** Mirrors one turn of the loop in `emulate`, and gives the address of the next. */
function follow(
  { pc, fetched }: StepSite,
  machine: Machine,
  translator: BehaviourTranslator,
  path: StepPath,
): Value {
  const { run } = machine.isa;
  const perform = (
    routine: Routine | undefined,
    at: Value,
    next: Value,
    values: Value[] = [],
  ): Value | undefined => {
    Object.assign(translator, { pc: at, next, target: undefined });
    if (routine) translator.call(routine, values);
    return translator.target;
  };
  const [here, next] = [constant(pc), constant(pc + fetched.size)];
  // The plain path wraps the program counter, and compiled code cannot hand back one of more than 64 bits.
  if (pc > allOnes(machine.isa.pc.width) || next.least > allOnes(64)) throw new Bail();

  Object.assign(translator, { pc: here, next: here });
  path.require(not(translator.call(run.endsWhen, [])));
  if (perform(run.beforeEach, here, here)) throw new Bail();
  const instruction = fetched.decoded?.instruction;
  const target = perform(instruction?.behaviour ?? run.undefined, here, next, fetched.values.map(constant));
  if (target && instruction?.endsOnJumpToSelf) path.require(not(equal(target, here)));
  const after = target ?? next;
  return perform(run.afterEach, after, after) ?? after;
}

function commit(translator: BehaviourTranslator, accesses: Accesses, path: StepPath): void {
  for (const code of accesses.stores) path.emit(code);
  // Every value is on the stack before any register changes.
  const writes = [...translator.writes];
  for (const [, value] of writes) path.emit(value.code);
  for (const [register] of writes.reverse()) {
    path.frame.written.add(register);
    path.emit(setLocal(path.frame.localOf(register)));
  }
}

/** Translates one instruction at one address, with the hooks around it. It happens wholly or not at all. */
export function translateStep(site: StepSite, machine: Machine, heap: Heap, frame: Frame): Action[] {
  return explore(frame, (path) => {
    const accesses = new Accesses(machine, heap, path);
    const translator = new BehaviourTranslator(machine, path, accesses);
    const after = follow(site, machine, translator, path);
    const target = known(after);
    if (target === undefined) path.emit([...after.code, ...setLocal(LOCAL.pc)]);
    commit(translator, accesses, path);
    if (target !== undefined) {
      path.actions.push({ kind: 'goto', target });
      return;
    }
    for (const seen of site.targets) {
      const test = [...getLocal(LOCAL.pc), ...i64(seen), I64.eq];
      path.actions.push({ kind: 'if', test, actions: [{ kind: 'goto', target: seen }] });
    }
    path.actions.push({ kind: 'leave' });
  });
}
