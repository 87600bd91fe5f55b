import type { Register } from '../../model/isa.js';
import { toUnsigned } from '../../text/numbers.js';
import { type DraftLine, fits, isLabel, registerAt, takesRegister, withValue } from '../drafts/draft.js';
import type { Effects } from '../learning/effects.js';
import { boundaryValues } from '../learning/numbers.js';
import type { LineStep } from '../running/machine.js';
import type { DraftWriter } from './writer.js';

const TRIES = 3;
const NEARBY_CELLS = 120n;

/** Gives a register a value at a boundary, a small one, or one that some behaviour tests for. */
export function addConstant(
  writer: DraftWriter,
  register: Register | undefined,
  magicValues: readonly bigint[] = [],
): boolean {
  const { rng } = writer;
  if (!register) return false;
  const kind = rng.between(0, 99);
  let value = rng.pick(magicValues);
  if (kind < 40) value = rng.pick(boundaryValues(register.width));
  else if (kind < 55) value = BigInt(rng.between(-9, 33));
  else if (kind < 75 || value === undefined)
    value = BigInt.asIntN(rng.between(3, register.width + 3), rng.bits(64));
  const lines =
    writer.set(register, value ?? 0n) ??
    writer.set(register, BigInt(rng.between(1, 15) << rng.between(0, 11)));
  return lines !== undefined && writer.add(lines);
}

/** An address that was stored to, one that overlaps it, or a new one just clear of the code. */
function chooseAddress({ rng, stored, repertoire, run }: DraftWriter, reusePercent: number): bigint {
  const old = rng.chance(reusePercent) ? rng.pick(stored.slice(-4)) : undefined;
  if (old !== undefined) return rng.chance(85) ? old : old + BigInt(rng.between(-2, 2));
  const { code, data } = repertoire.isa;
  const base = code === data ? (run.machine.programEnd | 7n) + 1n : 0n;
  const offset = rng.bits(16) % (data.size < NEARBY_CELLS ? data.size + 1n : NEARBY_CELLS);
  return base + (data.width === 8 && data.size > 256n && rng.chance(70) ? offset & ~7n : offset);
}

/** Adds a load or store that uses this address, by changing its offset or by first setting its base. */
function addAccessTo(writer: DraftWriter, line: DraftLine, address: bigint, kept?: Register): boolean {
  const hits = (steps: readonly LineStep[]): boolean => steps.at(-1)?.address === address;
  if (writer.add([line], 'on', hits)) return true;
  const [step] = writer.lastSteps;
  if (step?.address === undefined) return false;
  const miss = address - step.address;
  for (let index = 0; index < line.values.length; index++) {
    const slot = line.variant.slots[index];
    const value = line.values[index];
    if (slot?.type.kind !== 'number' || value === undefined || isLabel(value)) continue;
    if (fits(slot, value + miss) && writer.add([withValue(line, index, value + miss)], 'on', hits))
      return true;
  }
  for (const index of line.values.keys()) {
    const base = registerAt(line, index);
    if (!base || base === kept || base.isFixed || !step.reads.includes(base)) continue;
    const setting = writer.set(base, toUnsigned(writer.run.machine.read(base) + miss, base.width));
    if (setting && writer.add([...setting, line], 'on', hits)) return true;
  }
  return false;
}

/** Adds a line after giving small values to its registers, as a shift or a division may need. */
function addWithSmallValues(writer: DraftWriter, line: DraftLine, { destinations }: Effects): boolean {
  const setting: DraftLine[] = [];
  for (let slot = 0; slot < line.values.length; slot++) {
    const register = destinations.has(slot) ? undefined : registerAt(line, slot);
    if (!register || register.isFixed || register.write || !writer.rng.chance(65)) continue;
    setting.push(...(writer.set(register, BigInt(writer.rng.between(1, 31))) ?? []));
  }
  return setting.length > 0 && writer.add([...setting, line]);
}

function hasEffect(steps: readonly LineStep[]): boolean {
  return steps.some(({ writes, stores, usesDevice }) => writes.length > 0 || stores || usesDevice);
}

/** Adds one instruction, with whatever it needs before it. */
export function addOperation(writer: DraftWriter, effects: Effects): boolean {
  const { rng, operands } = writer;
  for (let tries = 0; tries < TRIES; tries++) {
    const line = operands.line(effects);
    if (tries === 0 && rng.chance(12)) {
      const source = registerAt(line, rng.between(0, line.values.length));
      if (source && !source.isFixed) addConstant(writer, source, effects.magicValues);
    }
    const choosesAddress = effects.usesMemory && line.values.length > 0 && rng.chance(80);
    if (choosesAddress && addAccessTo(writer, line, chooseAddress(writer, effects.stores ? 35 : 90)))
      return true;
    if (choosesAddress && tries < TRIES - 1) continue;
    // A line that its condition skips is worth having, but only now and then.
    const accepts = tries < TRIES - 1 && line.values.length > 0 && rng.chance(75) ? hasEffect : undefined;
    if (writer.add([line], 'on', accepts) || (tries > 0 && addWithSmallValues(writer, line, effects)))
      return true;
  }
  return false;
}

/** Copies a register to memory or to the output, where a wrong value outlives the register's next write. */
export function addCopyOut(
  writer: DraftWriter,
  register: Register | undefined,
  way: 'storers' | 'senders',
): boolean {
  const { rng, operands, repertoire } = writer;

  for (let tries = 0; register && tries < TRIES * 2; tries++) {
    const effects = rng.pick(repertoire[way]);
    if (!effects) return false;
    const slots = effects.variant.slots
      .map((slot, index) => (takesRegister(slot, register) && !effects.destinations.has(index) ? index : -1))
      .filter((index) => index >= 0);
    const slot = rng.pick(slots);
    if (slot === undefined) continue;
    const line = withValue(operands.line(effects), slot, BigInt(register.index));
    if (
      way === 'storers' ? addAccessTo(writer, line, chooseAddress(writer, 0), register) : writer.add([line])
    )
      return true;
  }
  return false;
}
