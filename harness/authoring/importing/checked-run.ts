import { emulate, type Run } from '../../../reference/emulator/emulate.js';
import type { Register } from '../../../reference/model/isa.js';
import type { Program } from '../../../reference/model/program.js';
import { toSigned } from '../../../reference/text/numbers.js';
import type { Expectation } from './expectation.js';

/** The course's bench counts at most 1,023 cycles. */
const STEPS = 100_000;
/** An instruction writes its register this many cycles after its fetch, at the soonest. */
const PIPELINE_DELAY = 4;

/** A program's run on the reference, seen against what the course expects. */
export interface CheckedRun {
  run: Run;
  /** The expected register that is the last to change. */
  lastChanged: Register | undefined;
  /**
   * For a program that runs on after the course's clock has stopped: an address at which it can be ended.
   * The registers are as expected when it first gets there.
   */
  cut: bigint | undefined;
}

export function runAndCheck(program: Program, { cycles = STEPS, registers }: Expectation): CheckedRun {
  const expected = new Map(registers.map(({ register, value }) => [register, value]));
  const held = new Map(registers.map(({ register }) => [register, register.reset]));
  const visited = new Set<bigint>();
  const holds = (): boolean => registers.every(({ register, value }) => held.get(register) === value);
  let [step, isRight, rightSince, rightUntil] = [0, holds(), 0, 0];
  let lastChanged: Register | undefined;
  let cut: bigint | undefined;
  const run = emulate(program, {
    steps: STEPS,
    observer: {
      instruction(address): void {
        step++;
        if (isRight && rightSince <= cycles) {
          rightUntil = step;
          if (!visited.has(address)) cut = address;
        }
        visited.add(address);
      },
      register(register, bits): void {
        const value = toSigned(bits, register.width);
        if (!expected.has(register) || register.isFixed || held.get(register) === value) return;
        held.set(register, value);
        [lastChanged, isRight, rightSince] = [register, holds(), step];
      },
    },
  });
  const endsWell = isRight && run.ending !== 'step-limit' && run.ending !== 'fault';
  const outlastsClock = rightUntil + PIPELINE_DELAY > cycles;
  return { run, lastChanged, cut: !endsWell && outlastsClock ? cut : undefined };
}
