import { compileRoutine } from '../behaviour/compile.js';
import { Fault } from '../behaviour/operations.js';
import type { Routine } from '../behaviour/tree.js';
import { DEFAULT_WARM_UP, Tier } from '../compiler/tier.js';
import { Fetcher } from '../decoder/fetcher.js';
import { Machine, type RunOptions } from '../model/machine.js';
import type { Program } from '../model/program.js';
import { toUnsigned } from '../text/numbers.js';

export const DEFAULT_STEPS = 1_000_000;

/** `end-of-program` is the description's `endsWhen`. */
export type EmulatorEnding = 'halt' | 'jump-to-self' | 'end-of-program' | 'fault' | 'step-limit';

export interface Run {
  ending: EmulatorEnding;
  fault: string | undefined;
  steps: number;
  /** The address of the last instruction that was begun. */
  lastAddress: bigint | undefined;
  machine: Machine;
}

export interface TieredRun extends Run {
  /** How many of the steps compiled code took. */
  compiledSteps: number;
}

const NO_VALUES: readonly bigint[] = [];

function hook(routine: Routine | undefined, machine: Machine): (() => bigint) | undefined {
  const compiled = routine && compileRoutine(routine);
  return compiled && ((): bigint => compiled(machine, NO_VALUES));
}

/** Runs a hook that stands between instructions, where a jump takes effect at once. */
function runBetween(between: (() => bigint) | undefined, machine: Machine): void {
  if (!between) return;
  machine.target = undefined;
  between();
  machine.pc = machine.target ?? machine.pc;
  machine.next = machine.pc;
}

function execute(run: TieredRun, limit: number, warmUp: number): EmulatorEnding {
  const { machine } = run;
  const rules = machine.isa.run;
  const fetcher = new Fetcher(machine);
  const endsWhen = compileRoutine(rules.endsWhen);
  const [beforeEach, afterEach] = [hook(rules.beforeEach, machine), hook(rules.afterEach, machine)];
  const { observer } = machine;
  let tier: Tier | undefined;

  runBetween(hook(rules.atStart, machine), machine);
  while (!machine.isHalted) {
    machine.target = undefined;
    // The test is no load of the program's, and it sees a count that has not wrapped yet.
    machine.observer = undefined;
    if (endsWhen(machine, NO_VALUES) !== 0n) return 'end-of-program';
    machine.observer = observer;
    if (run.steps >= limit) return 'step-limit';
    machine.pc = toUnsigned(machine.pc, machine.isa.pc.width);
    runBetween(beforeEach, machine);
    if (machine.isHalted) break;

    const address = machine.pc;
    const fetched = fetcher.at(address);
    machine.next = address + fetched.size;
    machine.target = undefined;
    run.steps++;
    run.lastAddress = address;
    observer?.instruction?.(address, fetched.decoded);
    fetched.run(machine, fetched.values);

    machine.pc = machine.target ?? (machine.isHalted ? address : machine.next);
    machine.next = machine.pc;
    if (machine.isHalted) break;
    if (machine.target === address && fetched.decoded?.instruction.endsOnJumpToSelf) return 'jump-to-self';
    const hasJumped = machine.target !== undefined;
    runBetween(afterEach, machine);
    if (run.steps === warmUp + 1) tier = Tier.start(machine, fetcher, warmUp);
    if (tier && !machine.isHalted) tier.advance(run, limit, hasJumped || machine.target !== undefined);
  }
  return 'halt';
}

/** `warmUp` is the steps to take before compiling. With `Infinity`, the whole run is on the plain path. */
export function emulateTiered(program: Program, options: RunOptions, warmUp: number): TieredRun {
  const machine = new Machine(program, options);
  machine.observer = options.observer;
  const run: TieredRun = {
    ending: 'fault',
    fault: undefined,
    steps: 0,
    compiledSteps: 0,
    lastAddress: undefined,
    machine,
  };
  try {
    run.ending = execute(run, options.steps ?? DEFAULT_STEPS, options.observer ? Infinity : warmUp);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    run.fault = error.name;
    machine.pc = machine.target ?? machine.pc;
  }
  machine.pc = toUnsigned(machine.pc, machine.isa.pc.width);
  machine.next = machine.pc;
  machine.observer = undefined;
  // A run may be kept for long, and should not hold on to all that was decoded for it.
  machine.onCodeChange = undefined;
  return run;
}

/** Runs a program on the reference emulator until it ends, faults or reaches the limit. */
export function emulate(program: Program, options: RunOptions = {}): Run {
  return emulateTiered(program, options, DEFAULT_WARM_UP);
}
