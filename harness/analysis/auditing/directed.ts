import {
  type Argument,
  type Draft,
  type DraftLine,
  isLabel,
  registerAt,
  takesRegister,
  withValue,
} from '../../../reference/generator/drafts/draft.js';
import type { Slot } from '../../../reference/generator/drafts/variants.js';
import type { Effects } from '../../../reference/generator/learning/effects.js';
import { boundaryValues, drawValue, isOrdinary } from '../../../reference/generator/learning/numbers.js';
import type { Repertoire } from '../../../reference/generator/learning/repertoire.js';
import type { Rng } from '../../../reference/generator/rng.js';
import type { Register } from '../../../reference/model/isa.js';
import { linesThatSet } from './values.js';

const POOL_SIZE = 3;
const LARGEST_SMALL = 70;
const INPUT = '7 -3\nword\n';

/** What a directed program tests: an instruction, perhaps with another that writes its operand some way before it. */
export interface DirectedGoal {
  instruction: string;
  /** The program has no opening `nop`, which might set the flags. */
  isFromReset?: boolean | undefined;
  producer?: { instructions: readonly string[]; distance: number } | undefined;
}

/** A jump to a label becomes three, of which the second to run goes backwards. */
function turnedBack(line: DraftLine): DraftLine[] {
  const slot = line.values.findIndex(isLabel);
  const label = line.values[slot];
  return isLabel(label) ? [2, label.ahead + 1, -1].map((ahead) => withValue(line, slot, { ahead })) : [line];
}

/**
 * A few lines around one instruction, with its inputs at their edges. A long random program seldom gives
 * an instruction the one value that shows a fault, and then seldom keeps the evidence to the end.
 */
export class DirectedProgram {
  readonly #pool: Register[] = [];
  readonly #spare: Register[];
  /** What each register is set to first. `landing` is the address that jumps go to. */
  readonly #presets = new Map<Register, bigint | 'landing'>();
  /** It grows at the front, so that the distance to the landing is always known. */
  #lines: DraftLine[] = [];
  #afterLanding = 0;

  constructor(
    private readonly repertoire: Repertoire,
    private readonly rng: Rng,
  ) {
    const { isa, constants, implicit } = repertoire;
    const ordinary = isa.registers.filter((each) => isOrdinary(each) && constants.has(each.file));
    while (this.#pool.length < POOL_SIZE && ordinary.length > 0)
      this.#pool.push(...ordinary.splice(rng.between(0, ordinary.length - 1), 1));
    this.#spare = ordinary.filter((each) => !implicit.includes(each));
  }

  draft({ instruction, producer, isFromReset }: DirectedGoal): Draft | undefined {
    const { rng, repertoire } = this;
    const subject = this.#effectsOf(instruction);
    if (!subject) return undefined;
    this.#end(!producer && rng.chance(30), subject.isJump);

    const source = producer && this.#effectsOf(rng.pick(producer.instructions));
    const shared = source && this.#shared(source, subject);
    const line = this.#line(subject, shared);
    this.#prepend(!producer && rng.chance(25) ? turnedBack(line) : [line]);
    if (source && repertoire.nop) this.#prepend(new Array(producer.distance - 1).fill(repertoire.nop));
    const first = source ? this.#line(source, shared, { ahead: 1 }) : undefined;
    if (first) this.#prepend([first]);
    this.#fillMemory(source ?? subject, this.#lines[0]);
    this.#setRegisters();
    const usesInput = subject.usesDevice && repertoire.isa.io !== 'none' && rng.chance(70);
    const input = repertoire.isa.io === 'numbers' ? [rng.bits(8), rng.bits(8)] : INPUT;
    return {
      lines: [...(isFromReset ? [] : repertoire.opening), ...this.#lines],
      input: usesInput ? input : undefined,
    };
  }

  /** An ending that shows a flag by branching on it. */
  reveal(): DraftLine[] {
    this.#end(true, true);
    return this.#lines;
  }

  #end(branches: boolean, followsJump: boolean): void {
    const { rng, repertoire } = this;
    this.#lines = [...this.#marker(), ...repertoire.halts.slice(0, 1)];
    this.#afterLanding = this.#lines.length;
    const choices = repertoire.jumps.filter(
      ({ isConditional, through }) => isConditional && through === 'number',
    );
    const branch = branches ? rng.pick(choices) : undefined;
    const effects = branch && repertoire.effects.get(branch.line.variant);
    if (effects || followsJump) this.#prepend([...this.#marker(), ...this.#marker()]);
    if (effects) this.#prepend([this.#line(effects)]);
  }

  #effectsOf(name: string | undefined): Effects | undefined {
    const { usual = [], special = [] } =
      this.repertoire.instructions.find((each) => each.name === name) ?? {};
    return this.rng.pick(special.length > 0 && this.rng.chance(25) ? special : usual);
  }

  /** The register that a producer and its consumer both use. */
  #shared(producer: Effects, consumer: Effects): Register | undefined {
    const { rng, repertoire } = this;
    const unnamed = [...producer.implicit, ...consumer.implicit];
    const fixed = repertoire.isa.registers.filter(({ isFixed }) => isFixed);
    if (unnamed.length > 0 && rng.chance(65)) return rng.pick(unnamed);
    return rng.pick(fixed.length > 0 && rng.chance(20) ? fixed : this.#pool);
  }

  #prepend(lines: readonly DraftLine[]): void {
    this.#lines = [...lines, ...this.#lines];
  }

  #aheadToLanding(from: number): number {
    return this.#lines.length - this.#afterLanding + from;
  }

  #set(register: Register | undefined, value: Argument): DraftLine[] {
    if (register && typeof value === 'bigint') return linesThatSet(this.repertoire, register, value);
    return (register && this.repertoire.constants.get(register.file)?.set(register, value)) ?? [];
  }

  /** Lines that leave a sign of having run. With few registers, they may overwrite the evidence. */
  #marker(): DraftLine[] {
    const { rng } = this;
    const register = this.#spare.pop() ?? (rng.chance(40) ? rng.pick(this.#pool) : undefined);
    return this.#set(register, BigInt(rng.between(1, 7)));
  }

  #value({ width }: Register, magicValues: readonly bigint[]): bigint {
    const { rng } = this;
    const kind = rng.between(0, 99);
    if (kind < 25 && magicValues.length > 0) return rng.pick(magicValues) ?? 0n;
    if (kind < 60) return rng.pick(boundaryValues(width)) ?? 0n;
    return kind < 85 ? BigInt(rng.between(0, LARGEST_SMALL)) : rng.bits(width);
  }

  #operand(slot: Slot, effects: Effects, favourite: Register | undefined): bigint {
    const { rng } = this;
    const register = favourite ?? (rng.chance(88) ? rng.pick(this.#pool) : undefined);
    return register && takesRegister(slot, register)
      ? BigInt(register.index)
      : drawValue(slot, effects.magicValues, rng);
  }

  /** The line is for the front of the program. A jump goes to the landing, unless it is given a `target`. */
  #line(effects: Effects, shared?: Register, target?: Argument): DraftLine {
    const { rng } = this;
    const { variant, destinations, magicValues } = effects;
    const registers = variant.slots.flatMap(({ type }, index) => (type.kind === 'register' ? [index] : []));
    const sharing = rng.pick(registers.filter((index) => destinations.has(index) === (target !== undefined)));
    const values = variant.slots.map((slot, index) =>
      this.#operand(slot, effects, index === sharing ? shared : undefined),
    );
    let line: DraftLine = { variant, values };

    const jump = effects.isJump ? rng.pick(effects.jumps) : undefined;
    if (jump?.through === 'number')
      line = withValue(line, jump.slot, target ?? { ahead: this.#aheadToLanding(1) });
    const holder = jump?.through === 'register' ? registerAt(line, jump.slot) : undefined;
    if (holder && holder !== shared) this.#presets.set(holder, 'landing');
    const used = [...registers.map((index) => registerAt(line, index)), ...effects.implicit];
    for (const register of used) {
      if (!register || this.#presets.has(register) || !rng.chance(isOrdinary(register) ? 85 : 15)) continue;
      if (!register.isFixed && !register.write)
        this.#presets.set(register, this.#value(register, magicValues));
    }
    return line;
  }

  /** Stores something where a load will look, if a store has operands of the same names. */
  #fillMemory(effects: Effects, load: DraftLine | undefined): void {
    const storer = this.rng.pick(this.repertoire.storers);
    if (!load || !storer || !effects.usesMemory || effects.stores) return;
    const store = this.#line(storer);
    const values = store.variant.slots.map(({ operand }, index) => {
      const same = load.variant.slots.findIndex((slot) => slot.operand.name === operand.name);
      return (effects.destinations.has(same) ? undefined : load.values[same]) ?? store.values[index] ?? 0n;
    });
    this.#prepend([{ variant: store.variant, values }]);
  }

  #setRegisters(): void {
    for (const [register, value] of this.#presets) {
      const length = this.repertoire.constants.get(register.file)?.labelLength ?? 0;
      this.#prepend(
        this.#set(register, value === 'landing' ? { ahead: this.#aheadToLanding(length) } : value),
      );
    }
  }
}
