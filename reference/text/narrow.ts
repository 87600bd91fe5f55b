import { endianness } from 'node:os';

// `Number(bigint)` and `BigInt(number)` leave compiled code for the engine's runtime. Two views of one word do not.
const whole = new BigInt64Array(1);
const halves = new Int32Array(whole.buffer);
const LOW = endianness() === 'LE' ? 0 : 1;
const SMALL = Array.from({ length: 1024 }, (_, value) => BigInt(value));

/** The low 32 bits, with their sign. */
export function lowBits(value: bigint): number {
  whole[0] = value;
  return halves[LOW] as number;
}

/** The same as `Number(value)`, and quicker for an index or a near address. */
export function toNumber(value: bigint): number {
  return value >= 0n && value <= 0x7fffffffn ? lowBits(value) : Number(value);
}

/** The same as `BigInt(value)`, and quicker for one of 32 bits. */
export function toBigInt(value: number): bigint {
  if ((value | 0) !== value) return BigInt(value);
  if (value >= 0 && value < SMALL.length) return SMALL[value] as bigint;
  halves[LOW] = value;
  halves[1 - LOW] = value >> 31;
  return whole[0] as bigint;
}
