import { type Rng, sampleSeeded } from '../../../../reference/generator/rng.js';
import type { Decoded } from '../../../../reference/model/isa.js';
import { stepsAllowed } from '../../../../reference/mutants/steps.js';
import { toSigned, toUnsigned } from '../../../../reference/text/numbers.js';
import { type RunTrace, traceOf } from '../trace.js';
import { endsAlike } from './experiment.js';
import { type DecodedItem, listingOf, reencoded, withListing } from './listing.js';
import { numbersOf } from './operands.js';

const SEED = 1;
const PERCENT_CHANGED = 50;
const SMALL = 20;

function otherBits(rng: Rng, value: bigint, width: number): bigint {
  const bit = 1n << BigInt(rng.between(0, width - 1));
  const choices = [value ^ bit, value ^ bit, bit, BigInt(rng.between(-SMALL, SMALL)), rng.bits(width)];
  return rng.chance(PERCENT_CHANGED) ? toUnsigned(rng.pick(choices) ?? value, width) : value;
}

function otherNumbers(rng: Rng, decoded: Decoded): Decoded {
  const values = [...decoded.values];
  for (const { slot, type, value } of numbersOf(decoded)) {
    const width = decoded.instruction.operands[slot]?.field?.width;
    if (!width || type.range || type.relativeTo) continue;
    const bits = otherBits(rng, value / type.scale, width);
    values[slot] = (type.isSigned ? toSigned(bits, width) : bits) * type.scale;
  }
  return { ...decoded, values };
}

/**
 * Copies of a test with other numbers. They use the same instructions in the same order, so they keep clear of a
 * design's other faults better than new programs would. Addresses stay, except in the instructions of `focus`.
 */
export function variantsOf(original: RunTrace, count: number, focus: readonly string[]): RunTrace[] {
  const { program, init, steps, run } = original;
  const { isa } = program;
  const listing = listingOf(program);
  const free = steps.filter(({ role }) => {
    if (!role || role.jumps) return false;
    return !(role.loads || role.stores) || focus.includes(role.instruction.name);
  });
  const addresses = new Set(free.map(({ address }) => address));
  const varied = (rng: Rng, item: DecodedItem): DecodedItem =>
    item.decoded && addresses.has(item.address)
      ? reencoded(isa, item, otherNumbers(rng, item.decoded))
      : item;
  const variants = sampleSeeded(SEED, count, (rng) => {
    const items = listing.map((item) => varied(rng, item));
    const registers = new Map(
      [...init.registers].map(([register, value]) => [register, otherBits(rng, value, register.width)]),
    );
    const memory = new Map(
      [...init.memory].map(([at, value]) => [at, otherBits(rng, value, isa.data.width)]),
    );
    const copy = items.length > 0 ? withListing(program, items) : program;
    return traceOf(copy, { ...init, registers, memory }, stepsAllowed(steps.length));
  });
  return variants.filter(
    (variant) => endsAlike(variant, original) && variant.run.machine.pc === run.machine.pc,
  );
}
