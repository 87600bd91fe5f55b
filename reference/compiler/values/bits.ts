import { BINARY, EXACT_BITS, LONGEST_SHIFT } from '../../behaviour/operations.js';
import { allOnes, type Range, signedRange, toSigned, toUnsigned } from '../../text/numbers.js';
import { I32, I64, i64 } from '../wasm/code.js';
import { less, narrowed } from './comparisons.js';
import {
  Bail,
  type Builder,
  constant,
  fits,
  isExact,
  known,
  ranged,
  SIGNED_64,
  select,
  spanOf,
  UNSIGNED_64,
  upperOf,
  type Value,
  ZERO,
} from './value.js';

const EXACT_RANGE = signedRange(EXACT_BITS);

/** The range of a product or a shift, which wraps when it is enormous. */
export function productRange(a: Value, factors: Range): Range {
  const range = spanOf(factors.flatMap((factor) => [a.least * factor, a.greatest * factor]));
  return range[0] < EXACT_RANGE[0] || range[1] > EXACT_RANGE[1] ? EXACT_RANGE : range;
}

function bitwiseRange(a: Value, b: Value): Range {
  const magnitudes = [a.least, a.greatest, b.least, b.greatest].map((end) => (end < 0n ? ~end : end));
  const ones = allOnes(spanOf(magnitudes)[1].toString(2).length);
  return [a.least < 0n || b.least < 0n ? ~ones : 0n, ones];
}

export function and(a: Value, b: Value): Value {
  const limits = [a, b].filter(({ least }) => least >= 0n).map(({ greatest }) => greatest);
  const range: Range = limits.length > 0 ? [0n, spanOf(limits)[0]] : bitwiseRange(a, b);
  return ranged([...a.code, ...b.code, I64.and], range);
}

export function or(a: Value, b: Value): Value {
  if (known(a) === 0n) return b;
  return known(b) === 0n ? a : ranged([...a.code, ...b.code, I64.or], bitwiseRange(a, b));
}

export function xor(a: Value, b: Value): Value {
  return ranged([...a.code, ...b.code, I64.xor], bitwiseRange(a, b));
}

export function unsigned(value: Value, width: number): Value {
  const range: Range = [0n, allOnes(width)];
  if (fits(value, range)) return value;
  if (known(value) !== undefined) return constant(toUnsigned(value.least, width));
  if (width === 32) return ranged([...value.code, I32.wrap, I64.fromI32], range);
  return ranged(width >= 64 ? value.code : [...value.code, ...i64(range[1]), I64.and], range);
}

export function signed(value: Value, width: number): Value {
  const range = signedRange(width);
  if (fits(value, range)) return value;
  if (known(value) !== undefined) return constant(toSigned(value.least, width));
  if (width === 32) return ranged([...value.code, I32.wrap, I64.fromSignedI32], range);
  const spare = i64(BigInt(64 - width));
  return ranged(width >= 64 ? value.code : [...value.code, ...spare, I64.shl, ...spare, I64.shrS], range);
}

/** The count as behaviour takes it: from 0 to the longest shift. */
function shiftCount(count: Value, builder: Builder): Value {
  const range: Range = [0n, LONGEST_SHIFT];
  if (fits(count, range)) return count;
  const longest = constant(LONGEST_SHIFT);
  if (known(count) !== undefined) return longest;
  const pattern = unsigned(isExact(count) ? count : narrowed(count, builder), 64);
  return builder.share(ranged(select(less(pattern, longest), pattern, longest).code, range));
}

export function shiftLeft(value: Value, by: Value, builder: Builder): Value {
  const count = shiftCount(by, builder);
  if (known(count) === 0n) return value;
  const shifted = ranged([...value.code, ...count.code, I64.shl], UNSIGNED_64);
  const { code } = select(less(count, constant(64)), shifted, ZERO);
  return ranged(code, productRange(value, [1n << count.least, 1n << count.greatest]));
}

function shiftWideRight(value: Value, count: Value, range: Range): Value {
  const by = known(count);
  if (by === undefined) throw new Bail();
  const upper = upperOf(value);
  if (by >= 64n) return ranged([...upper, ...i64(by > 127n ? 63n : by - 64n), I64.shrS], range);
  const code = [...value.code, ...i64(by), I64.shrU, ...upper, ...i64(64n - by), I64.shl, I64.or];
  return { ...ranged(code, range), upper: [...upper, ...i64(by), I64.shrS] };
}

export function shiftRight(value: Value, by: Value, builder: Builder): Value {
  const count = shiftCount(by, builder);
  if (known(count) === 0n) return value;
  const ends = [value.least, value.greatest];
  const range = spanOf(ends.flatMap((end) => [count.least, count.greatest].map((n) => BINARY['>>'](end, n))));
  if (!isExact(value)) return shiftWideRight(value, count, range);
  const isUnsigned = value.least >= 0n;
  const shifted = ranged([...value.code, ...count.code, isUnsigned ? I64.shrU : I64.shrS], SIGNED_64);
  const beyond = isUnsigned ? ZERO : ranged([...value.code, ...i64(63n), I64.shrS], [-1n, 0n]);
  return ranged(select(less(count, constant(64)), shifted, beyond).code, range);
}
