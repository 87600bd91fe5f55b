import type { Register } from '../../model/isa.js';
import type { Input } from '../../model/ports.js';
import { type Argument, type DraftLine, rewrite } from '../drafts/draft.js';
import type { Effects } from '../learning/effects.js';
import type { Repertoire, UsableInstruction } from '../learning/repertoire.js';
import type { Rng } from '../rng.js';
import { DraftRun, type DraftStatus } from '../running/draft-run.js';
import type { LineStep } from '../running/machine.js';
import { PatternFilter } from '../running/pattern-filter.js';
import { LONGEST_HAZARD } from '../running/patterns.js';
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
export class DraftWriter {
  readonly run: DraftRun;
  readonly operands: Operands;
  /** Addresses that have been stored to. */
  readonly stored: bigint[] = [];
  /** The steps of the last block that was tried, even if it was refused. */
  lastSteps: readonly LineStep[] = [];
  readonly #filter: PatternFilter;
  readonly #menu: UsableInstruction[];

  constructor(
    readonly repertoire: Repertoire,
    readonly style: Style,
    room: number,
    readonly input: Input | undefined,
    readonly rng: Rng,
  ) {
    this.run = new DraftRun(repertoire.isa, room, input);
    this.operands = new Operands(repertoire, style.visible, this.run.steps, rng);
    this.#filter = new PatternFilter(style.avoid, repertoire.nop);
    // Each program leans on a few instructions, so that rare pairs of them meet.
    const { instructions } = repertoire;
    const favourites = instructions.filter(({ name }) => style.focus?.includes(name));
    for (let count = rng.between(0, 4); count > 0; count--) {
      const favourite = rng.pick(instructions);
      if (favourite) favourites.push(favourite);
    }
    const repeats = Math.ceil(instructions.length / Math.max(favourites.length, 3));
    this.#menu = [...instructions];
    for (const favourite of favourites)
      for (let count = 0; count < repeats; count++) this.#menu.push(favourite);
  }

  pickEffects(): Effects | undefined {
    const usable = this.rng.pick(this.#menu);
    if (!usable) return undefined;
    return this.rng.pick(usable.special.length > 0 && this.rng.chance(8) ? usable.special : usable.usual);
  }

  /** Lines that go straight on, and that leave a mark if they are run by mistake. */
  plainLines(count: number): DraftLine[] {
    const lines: DraftLine[] = [];
    for (let tries = 0; lines.length < count && tries < count * 8; tries++) {
      const effects = this.pickEffects();
      if (effects && !effects.isJump && effects.halts.length === 0) lines.push(this.operands.line(effects));
    }
    return lines;
  }

  set(register: Register | undefined, value: Argument): DraftLine[] | undefined {
    return register && this.repertoire.constants.get(register.file)?.set(register, value);
  }

  /** Adds a block if its run has the wanted result, with nops inside if that avoids a known pattern. */
  add(
    block: readonly DraftLine[],
    wanted: DraftStatus = 'on',
    accepts?: (steps: readonly LineStep[]) => boolean,
  ): boolean {
    const verdict = this.#attempt(block, wanted, accepts);
    const { nop } = this.repertoire;
    if (verdict !== 'known' || !nop || (block.length === 1 && this.rng.chance(70)))
      return verdict === 'added';
    return this.#attempt(this.#padded(block, nop), wanted, accepts) === 'added';
  }

  #padded(block: readonly DraftLine[], nop: DraftLine): DraftLine[] {
    const padding = new Array<DraftLine>(this.rng.between(1, LONGEST_HAZARD)).fill(nop);
    return rewrite(block, (line) => [...padding, line]);
  }

  #attempt(
    block: readonly DraftLine[],
    wanted: DraftStatus,
    accepts: ((steps: readonly LineStep[]) => boolean) | undefined,
  ): 'added' | 'known' | 'refused' {
    const { run } = this;
    const snapshot = run.now();
    const first = run.steps.length;
    const progress = run.extend(block, block.length + EXTRA_STEPS);
    this.lastSteps = run.steps.slice(first);
    const isGood = progress === wanted && (accepts?.(this.lastSteps) ?? true);
    if (isGood && !this.#filter.isBroken(run.steps, first)) {
      for (const { stores, address } of this.lastSteps)
        if (stores && address !== undefined) this.stored.push(address);
      return 'added';
    }
    run.returnTo(snapshot);
    return isGood ? 'known' : 'refused';
  }
}
