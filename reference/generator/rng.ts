import { Arbitrary, type Random, Stream, sample, Value } from 'fast-check';
import { toBigInt } from '../text/narrow.js';

/** Choices drawn from fast-check's seeded source. */
export class Rng {
  constructor(private readonly random: Random) {}

  between(least: number, greatest: number): number {
    return this.random.nextInt(least, greatest);
  }

  chance(percent: number): boolean {
    return this.between(0, 99) < percent;
  }

  pick<T>(items: readonly T[]): T | undefined {
    return items.length > 1 ? items[this.between(0, items.length - 1)] : items[0];
  }

  bits(width: number): bigint {
    if (width > 0 && width <= 32) return toBigInt(this.between(0, 0xffffffff) % 2 ** width);
    let value = 0n;
    for (let have = 0; have < width; have += 32) value = (value << 32n) | BigInt(this.between(0, 0xffffffff));
    return BigInt.asUintN(width, value);
  }
}

/** Each choice depends on what the machine did with the last one, so no combinator can describe the value. */
class RngArbitrary<T> extends Arbitrary<T> {
  constructor(private readonly make: (rng: Rng) => T) {
    super();
  }

  generate(random: Random): Value<T> {
    return new Value(this.make(new Rng(random)), undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  /** fast-check tries smaller values one at a time, and a simulation is too slow for that. */
  shrink(): Stream<Value<T>> {
    return Stream.nil();
  }
}

/** Makes `count` values. The first few are the same whatever the count. */
export function sampleSeeded<T>(seed: number, count: number, make: (rng: Rng) => T): T[] {
  return sample(new RngArbitrary(make), { seed, numRuns: count });
}
