import type { Register } from '../../model/isa.js';
import type { Input } from '../../model/ports.js';
import type { Dice } from '../dice.js';
import { type Argument, type Line, rewrite } from '../drafts/draft.js';
import type { Repertoire, Usable } from '../learning/repertoire.js';
import type { Traits } from '../learning/survey.js';
import { Avoidance } from '../rehearsal/avoidance.js';
import { LONGEST_HAZARD } from '../rehearsal/patterns.js';
import { type Progress, Rehearsal } from '../rehearsal/rehearsal.js';
import type { Step } from '../rehearsal/stage.js';
import { Operands } from './operands.js';

/** A loop may add this many steps to those of its own lines. */
const EXTRA_STEPS = 16;

/** What programs may do. */
export interface Style {
  /** The most instructions in a program. */
  length: number;
  /** Instructions to use far more often than the rest. */
  focus?: readonly string[] | undefined;
  /** Patterns that no program may show. */
  avoid?: readonly string[] | undefined;
  /** The registers whose final values will be seen. By default, all. */
  visible?: ReadonlySet<string> | undefined;
  /** Whether a program may be given input, and whether it may end in a fault. */
  input: boolean;
  faults: boolean;
}

/** One program while it is written. Lines stay in it only if they have run as they should. */
export class Script {
  readonly rehearsal: Rehearsal;
  readonly operands: Operands;
  /** Addresses that have been stored to. */
  readonly stored: bigint[] = [];
  /** The steps of the last block that was tried, even if it was refused. */
  lastSteps: readonly Step[] = [];
  readonly #avoidance: Avoidance;
  readonly #menu: Usable[];

  constructor(
    readonly repertoire: Repertoire,
    readonly style: Style,
    room: number,
    readonly input: Input | undefined,
    readonly dice: Dice,
  ) {
    this.rehearsal = new Rehearsal(repertoire.isa, room, input);
    this.operands = new Operands(repertoire, style.visible, this.rehearsal.steps, dice);
    this.#avoidance = new Avoidance(style.avoid, repertoire.nop);
    // Each program leans on a few instructions, so that rare pairs of them meet.
    const { instructions } = repertoire;
    const favourites = instructions.filter(({ name }) => style.focus?.includes(name));
    for (let count = dice.between(0, 4); count > 0; count--) {
      const favourite = dice.pick(instructions);
      if (favourite) favourites.push(favourite);
    }
    const repeats = Math.ceil(instructions.length / Math.max(favourites.length, 3));
    this.#menu = [...instructions];
    for (const favourite of favourites)
      for (let count = 0; count < repeats; count++) this.#menu.push(favourite);
  }

  pickTraits(): Traits | undefined {
    const usable = this.dice.pick(this.#menu);
    if (!usable) return undefined;
    return this.dice.pick(usable.special.length > 0 && this.dice.chance(8) ? usable.special : usable.usual);
  }

  /** Lines that go straight on, and that leave a mark if they are run by mistake. */
  plainLines(count: number): Line[] {
    const lines: Line[] = [];
    for (let tries = 0; lines.length < count && tries < count * 8; tries++) {
      const traits = this.pickTraits();
      if (traits && !traits.isJump && traits.halts.length === 0) lines.push(this.operands.line(traits));
    }
    return lines;
  }

  set(register: Register | undefined, value: Argument): Line[] | undefined {
    return register && this.repertoire.constants.get(register.file)?.set(register, value);
  }

  /** Adds a block if its run has the wanted result, with nops inside if that avoids a known pattern. */
  add(
    block: readonly Line[],
    wanted: Progress = 'on',
    accepts?: (steps: readonly Step[]) => boolean,
  ): boolean {
    const verdict = this.#attempt(block, wanted, accepts);
    const { nop } = this.repertoire;
    if (verdict !== 'known' || !nop || (block.length === 1 && this.dice.chance(70)))
      return verdict === 'added';
    return this.#attempt(this.#padded(block, nop), wanted, accepts) === 'added';
  }

  #padded(block: readonly Line[], nop: Line): Line[] {
    const padding = new Array<Line>(this.dice.between(1, LONGEST_HAZARD)).fill(nop);
    return rewrite(block, (line) => [...padding, line]);
  }

  #attempt(
    block: readonly Line[],
    wanted: Progress,
    accepts: ((steps: readonly Step[]) => boolean) | undefined,
  ): 'added' | 'known' | 'refused' {
    const { rehearsal } = this;
    const moment = rehearsal.now();
    const first = rehearsal.steps.length;
    const progress = rehearsal.extend(block, block.length + EXTRA_STEPS);
    this.lastSteps = rehearsal.steps.slice(first);
    const isGood = progress === wanted && (accepts?.(this.lastSteps) ?? true);
    if (isGood && !this.#avoidance.isBroken(rehearsal.steps, first)) {
      for (const { stores, address } of this.lastSteps)
        if (stores && address !== undefined) this.stored.push(address);
      return 'added';
    }
    rehearsal.returnTo(moment);
    return isGood ? 'known' : 'refused';
  }
}
