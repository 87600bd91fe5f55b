import type { Isa } from '../../model/isa.js';
import type { Input } from '../../model/ports.js';
import { toBigInt, toNumber } from '../../text/narrow.js';
import { codeStart } from '../drafts/build.js';
import { addressesOf, type Draft, type DraftLine, resolveLine } from '../drafts/draft.js';
import { type LineStep, UndoableMachine } from './machine.js';

/** `on` is a run that has reached the end of the lines so far. */
export type DraftStatus = 'on' | 'ended' | 'faulted' | 'invalid';

/** How much of everything there was at some time. */
export interface RunSnapshot {
  lines: number;
  steps: number;
  changes: number;
  inputPosition: number;
}

/** A program that is run as it grows, so that what each new line will do is known. */
export class DraftRun {
  readonly machine: UndoableMachine;
  readonly lines: DraftLine[] = [];
  readonly steps: LineStep[] = [];
  /** For each step, the index of its line. */
  readonly path: number[] = [];
  readonly #addresses: bigint[];
  readonly #values: (readonly bigint[])[] = [];

  constructor(isa: Isa, room: number, input: Input | undefined) {
    this.machine = new UndoableMachine(isa, room, input);
    this.#addresses = [codeStart(isa)];
  }

  /** Cells of the room that are still free. */
  get freeCells(): number {
    return toNumber(this.machine.programEnd - this.#end);
  }

  get #end(): bigint {
    return this.#addresses[this.lines.length] ?? 0n;
  }

  now(): RunSnapshot {
    const { lines, steps, machine } = this;
    return {
      lines: lines.length,
      steps: steps.length,
      changes: machine.changes,
      inputPosition: machine.ports.position,
    };
  }

  /** Takes back all that has been added since. Popping is far quicker than setting a length. */
  returnTo({ lines, steps, changes, inputPosition }: RunSnapshot): void {
    this.machine.takeBack(changes, inputPosition);
    while (this.#values.length > lines) this.#values.pop();
    while (this.lines.length > lines) {
      this.lines.pop();
      this.#addresses.pop();
    }
    while (this.steps.length > steps) {
      this.steps.pop();
      this.path.pop();
    }
  }

  /** Adds lines, and runs from the first of them. */
  extend(block: readonly DraftLine[], mostSteps: number): DraftStatus {
    const first = this.lines.length;
    for (const line of block) {
      this.#addresses.push(this.#end + toBigInt(line.variant.instruction.size));
      this.lines.push(line);
    }
    if (this.#end > this.machine.programEnd) return 'invalid';
    for (const line of block) {
      const values = resolveLine(line, this.#values.length, this.#addresses);
      if (!values) return 'invalid';
      this.#values.push(values);
    }
    return this.#run(first, mostSteps);
  }

  #run(first: number, mostSteps: number): DraftStatus {
    let index = first;
    for (let count = 0; index !== this.lines.length; count++) {
      const line = this.lines[index];
      const values = this.#values[index];
      const address = this.#addresses[index];
      if (!line || !values || address === undefined || count === mostSteps) return 'invalid';
      const step = this.machine.perform(line, values, address);
      this.steps.push(step);
      this.path.push(index);
      if (!step.isPortable || step.touchesCode) return 'invalid';
      if (step.fault !== undefined) return 'faulted';
      if (step.halts || (step.target === address && line.variant.instruction.endsOnJumpToSelf))
        return 'ended';
      index = step.target === undefined ? index + 1 : this.#addresses.lastIndexOf(step.target);
    }
    return 'on';
  }
}

/** Runs a whole draft. It gives nothing for one that strays, spins or does what is unportable. */
export function runDraft(isa: Isa, { lines, input }: Draft, mostSteps: number): DraftRun | undefined {
  const run = new DraftRun(isa, Number(addressesOf(lines, 0n).at(-1)), input);
  return run.extend(lines, mostSteps) === 'invalid' ? undefined : run;
}
