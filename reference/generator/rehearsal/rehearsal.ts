import type { Isa } from '../../model/isa.js';
import type { Input } from '../../model/ports.js';
import { toBigInt, toNumber } from '../../text/narrow.js';
import { codeStart } from '../drafts/build.js';
import { addressesOf, type Draft, type Line, resolveLine } from '../drafts/draft.js';
import { Stage, type Step } from './stage.js';

/** `on` is a run that has reached the end of the lines so far. */
export type Progress = 'on' | 'ended' | 'faulted' | 'invalid';

/** How much of everything there was at some time. */
export interface Moment {
  lines: number;
  steps: number;
  changes: number;
  inputPosition: number;
}

/** A program that is run as it grows, so that what each new line will do is known. */
export class Rehearsal {
  readonly stage: Stage;
  readonly lines: Line[] = [];
  readonly steps: Step[] = [];
  /** For each step, the index of its line. */
  readonly path: number[] = [];
  readonly #addresses: bigint[];
  readonly #values: (readonly bigint[])[] = [];

  constructor(isa: Isa, room: number, input: Input | undefined) {
    this.stage = new Stage(isa, room, input);
    this.#addresses = [codeStart(isa)];
  }

  /** Cells of the room that are still free. */
  get freeCells(): number {
    return toNumber(this.stage.programEnd - this.#end);
  }

  get #end(): bigint {
    return this.#addresses[this.lines.length] ?? 0n;
  }

  now(): Moment {
    const { lines, steps, stage } = this;
    return {
      lines: lines.length,
      steps: steps.length,
      changes: stage.changes,
      inputPosition: stage.ports.position,
    };
  }

  /** Takes back all that has been added since. Popping is far quicker than setting a length. */
  returnTo({ lines, steps, changes, inputPosition }: Moment): void {
    this.stage.takeBack(changes, inputPosition);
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
  extend(block: readonly Line[], mostSteps: number): Progress {
    const first = this.lines.length;
    for (const line of block) {
      this.#addresses.push(this.#end + toBigInt(line.variant.instruction.size));
      this.lines.push(line);
    }
    if (this.#end > this.stage.programEnd) return 'invalid';
    for (const line of block) {
      const values = resolveLine(line, this.#values.length, this.#addresses);
      if (!values) return 'invalid';
      this.#values.push(values);
    }
    return this.#run(first, mostSteps);
  }

  #run(first: number, mostSteps: number): Progress {
    let index = first;
    for (let count = 0; index !== this.lines.length; count++) {
      const line = this.lines[index];
      const values = this.#values[index];
      const address = this.#addresses[index];
      if (!line || !values || address === undefined || count === mostSteps) return 'invalid';
      const step = this.stage.perform(line, values, address);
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
export function rehearse(isa: Isa, { lines, input }: Draft, mostSteps: number): Rehearsal | undefined {
  const rehearsal = new Rehearsal(isa, Number(addressesOf(lines, 0n).at(-1)), input);
  return rehearsal.extend(lines, mostSteps) === 'invalid' ? undefined : rehearsal;
}
