import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lowBits, toBigInt, toNumber } from './narrow.js';

test("the quick conversions agree with the language's own", () => {
  const edges = [0n, 10n, 31n, 32n, 53n, 63n, 64n].flatMap((bits) =>
    [-1n, 0n, 1n].flatMap((step) => [(1n << bits) + step, step - (1n << bits)]),
  );
  const values = [...edges, ...fc.sample(fc.bigInt(-(2n ** 34n), 2n ** 34n), { seed: 1, numRuns: 500 })];
  for (const value of values) {
    expect(lowBits(value)).toBe(Number(BigInt.asIntN(32, value)));
    expect(toNumber(value)).toBe(Number(value));
    expect(toBigInt(Number(value))).toBe(BigInt(Number(value)));
  }
});
