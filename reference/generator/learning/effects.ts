import type { Isa, Register } from '../../model/isa.js';
import { toUnsigned } from '../../text/numbers.js';
import { codeStart } from '../drafts/build.js';
import { type DraftLine, fits, registerAt, valueForAddress } from '../drafts/draft.js';
import type { InstructionVariant, Slot } from '../drafts/variants.js';
import type { Rng } from '../rng.js';
import { type LineStep, UndoableMachine } from '../running/machine.js';
import { choicesFor, drawValue, isOrdinary, magicValuesOf } from './numbers.js';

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
  line: DraftLine;
  /** `slot` holds the target, as a number or in a register. An `implicit` target comes from elsewhere. */
  through: 'number' | 'register' | 'implicit';
  slot: number;
  /** It also wrote a register or memory, as a call does. */
  links: boolean;
  /** It was also seen to go straight on. */
  isConditional: boolean;
}

/** What trials on random states have shown of a variant. */
export interface Effects {
  variant: InstructionVariant;
  magicValues: readonly bigint[];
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
  halts: readonly DraftLine[];
}

/** What all the trials of one variant share. */
interface TrialSetup {
  machine: UndoableMachine;
  variant: InstructionVariant;
  rng: Rng;
}

interface VariantTrial {
  step: LineStep;
  labelSlot: number | undefined;
  label: bigint;
  before: ReadonlyMap<Register, bigint>;
}

/** Gives most registers an address of their own, so that a jump shows which one it went through. */
function randomiseRegisters(machine: UndoableMachine, size: bigint, rng: Rng): Map<Register, bigint> {
  const values = new Map<Register, bigint>();
  for (const [position, register] of machine.isa.registers.entries()) {
    if (!isOrdinary(register)) continue;
    const address = codeStart(machine.isa) + (REGISTERS_AT + BigInt(position)) * size;
    const value = toUnsigned(rng.chance(65) ? address : BigInt(rng.between(-2, 1)), register.width);
    machine.force(register, value);
    if (value === address) values.set(register, value);
  }
  return values;
}

function drawForTrial(slot: Slot, magicValues: readonly bigint[], rng: Rng): bigint {
  const { type } = slot;
  if (type.kind === 'register' && rng.chance(45)) {
    // A register with a hook may be the program counter.
    const wantsHook = rng.chance(50) && type.file.registers.some(({ write }) => write);
    const unusual = choicesFor(slot).filter((index) => {
      const register = type.file.registers[Number(index)];
      return register && (wantsHook ? register.write : !isOrdinary(register));
    });
    return rng.pick(unusual) ?? drawValue(slot, magicValues, rng);
  }
  return type.kind === 'number' && fits(slot, 0n) && rng.chance(50) ? 0n : drawValue(slot, magicValues, rng);
}

function runTrial(setup: TrialSetup, magicValues: readonly bigint[], round: number): VariantTrial {
  const { machine, variant, rng } = setup;
  const size = BigInt(variant.instruction.size);
  const [pc, label] = [codeStart(machine.isa) + TRIAL_AT * size, codeStart(machine.isa) + LABEL_AT * size];
  const values = variant.slots.map((slot) =>
    slot.type.kind === 'names' && round < magicValues.length
      ? (choicesFor(slot)[0] ?? 0n)
      : drawForTrial(slot, magicValues, rng),
  );
  const numbers = variant.slots.flatMap(({ type }, position) => (type.kind === 'number' ? [position] : []));
  let labelSlot = rng.pick(numbers);
  const slot = variant.slots[labelSlot ?? -1];
  if (slot && labelSlot !== undefined) {
    // The first rounds go through the magic values, one of which may be the system call that halts.
    const isLabelled = round >= magicValues.length && rng.chance(60);
    const value = isLabelled ? valueForAddress(slot, label, pc, pc + size) : magicValues[round];
    if (value !== undefined && fits(slot, value)) values[labelSlot] = value;
    if (!isLabelled) labelSlot = undefined;
  }
  const undo = machine.mark();
  const before = randomiseRegisters(machine, size, rng);
  const step = machine.perform({ variant, values }, values, pc);
  undo();
  return { step, labelSlot, label, before };
}

function jumpOf({ step, labelSlot, label, before }: VariantTrial): Omit<Jump, 'isConditional'> | undefined {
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
function canGoStraight({ machine, variant, rng }: TrialSetup, line: DraftLine): boolean {
  const size = BigInt(variant.instruction.size);
  const pc = codeStart(machine.isa) + TRIAL_AT * size;
  return Array.from({ length: FEWEST_TRIALS }).some(() => {
    const values = variant.slots.map((slot, index) =>
      slot.type.kind === 'names' ? drawValue(slot, [], rng) : (line.values[index] as bigint),
    );
    const undo = machine.mark();
    randomiseRegisters(machine, size, rng);
    const { target, fault, isPortable } = machine.perform(line, values, pc);
    undo();
    return target === undefined && fault === undefined && isPortable;
  });
}

function effectsOf(setup: TrialSetup, magicValues: readonly bigint[], trials: VariantTrial[]): Effects {
  const { variant } = setup;
  const steps = trials.map(({ step }) => step);
  const named = ({ line }: LineStep): Register[] =>
    line.values.flatMap((_, slot) => registerAt(line, slot) ?? []);
  const isDestination = (slot: number): boolean =>
    steps.some(({ line, reads, writes }) => {
      const register = registerAt(line, slot);
      return register && writes.includes(register) && !reads.includes(register) && writes[0] === register;
    });
  const unnamed = (used: (step: LineStep) => readonly Register[]): Set<Register> => {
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
      .map((jump) => ({ ...jump, isConditional: !variant.isSpecial && canGoStraight(setup, jump.line) }));
  return {
    variant,
    magicValues,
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
function deviceNumbers(setup: TrialSetup): bigint[] {
  if (setup.variant.slots.filter(({ type }) => type.kind === 'number').length !== 1) return [];
  const all = Array.from({ length: DEVICE_NUMBERS }, (_, number) => BigInt(number));
  const accepted = all.filter((_, round) => runTrial(setup, all, round).step.fault === undefined);
  return accepted.length < DEVICE_NUMBERS / 2 ? accepted : [];
}

function runTrials(setup: TrialSetup, magicValues: readonly bigint[]): VariantTrial[] {
  const { variant } = setup;
  const length = variant.isSpecial
    ? FEWEST_TRIALS
    : magicValues.length + Math.max(TRIALS_FOR_EACH_SLOT * variant.slots.length, FEWEST_TRIALS);
  return Array.from({ length }, (_, round) => runTrial(setup, magicValues, round));
}

/** Finds out what each variant does by running it, which works however its behaviour is written. */
export function observeEffects(isa: Isa, variants: readonly InstructionVariant[], rng: Rng): Effects[] {
  const machine = new UndoableMachine(isa, 0);
  return variants.map((variant) => {
    const setup = { machine, variant, rng };
    const written = magicValuesOf(variant.instruction.behaviour);
    const trials = runTrials(setup, written);
    const accepted = trials.some(({ step }) => step.usesDevice) ? deviceNumbers(setup) : [];
    if (accepted.length > 0) trials.push(...runTrials(setup, accepted));
    const magicValues = accepted.length > 0 ? accepted : written;
    return effectsOf(setup, magicValues, trials);
  });
}
