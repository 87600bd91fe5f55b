import { I32, I64, i64 } from '../wasm/code.js';
import {
  type Builder,
  fits,
  fromTest,
  ONE,
  ranged,
  SIGNED_64,
  UNSIGNED_64,
  upperOf,
  type Value,
  ZERO,
} from './value.js';

/** How to read the low bits of both values so that they are the whole of them, if there is a way. */
export function sharedReading(a: Value, b: Value): 'signed' | 'unsigned' | undefined {
  if (fits(a, UNSIGNED_64) && fits(b, UNSIGNED_64)) return 'unsigned';
  return fits(a, SIGNED_64) && fits(b, SIGNED_64) ? 'signed' : undefined;
}

export function less(a: Value, b: Value): Value {
  if (a.greatest < b.least) return ONE;
  if (a.least >= b.greatest) return ZERO;
  const reading = sharedReading(a, b);
  const lowIsLess = [...a.code, ...b.code, reading === 'signed' ? I64.ltS : I64.ltU];
  if (reading) return fromTest(lowIsLess);
  const uppers = [...upperOf(a), ...upperOf(b)];
  return fromTest([...uppers, I64.ltS, ...uppers, I64.eq, ...lowIsLess, I32.and, I32.or]);
}

export function equal(a: Value, b: Value): Value {
  if (a.greatest < b.least || b.greatest < a.least) return ZERO;
  if (a.least === a.greatest && b.least === b.greatest) return ONE;
  const lowIsEqual = [...a.code, ...b.code, I64.eq];
  if (sharedReading(a, b)) return fromTest(lowIsEqual);
  return fromTest([...lowIsEqual, ...upperOf(a), ...upperOf(b), I64.eq, I32.and]);
}

/** The value as a signed 64-bit one. Compiled code bails out when it is larger. */
export function narrowed(value: Value, builder: Builder): Value {
  if (fits(value, SIGNED_64)) return value;
  builder.require(fromTest([...upperOf(value), ...value.code, ...i64(63n), I64.shrS, I64.eq]));
  return ranged(value.code, SIGNED_64);
}
