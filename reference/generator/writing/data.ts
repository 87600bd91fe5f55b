import type { Register } from '../../model/isa.js';
import { toUnsigned } from '../../text/numbers.js';
import { fits, isLabel, type Line, registerAt, takesRegister, withValue } from '../drafts/draft.js';
import { boundaryValues } from '../learning/numbers.js';
import type { Traits } from '../learning/survey.js';
import type { Step } from '../rehearsal/stage.js';
import type { Script } from './script.js';

const TRIES = 3;
const NEARBY_CELLS = 120n;

/** Gives a register a value at a boundary, a small one, or one that some behaviour tests for. */
export function addConstant(
  script: Script,
  register: Register | undefined,
  landmarks: readonly bigint[] = [],
): boolean {
  const { dice } = script;
  if (!register) return false;
  const kind = dice.between(0, 99);
  let value = dice.pick(landmarks);
  if (kind < 40) value = dice.pick(boundaryValues(register.width));
  else if (kind < 55) value = BigInt(dice.between(-9, 33));
  else if (kind < 75 || value === undefined)
    value = BigInt.asIntN(dice.between(3, register.width + 3), dice.bits(64));
  const lines =
    script.set(register, value ?? 0n) ??
    script.set(register, BigInt(dice.between(1, 15) << dice.between(0, 11)));
  return lines !== undefined && script.add(lines);
}

/** An address that was stored to, one that overlaps it, or a new one just clear of the code. */
function chooseAddress({ dice, stored, repertoire, rehearsal }: Script, reusePercent: number): bigint {
  const old = dice.chance(reusePercent) ? dice.pick(stored.slice(-4)) : undefined;
  if (old !== undefined) return dice.chance(85) ? old : old + BigInt(dice.between(-2, 2));
  const { code, data } = repertoire.isa;
  const base = code === data ? (rehearsal.stage.programEnd | 7n) + 1n : 0n;
  const offset = dice.bits(16) % (data.size < NEARBY_CELLS ? data.size + 1n : NEARBY_CELLS);
  return base + (data.width === 8 && data.size > 256n && dice.chance(70) ? offset & ~7n : offset);
}

/** Adds a load or store that uses this address, by changing its offset or by first setting its base. */
function addAimed(script: Script, line: Line, address: bigint, kept?: Register): boolean {
  const hits = (steps: readonly Step[]): boolean => steps.at(-1)?.address === address;
  if (script.add([line], 'on', hits)) return true;
  const [step] = script.lastSteps;
  if (step?.address === undefined) return false;
  const miss = address - step.address;
  for (let index = 0; index < line.values.length; index++) {
    const slot = line.variant.slots[index];
    const value = line.values[index];
    if (slot?.type.kind !== 'number' || value === undefined || isLabel(value)) continue;
    if (fits(slot, value + miss) && script.add([withValue(line, index, value + miss)], 'on', hits))
      return true;
  }
  for (const index of line.values.keys()) {
    const base = registerAt(line, index);
    if (!base || base === kept || base.isFixed || !step.reads.includes(base)) continue;
    const setting = script.set(base, toUnsigned(script.rehearsal.stage.read(base) + miss, base.width));
    if (setting && script.add([...setting, line], 'on', hits)) return true;
  }
  return false;
}

/** Adds a line after giving small values to its registers, as a shift or a division may need. */
function addTamed(script: Script, line: Line, { destinations }: Traits): boolean {
  const setting: Line[] = [];
  for (let slot = 0; slot < line.values.length; slot++) {
    const register = destinations.has(slot) ? undefined : registerAt(line, slot);
    if (!register || register.isFixed || register.write || !script.dice.chance(65)) continue;
    setting.push(...(script.set(register, BigInt(script.dice.between(1, 31))) ?? []));
  }
  return setting.length > 0 && script.add([...setting, line]);
}

function hasEffect(steps: readonly Step[]): boolean {
  return steps.some(({ writes, stores, usesDevice }) => writes.length > 0 || stores || usesDevice);
}

/** Adds one instruction, with whatever it needs before it. */
export function addOperation(script: Script, traits: Traits): boolean {
  const { dice, operands } = script;
  for (let tries = 0; tries < TRIES; tries++) {
    const line = operands.line(traits);
    if (tries === 0 && dice.chance(12)) {
      const source = registerAt(line, dice.between(0, line.values.length));
      if (source && !source.isFixed) addConstant(script, source, traits.landmarks);
    }
    const isAimed = traits.usesMemory && line.values.length > 0 && dice.chance(80);
    if (isAimed && addAimed(script, line, chooseAddress(script, traits.stores ? 35 : 90))) return true;
    if (isAimed && tries < TRIES - 1) continue;
    // A line that its condition skips is worth having, but only now and then.
    const accepts = tries < TRIES - 1 && line.values.length > 0 && dice.chance(75) ? hasEffect : undefined;
    if (script.add([line], 'on', accepts) || (tries > 0 && addTamed(script, line, traits))) return true;
  }
  return false;
}

/** Copies a register to memory or to the output, where a wrong value outlives the register's next write. */
export function addReveal(
  script: Script,
  register: Register | undefined,
  way: 'storers' | 'senders',
): boolean {
  const { dice, operands, repertoire } = script;

  for (let tries = 0; register && tries < TRIES * 2; tries++) {
    const traits = dice.pick(repertoire[way]);
    if (!traits) return false;
    const slots = traits.variant.slots
      .map((slot, index) => (takesRegister(slot, register) && !traits.destinations.has(index) ? index : -1))
      .filter((index) => index >= 0);
    const slot = dice.pick(slots);
    if (slot === undefined) continue;
    const line = withValue(operands.line(traits), slot, BigInt(register.index));
    if (way === 'storers' ? addAimed(script, line, chooseAddress(script, 0), register) : script.add([line]))
      return true;
  }
  return false;
}
