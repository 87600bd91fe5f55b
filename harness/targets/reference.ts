import type { Run } from '../../reference/emulator/emulate.js';
import type { RunOptions } from '../../reference/model/machine.js';
import type { Program } from '../../reference/model/program.js';
import { lineAt } from '../../reference/model/program.js';
import { compareState } from '../model/compare.js';
import { type Expected, PC } from '../model/state.js';
import type { FinalState, Outcome, Session, Target } from '../model/target.js';

/** The reference has no unknown values. */
interface KnownState extends FinalState {
  registers: Map<string, bigint>;
  memory: Map<bigint, bigint>;
}

export function finalStateOf({ machine, fault }: Run): KnownState {
  const { isa } = machine;
  const registers = new Map([[PC, machine.pc]]);
  for (const register of isa.registers) registers.set(register.name, machine.read(register));
  return {
    registers,
    memory: new Map(machine.cellsOf(isa.data).entries()),
    isWholeMemory: true,
    output: machine.output,
    fault,
  };
}

/** Whether a run on an emulator does not end, or ends in another state than is expected. */
export function runFails(run: Run, expected: Expected): boolean {
  if (run.ending === 'step-limit') return true;
  return compareState(expected, finalStateOf(run), run.machine.program).differences.length > 0;
}

/** Where a run stopped, as a sentence, if the program has source. */
export function lastLineNotes({ machine, lastAddress }: Run): string[] {
  const line = lastAddress === undefined ? undefined : lineAt(machine.program, lastAddress);
  if (!line) return [];
  const { file, line: number, excerpt } = line.location;
  return [`The last instruction was at ${file}:${number}: ${excerpt.trim()}`];
}

export function outcomeOf(run: Run): Outcome {
  const state = finalStateOf(run);
  if (run.ending === 'step-limit') {
    return {
      kind: 'limit',
      message: `did not end within ${run.steps} steps`,
      state,
      notes: lastLineNotes(run),
    };
  }
  return {
    kind: 'finished',
    state,
    steps: run.steps,
    notes: run.fault === undefined ? [] : lastLineNotes(run),
  };
}

/** A session in which `run` does what the emulator does, or something like it. */
export function emulatedSession(run: (program: Program, options: RunOptions) => Run): Session {
  return {
    run: async ({ program, init, limit }) => outcomeOf(run(program, { ...init, steps: limit.steps })),
    close: async () => {},
  };
}

/** Gives the reference's own run as the outcome of each job. */
export const REFERENCE_SESSION: Session = {
  run: async ({ reference }) => outcomeOf(reference),
  close: async () => {},
};

export const referenceTarget: Target = {
  name: 'reference',
  isReference: true,
  open: async () => REFERENCE_SESSION,
};
