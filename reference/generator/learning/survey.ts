import type { Isa, Register } from '../../model/isa.js';
import { toUnsigned } from '../../text/numbers.js';
import type { Dice } from '../dice.js';
import { codeStart } from '../drafts/build.js';
import { fits, type Line, registerAt, valueForAddress } from '../drafts/draft.js';
import type { Slot, Variant } from '../drafts/variants.js';
import { Stage, type Step } from '../rehearsal/stage.js';
import { choicesFor, drawValue, isOrdinary, landmarksOf } from './numbers.js';

const TRIALS_FOR_EACH_SLOT = 40;
const FEWEST_TRIALS = 12;
/** A step that touches more is saving or printing them all. */
const MOST_REGISTERS = 10;
const MOST_EXAMPLES = 16;
const DEVICE_NUMBERS = 128;
/** In instructions from the start: where a trial stands, where its label points, and where its registers begin to. */
const [TRIAL_AT, LABEL_AT, REGISTERS_AT] = [2n, 7n, 9n];

/** Operands with which a variant was seen to jump. */
export interface Jump {
  line: Line;
  /** `slot` holds the target, as a number or in a register. An `implicit` target comes from elsewhere. */
  through: 'number' | 'register' | 'implicit';
  slot: number;
  /** It also wrote a register or memory, as a call does. */
  links: boolean;
  /** It was also seen to go straight on. */
  isConditional: boolean;
}

/** What trials on random states have shown of a variant. */
export interface Traits {
  variant: Variant;
  landmarks: readonly bigint[];
  /** Slots whose registers it writes and does not read. */
  destinations: ReadonlySet<number>;
  /** Registers that it uses without naming them. */
  implicit: ReadonlySet<Register>;
  /** Those of them that it reads. */
  implicitReads: ReadonlySet<Register>;
  usesMemory: boolean;
  stores: boolean;
  usesDevice: boolean;
  /** It jumps with ordinary registers, and not only by writing the program counter. */
  isJump: boolean;
  jumps: readonly Jump[];
  halts: readonly Line[];
}

interface Trial {
  step: Step;
  labelSlot: number | undefined;
  label: bigint;
  before: ReadonlyMap<Register, bigint>;
}

/** Gives most registers an address of their own, so that a jump shows which one it went through. */
function scatter(stage: Stage, size: bigint, dice: Dice): Map<Register, bigint> {
  const values = new Map<Register, bigint>();
  for (const [position, register] of stage.isa.registers.entries()) {
    if (!isOrdinary(register)) continue;
    const address = codeStart(stage.isa) + (REGISTERS_AT + BigInt(position)) * size;
    const value = toUnsigned(dice.chance(65) ? address : BigInt(dice.between(-2, 1)), register.width);
    stage.force(register, value);
    if (value === address) values.set(register, value);
  }
  return values;
}

function drawForTrial(slot: Slot, landmarks: readonly bigint[], dice: Dice): bigint {
  const { type } = slot;
  if (type.kind === 'register' && dice.chance(45)) {
    // A register with a hook may be the program counter.
    const wantsHook = dice.chance(50) && type.file.registers.some(({ write }) => write);
    const unusual = choicesFor(slot).filter((index) => {
      const register = type.file.registers[Number(index)];
      return register && (wantsHook ? register.write : !isOrdinary(register));
    });
    return dice.pick(unusual) ?? drawValue(slot, landmarks, dice);
  }
  return type.kind === 'number' && fits(slot, 0n) && dice.chance(50) ? 0n : drawValue(slot, landmarks, dice);
}

function runTrial(
  stage: Stage,
  variant: Variant,
  landmarks: readonly bigint[],
  round: number,
  dice: Dice,
): Trial {
  const size = BigInt(variant.instruction.size);
  const [pc, label] = [codeStart(stage.isa) + TRIAL_AT * size, codeStart(stage.isa) + LABEL_AT * size];
  const values = variant.slots.map((slot) =>
    slot.type.kind === 'names' && round < landmarks.length
      ? (choicesFor(slot)[0] ?? 0n)
      : drawForTrial(slot, landmarks, dice),
  );
  const numbers = variant.slots.flatMap(({ type }, position) => (type.kind === 'number' ? [position] : []));
  let labelSlot = dice.pick(numbers);
  const slot = variant.slots[labelSlot ?? -1];
  if (slot && labelSlot !== undefined) {
    // The first rounds go through the landmarks, one of which may be the system call that halts.
    const isLabelled = round >= landmarks.length && dice.chance(60);
    const value = isLabelled ? valueForAddress(slot, label, pc, pc + size) : landmarks[round];
    if (value !== undefined && fits(slot, value)) values[labelSlot] = value;
    if (!isLabelled) labelSlot = undefined;
  }
  const undo = stage.mark();
  const before = scatter(stage, size, dice);
  const step = stage.perform({ variant, values }, values, pc);
  undo();
  return { step, labelSlot, label, before };
}

function jumpOf({ step, labelSlot, label, before }: Trial): Omit<Jump, 'isConditional'> | undefined {
  const { line, target } = step;
  const links = step.stores || step.writes.some((register) => isOrdinary(register) && register.width > 1);
  if (target === label && labelSlot !== undefined) return { line, through: 'number', slot: labelSlot, links };
  const slot = line.values.findIndex((_, position) => {
    const register = registerAt(line, position);
    return register && step.reads.includes(register) && before.get(register) === target;
  });
  if (slot >= 0) return { line, through: 'register', slot, links };
  return line.values.length === 0 ? { line, through: 'implicit', slot, links } : undefined;
}

/** Whether the line goes straight on in some other state, or under some other name of a condition. */
function canGoStraight(stage: Stage, line: Line, dice: Dice): boolean {
  const { variant } = line;
  const size = BigInt(variant.instruction.size);
  return Array.from({ length: FEWEST_TRIALS }).some(() => {
    const values = variant.slots.map((slot, index) =>
      slot.type.kind === 'names' ? drawValue(slot, [], dice) : (line.values[index] as bigint),
    );
    const undo = stage.mark();
    scatter(stage, size, dice);
    const { target, fault, isPortable } = stage.perform(line, values, codeStart(stage.isa) + TRIAL_AT * size);
    undo();
    return target === undefined && fault === undefined && isPortable;
  });
}

function traitsOf(
  variant: Variant,
  landmarks: readonly bigint[],
  trials: readonly Trial[],
  isConditional: (line: Line) => boolean,
): Traits {
  const steps = trials.map(({ step }) => step);
  const named = ({ line }: Step): Register[] =>
    line.values.flatMap((_, slot) => registerAt(line, slot) ?? []);
  const isDestination = (slot: number): boolean =>
    steps.some(({ line, reads, writes }) => {
      const register = registerAt(line, slot);
      return register && writes.includes(register) && !reads.includes(register) && writes[0] === register;
    });
  const unnamed = (used: (step: Step) => readonly Register[]): Set<Register> => {
    const modest = steps.filter(({ reads, writes }) => reads.length + writes.length < MOST_REGISTERS);
    return new Set(modest.flatMap((step) => used(step).filter((each) => !named(step).includes(each))));
  };
  const sound = trials.filter(({ step }) => step.isPortable && step.fault === undefined);
  const jumping = sound.filter(({ step }) => step.target !== undefined && !step.halts);
  const jumps = jumping.flatMap((trial) => jumpOf(trial) ?? []);
  // A return through an empty stack faults in every trial, and is still worth trying after a call.
  if (variant.slots.length === 0 && sound.length === 0) {
    jumps.push({
      line: { variant, values: [] },
      through: 'implicit',
      slot: -1,
      links: false,
    });
  }
  const some = (through: Jump['through']): Jump[] =>
    jumps
      .filter((jump) => jump.through === through)
      .slice(0, MOST_EXAMPLES)
      .map((jump) => ({ ...jump, isConditional: !variant.isSpecial && isConditional(jump.line) }));
  return {
    variant,
    landmarks,
    destinations: new Set(variant.slots.map((_, slot) => slot).filter(isDestination)),
    implicit: unnamed(({ reads, writes }) => [...reads, ...writes]),
    implicitReads: unnamed(({ reads }) => reads),
    usesMemory: steps.some(({ address }) => address !== undefined),
    stores: steps.some(({ stores }) => stores),
    usesDevice: steps.some(({ usesDevice }) => usesDevice),
    isJump: jumping.some(({ step }) => named(step).every((each) => isOrdinary(each) || each.isFixed)),
    jumps: [...some('number'), ...some('register'), ...some('implicit')],
    halts: sound
      .filter(({ step }) => step.halts && named(step).length === 0 && !step.loads)
      .map(({ step }) => step.line)
      .slice(0, MOST_EXAMPLES),
  };
}

/** The small numbers that a device accepts, where it accepts few: its behaviour is not there to be read. */
function deviceNumbers(stage: Stage, variant: Variant, dice: Dice): bigint[] {
  if (variant.slots.filter(({ type }) => type.kind === 'number').length !== 1) return [];
  const all = Array.from({ length: DEVICE_NUMBERS }, (_, number) => BigInt(number));
  const accepted = all.filter(
    (_, round) => runTrial(stage, variant, all, round, dice).step.fault === undefined,
  );
  return accepted.length < DEVICE_NUMBERS / 2 ? accepted : [];
}

function runTrials(stage: Stage, variant: Variant, landmarks: readonly bigint[], dice: Dice): Trial[] {
  const length = variant.isSpecial
    ? FEWEST_TRIALS
    : landmarks.length + Math.max(TRIALS_FOR_EACH_SLOT * variant.slots.length, FEWEST_TRIALS);
  return Array.from({ length }, (_, round) => runTrial(stage, variant, landmarks, round, dice));
}

/** Finds out what each variant does by running it, which works however its behaviour is written. */
export function survey(isa: Isa, variants: readonly Variant[], dice: Dice): Traits[] {
  const stage = new Stage(isa, 0);
  return variants.map((variant) => {
    const written = landmarksOf(variant.instruction.behaviour);
    const trials = runTrials(stage, variant, written, dice);
    const accepted = trials.some(({ step }) => step.usesDevice) ? deviceNumbers(stage, variant, dice) : [];
    if (accepted.length > 0) trials.push(...runTrials(stage, variant, accepted, dice));
    const landmarks = accepted.length > 0 ? accepted : written;
    return traitsOf(variant, landmarks, trials, (line) => canGoStraight(stage, line, dice));
  });
}
