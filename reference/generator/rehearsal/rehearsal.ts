import type { Isa } from '../../description/model.js';
import type { Input } from '../../emulator/ports.js';
import { codeStart } from '../drafts/build.js';
import { addressesOf, type Draft, type Line, resolveLine } from '../drafts/draft.js';
import { Stage, type Step } from './stage.js';

/** `on` is a run that has reached the end of the lines so far. */
export type Progress = 'on' | 'ended' | 'faulted' | 'invalid';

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
    return Number(this.stage.programEnd - (this.#addresses.at(-1) ?? 0n));
  }

  /** Gives the function that takes back all that is added from now on. */
  mark(): () => void {
    const [undo, lines, steps] = [this.stage.mark(), this.lines.length, this.steps.length];
    return (): void => {
      undo();
      this.lines.length = lines;
      this.#values.length = lines;
      this.#addresses.length = lines + 1;
      this.steps.length = steps;
      this.path.length = steps;
    };
  }

  /** Adds lines, and runs from the first of them. */
  extend(block: readonly Line[], mostSteps: number): Progress {
    const first = this.lines.length;
    for (const line of block) {
      this.lines.push(line);
      this.#addresses.push((this.#addresses.at(-1) ?? 0n) + BigInt(line.variant.instruction.size));
    }
    if (this.freeCells < 0) return 'invalid';
    for (const [offset, line] of block.entries()) {
      const values = resolveLine(line, first + offset, this.#addresses);
      if (!values) return 'invalid';
      this.#values.push(values);
    }
    return this.#run(first, mostSteps);
  }

  #run(first: number, mostSteps: number): Progress {
    let index = first;
    for (let count = 0; index !== this.lines.length; count++) {
      const [line, values, address] = [this.lines[index], this.#values[index], this.#addresses[index]];
      if (!line || !values || address === undefined || count === mostSteps) return 'invalid';
      const step = this.stage.perform(line, values, address);
      this.steps.push(step);
      this.path.push(index);
      if (!step.isPortable || step.touchesCode) return 'invalid';
      if (step.fault !== undefined) return 'faulted';
      if (step.halts || (step.target === address && line.variant.instruction.endsOnJumpToSelf))
        return 'ended';
      index = step.target === undefined ? index + 1 : this.#addresses.indexOf(step.target);
    }
    return 'on';
  }
}

/** Runs a whole draft. It gives nothing for one that strays, spins or does what is unportable. */
export function rehearse(isa: Isa, { lines, input }: Draft, mostSteps: number): Rehearsal | undefined {
  const rehearsal = new Rehearsal(isa, Number(addressesOf(lines, 0n).at(-1)), input);
  return rehearsal.extend(lines, mostSteps) === 'invalid' ? undefined : rehearsal;
}
