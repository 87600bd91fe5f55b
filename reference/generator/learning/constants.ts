import type { Isa, Register } from '../../model/isa.js';
import { toBigInt } from '../../text/narrow.js';
import { toSigned, toUnsigned } from '../../text/numbers.js';
import type { Dice } from '../dice.js';
import { codeStart } from '../drafts/build.js';
import {
  type Argument,
  fits,
  isLabel,
  type Line,
  registerAt,
  valueForAddress,
  withValue,
} from '../drafts/draft.js';
import type { Slot } from '../drafts/variants.js';
import { Stage } from '../rehearsal/stage.js';
import { boundaryValues, choicesFor, isOrdinary } from './numbers.js';
import type { Traits } from './survey.js';

const MOST_SHAPES = 256;
const LONGEST_RECIPE = 4;
const MOST_TRIALS = 20_000;
const STATES = 16;
const MOST_SETTERS = 8;

/** Lines that leave a register holding the number in one slot of the last of them. */
interface Setter {
  lines: readonly Line[];
  slot: number;
  /** It counts from its own address, so it takes only labels. */
  isRelative: boolean;
  isSigned: boolean;
}

function numberSlot({ variant }: Line): number {
  return variant.slots.findIndex(({ type }) => type.kind === 'number');
}

/** The ways to put a chosen value in a register of one file, found by trying each instruction. */
export class Constants {
  readonly #stage: Stage;
  readonly #moves: Line[];
  readonly #setters: Setter[];
  readonly #decrement: Line | undefined;
  readonly #recipes = new Map<bigint, readonly Line[]>();

  /** Lines are worked out for `model`, and renamed for any other register. */
  constructor(
    private readonly isa: Isa,
    private readonly model: Register,
    traits: readonly Traits[],
    dice: Dice,
  ) {
    this.#stage = new Stage(isa, 0);
    const plain = traits.filter(
      ({ usesMemory, usesDevice, isJump, variant }) =>
        !usesMemory && !usesDevice && !isJump && !variant.isSpecial,
    );
    this.#moves = plain
      .flatMap((each) => this.#shapesOf(each))
      .sort((a, b) => a.values.length - b.values.length);
    this.#setters = this.#findSetters(dice);
    const moves = this.#moves.flatMap((line) => this.#withNumbers(line));
    this.#findRecipes(moves, dice);
    this.#decrement = moves.find(
      (line) =>
        this.#after(line, 3n) === 2n && this.#always(line, 1n, 0n, dice) && this.#always(line, 2n, 1n, dice),
    );
  }

  /** Lines that give the register this value, or this label's address counted from the first of them. */
  set(register: Register, value: Argument): Line[] | undefined {
    const lines = isLabel(value)
      ? this.#setLabel(value.ahead)
      : this.#setNumber(toUnsigned(value, register.width));
    return this.#renamed(lines, register);
  }

  decrement(register: Register): Line[] | undefined {
    return this.#renamed(this.#decrement && [this.#decrement], register);
  }

  #renamed(lines: readonly Line[] | undefined, register: Register): Line[] | undefined {
    const renamed = lines?.map((line) => ({
      variant: line.variant,
      values: line.values.map((each, slot) =>
        registerAt(line, slot) === this.model ? toBigInt(register.index) : each,
      ),
    }));
    const isAllowed = ({ variant, values }: Line): boolean =>
      variant.slots.every((slot, index) => isLabel(values[index]) || fits(slot, values[index] ?? 0n));
    return renamed?.every(isAllowed) ? renamed : undefined;
  }

  /** How many lines it takes to set a label. */
  get labelLength(): number {
    return this.#setters[0]?.lines.length ?? 0;
  }

  #setLabel(ahead: number): Line[] | undefined {
    const [setter] = this.#setters;
    return setter && this.#fill(setter, { ahead: ahead - setter.lines.length + 1 });
  }

  #setNumber(value: bigint): readonly Line[] | undefined {
    for (const setter of this.#setters) {
      const slot = setter.lines.at(-1)?.variant.slots[setter.slot];
      if (!slot || setter.isRelative) continue;
      const fitting = setter.isSigned && !fits(slot, value) ? toSigned(value, this.model.width) : value;
      if (fits(slot, fitting)) return this.#fill(setter, fitting);
    }
    return this.#recipes.get(value);
  }

  #fill({ lines, slot }: Setter, value: Argument): Line[] {
    return lines.map((line, index) => (index === lines.length - 1 ? withValue(line, slot, value) : line));
  }

  /** The lines of a variant that name no register but the model and fixed ones. With none, the first may read as zero. */
  #shapesOf({ variant }: Traits): Line[] {
    const optionsFor = (slot: Slot): readonly bigint[] => {
      const { type } = slot;
      if (type.kind === 'number') return choicesFor(slot).slice(0, 1);
      if (type.kind === 'names')
        return choicesFor(slot).slice(0, slot.operand.fallback || type.names.has('') ? 1 : undefined);
      const fixed = type.file.registers.filter(({ isFixed }) => isFixed).map(({ index }) => index);
      const indexes =
        type.file.id === this.model.file ? [this.model.index, ...(fixed.length > 0 ? fixed : [0])] : [];
      return indexes.map(BigInt).filter((index) => fits(slot, index));
    };
    let shapes: bigint[][] = [[]];
    for (const slot of variant.slots) {
      shapes = shapes
        .flatMap((values) => optionsFor(slot).map((value) => [...values, value]))
        .slice(0, MOST_SHAPES);
    }
    return shapes
      .map((values) => ({ variant, values }))
      .filter((line) => line.values.some((_, slot) => registerAt(line, slot) === this.model));
  }

  /** What the model holds after a line, where the other registers are random. */
  #result(line: Line, start: bigint | undefined, dice: Dice): bigint | undefined {
    const stage = this.#stage;
    const undo = stage.mark();
    for (const register of this.isa.registers) {
      if (isOrdinary(register)) stage.force(register, dice.chance(30) ? 0n : dice.bits(register.width));
    }
    const result = this.#after(line, start ?? dice.bits(this.model.width));
    undo();
    return result;
  }

  #after(line: Line, start: bigint): bigint | undefined {
    const undo = this.#stage.mark();
    this.#stage.force(this.model, start);
    const step = this.#stage.perform(line, line.values as bigint[], codeStart(this.isa));
    const result = this.#stage.read(this.model);
    undo();
    const isSound = step.isPortable && step.fault === undefined && step.target === undefined && !step.halts;
    return isSound && step.writes.includes(this.model) ? result : undefined;
  }

  #always(line: Line, start: bigint | undefined, result: bigint, dice: Dice): boolean {
    for (let state = 0; state < STATES; state++) if (this.#result(line, start, dice) !== result) return false;
    return true;
  }

  #findSetters(dice: Dice): Setter[] {
    const clear = this.#moves.find((line) => this.#always(line, undefined, 0n, dice));
    const setters: Setter[] = [];
    for (const line of this.#moves) {
      const slot = numberSlot(line);
      const number = line.variant.slots[slot];
      if (number?.type.kind !== 'number') continue;
      const isRelative = number.type.relativeTo !== undefined;
      const pc = codeStart(this.isa);
      const next = pc + BigInt(line.variant.instruction.size);
      const wanted = isRelative
        ? [pc + 8n]
        : [number.range[1], 5n, 1n, 0n].filter((each) => fits(number, each));
      const sets = (start: bigint | undefined): boolean =>
        wanted.every((value) => {
          const filled = withValue(line, slot, valueForAddress(number, value, pc, next));
          return this.#always(filled, start, toUnsigned(value, this.model.width), dice);
        });

      const start = sets(undefined) ? undefined : 0n;
      if (start !== undefined && !(clear && sets(start))) continue;
      const isSigned = this.#after(withValue(line, slot, -1n), 0n) === toUnsigned(-1n, this.model.width);
      setters.push({
        lines: clear && start !== undefined ? [clear, line] : [line],
        slot,
        isRelative,
        isSigned,
      });
    }
    return setters.sort((a, b) => a.lines.length - b.lines.length).slice(0, MOST_SETTERS);
  }

  /** The line with each number that may lead to a boundary value: an edge, or the count of a shift. */
  #withNumbers(line: Line): Line[] {
    const slot = numberSlot(line);
    const number = line.variant.slots[slot];
    if (!number) return [line];
    const { width } = this.model;
    const counts = [width - 1, width - 2, width >> 1].map(BigInt).filter((count) => fits(number, count));
    return [...choicesFor(number), ...counts].map((value) => withValue(line, slot, value));
  }

  /** Searches breadth first for the boundary values that no immediate is wide enough for. */
  #findRecipes(moves: readonly Line[], dice: Dice): void {
    const goals = boundaryValues(this.model.width);
    const queue = goals.filter((goal) => this.#setNumber(goal));
    let trials = 0;
    for (const start of queue) {
      const lines = this.#setNumber(start) ?? [];
      if (queue.length === goals.length || trials > MOST_TRIALS) return;
      for (const move of lines.length < LONGEST_RECIPE ? moves : []) {
        const result = this.#after(move, start);
        trials++;
        if (result === undefined || !goals.includes(result) || queue.includes(result)) continue;
        if (!this.#always(move, start, result, dice)) continue;
        this.#recipes.set(result, [...lines, move]);
        queue.push(result);
      }
    }
  }
}
