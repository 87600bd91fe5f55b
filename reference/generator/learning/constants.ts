import type { Isa, Register } from '../../model/isa.js';
import { toBigInt } from '../../text/narrow.js';
import { toSigned, toUnsigned } from '../../text/numbers.js';
import { codeStart } from '../drafts/build.js';
import {
  type Argument,
  type DraftLine,
  fits,
  fitsSlots,
  isLabel,
  registerAt,
  valueForAddress,
  withValue,
} from '../drafts/draft.js';
import type { Slot } from '../drafts/variants.js';
import type { Rng } from '../rng.js';
import { UndoableMachine } from '../running/machine.js';
import type { Effects } from './effects.js';
import { boundaryValues, choicesFor, isOrdinary } from './numbers.js';

const MOST_SHAPES = 256;
const LONGEST_RECIPE = 4;
const MOST_TRIALS = 20_000;
const STATES = 16;
const MOST_SEQUENCES = 8;

/** Lines that leave a register holding the number in one slot of the last of them. */
interface LoadSequence {
  lines: readonly DraftLine[];
  slot: number;
  /** It counts from its own address, so it takes only labels. */
  isRelative: boolean;
  isSigned: boolean;
}

function numberSlot({ variant }: DraftLine): number {
  return variant.slots.findIndex(({ type }) => type.kind === 'number');
}

/** The ways to put a chosen value in a register of one file, found by trying each instruction. */
export class ConstantLoader {
  readonly #machine: UndoableMachine;
  readonly #moves: DraftLine[];
  readonly #sequences: LoadSequence[];
  readonly #decrement: DraftLine | undefined;
  readonly #recipes = new Map<bigint, readonly DraftLine[]>();

  /** Lines are worked out for `model`, and renamed for any other register. */
  constructor(
    private readonly isa: Isa,
    private readonly model: Register,
    effects: readonly Effects[],
    rng: Rng,
  ) {
    this.#machine = new UndoableMachine(isa, 0);
    const plain = effects.filter(
      ({ usesMemory, usesDevice, isJump, variant }) =>
        !usesMemory && !usesDevice && !isJump && !variant.isSpecial,
    );
    this.#moves = plain
      .flatMap((each) => this.#shapesOf(each))
      .sort((a, b) => a.values.length - b.values.length);
    this.#sequences = this.#findSequences(rng);
    const moves = this.#moves.flatMap((line) => this.#withNumbers(line));
    this.#findRecipes(moves, rng);
    this.#decrement = moves.find(
      (line) =>
        this.#after(line, 3n) === 2n && this.#always(line, 1n, 0n, rng) && this.#always(line, 2n, 1n, rng),
    );
  }

  /** Lines that give the register this value, or this label's address counted from the first of them. */
  set(register: Register, value: Argument): DraftLine[] | undefined {
    const lines = isLabel(value)
      ? this.#setLabel(value.ahead)
      : this.#setNumber(toUnsigned(value, register.width));
    return this.#renamed(lines, register);
  }

  decrement(register: Register): DraftLine[] | undefined {
    return this.#renamed(this.#decrement && [this.#decrement], register);
  }

  #renamed(lines: readonly DraftLine[] | undefined, register: Register): DraftLine[] | undefined {
    const renamed = lines?.map((line) => ({
      variant: line.variant,
      values: line.values.map((each, slot) =>
        registerAt(line, slot) === this.model ? toBigInt(register.index) : each,
      ),
    }));
    return renamed?.every(fitsSlots) ? renamed : undefined;
  }

  /** How many lines it takes to set a label. */
  get labelLength(): number {
    return this.#sequences[0]?.lines.length ?? 0;
  }

  #setLabel(ahead: number): DraftLine[] | undefined {
    const [sequence] = this.#sequences;
    return sequence && this.#fill(sequence, { ahead: ahead - sequence.lines.length + 1 });
  }

  #setNumber(value: bigint): readonly DraftLine[] | undefined {
    for (const sequence of this.#sequences) {
      const slot = sequence.lines.at(-1)?.variant.slots[sequence.slot];
      if (!slot || sequence.isRelative) continue;
      const fitting = sequence.isSigned && !fits(slot, value) ? toSigned(value, this.model.width) : value;
      if (fits(slot, fitting)) return this.#fill(sequence, fitting);
    }
    return this.#recipes.get(value);
  }

  #fill({ lines, slot }: LoadSequence, value: Argument): DraftLine[] {
    return lines.map((line, index) => (index === lines.length - 1 ? withValue(line, slot, value) : line));
  }

  /** The lines of a variant that name no register but the model and fixed ones. With none, the first may read as zero. */
  #shapesOf({ variant }: Effects): DraftLine[] {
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
  #result(line: DraftLine, start: bigint | undefined, rng: Rng): bigint | undefined {
    const machine = this.#machine;
    const undo = machine.mark();
    for (const register of this.isa.registers) {
      if (isOrdinary(register)) machine.force(register, rng.chance(30) ? 0n : rng.bits(register.width));
    }
    const result = this.#after(line, start ?? rng.bits(this.model.width));
    undo();
    return result;
  }

  #after(line: DraftLine, start: bigint): bigint | undefined {
    const undo = this.#machine.mark();
    this.#machine.force(this.model, start);
    const step = this.#machine.perform(line, line.values as bigint[], codeStart(this.isa));
    const result = this.#machine.read(this.model);
    undo();
    const isSound = step.isPortable && step.fault === undefined && step.target === undefined && !step.halts;
    return isSound && step.writes.includes(this.model) ? result : undefined;
  }

  #always(line: DraftLine, start: bigint | undefined, result: bigint, rng: Rng): boolean {
    for (let state = 0; state < STATES; state++) if (this.#result(line, start, rng) !== result) return false;
    return true;
  }

  #findSequences(rng: Rng): LoadSequence[] {
    const clear = this.#moves.find((line) => this.#always(line, undefined, 0n, rng));
    const sequences: LoadSequence[] = [];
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
          return this.#always(filled, start, toUnsigned(value, this.model.width), rng);
        });

      const lines = sets(undefined) ? [line] : clear && sets(0n) && [clear, line];
      if (!lines) continue;
      const isSigned = this.#after(withValue(line, slot, -1n), 0n) === toUnsigned(-1n, this.model.width);
      sequences.push({ lines, slot, isRelative, isSigned });
    }
    return sequences.sort((a, b) => a.lines.length - b.lines.length).slice(0, MOST_SEQUENCES);
  }

  /** The line with each number that may lead to a boundary value: an edge, or the count of a shift. */
  #withNumbers(line: DraftLine): DraftLine[] {
    const slot = numberSlot(line);
    const number = line.variant.slots[slot];
    if (!number) return [line];
    const { width } = this.model;
    const counts = [width - 1, width - 2, width >> 1].map(BigInt).filter((count) => fits(number, count));
    return [...choicesFor(number), ...counts].map((value) => withValue(line, slot, value));
  }

  /** Searches breadth first for the boundary values that no immediate is wide enough for. */
  #findRecipes(moves: readonly DraftLine[], rng: Rng): void {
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
        if (!this.#always(move, start, result, rng)) continue;
        this.#recipes.set(result, [...lines, move]);
        queue.push(result);
      }
    }
  }
}
