import type { Register } from '../../model/isa.js';
import { type DraftLine, fitsSlots, isLabel, registerAt, takesRegister, withValue } from '../drafts/draft.js';
import type { InstructionVariant } from '../drafts/variants.js';
import type { Jump } from '../learning/effects.js';
import { isOrdinary } from '../learning/numbers.js';
import type { LineStep } from '../running/machine.js';
import type { DraftWriter } from './writer.js';

const TRIES = 4;

function isTaken(steps: readonly LineStep[]): boolean {
  return steps.some(({ target }) => target !== undefined);
}

/** The example with new operands, but for those that may be what makes it jump. */
function vary({ rng, operands }: DraftWriter, { line, through, slot: kept }: Jump): DraftLine {
  const values = line.variant.slots.map((slot, index) => {
    const register = registerAt(line, index);
    const isNeeded = register ? !isOrdinary(register) : slot.type.kind === 'names' || through === 'register';
    const isKept = index === kept || (isNeeded && rng.chance(register?.write ? 100 : 60));
    return isKept ? (line.values[index] ?? 0n) : operands.value(slot, [], false);
  });
  return { variant: line.variant, values };
}

function through(writer: DraftWriter, jump: Jump, register: Register | undefined): DraftLine | undefined {
  const slot = jump.line.variant.slots[jump.slot];
  if (!slot || !register || !takesRegister(slot, register)) return undefined;
  return withValue(vary(writer, jump), jump.slot, BigInt(register.index));
}

function holderFor({ operands }: DraftWriter, { line, slot }: Jump): Register | undefined {
  const type = line.variant.slots[slot]?.type;
  return type?.kind === 'register' ? operands.holder(type.file) : undefined;
}

/** Lines that end in the jump. `target` gives the line to go to, counted from the first, from their number. */
export function jumpLines(
  writer: DraftWriter,
  jump: Jump,
  target: (length: number) => number,
): DraftLine[] | undefined {
  if (jump.through === 'implicit') return undefined;
  if (jump.through === 'number') return [withValue(vary(writer, jump), jump.slot, { ahead: target(1) })];
  const register = holderFor(writer, jump);
  if (!register) return undefined;
  const between = linesBetween(writer, register);
  const length = (writer.repertoire.constants.get(register.file)?.labelLength ?? 0) + between.length + 1;
  const [setting, line] = [writer.set(register, { ahead: target(length) }), through(writer, jump, register)];
  return setting && line && [...setting, ...between, line];
}

/** A store and a load of a register, so that the value in it comes from memory. The last store lends its place. */
function throughMemory({ run, repertoire }: DraftWriter, register: Register): DraftLine[] {
  const store = run.steps.findLast(({ stores, loads }) => stores && !loads)?.line;
  const kinds = ({ slots }: InstructionVariant): string => String(slots.map(({ type }) => type.kind));
  const load = repertoire.loaders.find((each) => store && kinds(each.variant) === kinds(store.variant));
  const [slot] = load?.destinations ?? [];
  if (!store || !load || slot === undefined) return [];
  const { values } = withValue(store, slot, BigInt(register.index));
  const loading = { variant: load.variant, values };
  const isUsable = fitsSlots(loading) && !values.some(isLabel);
  return isUsable ? [{ variant: store.variant, values }, loading] : [];
}

/** What stands between the setting of a jump's register and the jump. */
function linesBetween(writer: DraftWriter, register: Register): DraftLine[] {
  const { rng } = writer;
  const reload = rng.chance(30) ? throughMemory(writer, register) : [];
  return [...reload, ...writer.plainLines(rng.chance(35) ? rng.between(1, 2) : 0)];
}

/** A jump, taken or not, over a few lines. */
export function addForwardJump(writer: DraftWriter, jumps: readonly Jump[]): boolean {
  const { rng } = writer;
  const wantsTaken = rng.chance(50);
  for (let tries = 0; tries < TRIES; tries++) {
    const jump = rng.pick(jumps);
    if (!jump) return false;
    const skipped = writer.plainLines(rng.between(tries === 0 ? 1 : 0, 3));
    const target = (length: number): number => length + skipped.length;
    const lines = jumpLines(writer, jump, target);
    const accepts = (steps: readonly LineStep[]): boolean => tries > 0 || isTaken(steps) === wantsTaken;
    if (lines && writer.add([...lines, ...skipped], 'on', accepts)) return true;
  }
  return false;
}

/** The register in which a call leaves its return address, found by trying the call and taking it back. */
function linkOf(writer: DraftWriter, call: DraftLine | undefined): Register | undefined {
  if (!call) return undefined;
  const values = call.values.map((value) => (isLabel(value) ? { ahead: 1 } : value));
  writer.add([{ variant: call.variant, values }], 'on', () => false);
  return writer.lastSteps[0]?.writes.find((register) => isOrdinary(register) && register.width > 1);
}

/** A call, a jump over the routine for when it has returned, and the routine. */
export function addCall(writer: DraftWriter, returns: readonly Jump[]): boolean {
  const { rng, repertoire } = writer;
  const calls = repertoire.jumps.filter(({ links }) => links);
  for (let tries = 0; tries < TRIES; tries++) {
    const [call, over, back] = [rng.pick(calls), rng.pick(repertoire.jumps), rng.pick(returns)];
    if (!call || !over || !back) return false;
    const [after, body] = [writer.plainLines(rng.between(0, 1)), writer.plainLines(rng.between(0, 2))];
    const leaving = jumpLines(writer, over, (length) => length + body.length + 1);
    const calling = leaving && jumpLines(writer, call, (length) => length + after.length + leaving.length);
    if (!calling || !leaving) continue;
    const returning =
      back.through === 'implicit' ? back.line : through(writer, back, linkOf(writer, calling.at(-1)));
    const cameBack = (steps: readonly LineStep[]): boolean => steps.some(({ line }) => line === returning);
    if (returning && writer.add([...calling, ...after, ...leaving, ...body, returning], 'on', cameBack))
      return true;
  }
  return false;
}

/** A halt or a jump to itself, perhaps with a line after it that must not run. */
export function addEnding(writer: DraftWriter): boolean {
  const { rng, repertoire } = writer;
  for (let tries = 0; tries < TRIES * 2; tries++) {
    const halt = rng.pick(repertoire.halts);
    const jump = rng.pick(repertoire.jumps.filter(({ line }) => line.variant.instruction.endsOnJumpToSelf));
    const lines = halt ? [halt] : jump && jumpLines(writer, jump, (length) => length - 1);
    if (lines && writer.add([...lines, ...writer.plainLines(rng.chance(25) ? 1 : 0)], 'ended')) return true;
  }
  return false;
}
