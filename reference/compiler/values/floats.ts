import { bitsOfFloat } from '../../behaviour/floats.js';
import type { BuiltinName } from '../../behaviour/operations.js';
import { allOnes } from '../../text/numbers.js';
import { I32, I64, i64, OP, type WasmCode } from '../wasm/code.js';
import { narrowed } from './comparisons.js';
import {
  Bail,
  type Builder,
  fits,
  fromTest,
  known,
  ranged,
  SIGNED_64,
  UNSIGNED_64,
  type Value,
} from './value.js';

const F64 = {
  eq: 0x61,
  lt: 0x63,
  floor: 0x9c,
  add: 0xa0,
  sub: 0xa1,
  mul: 0xa2,
  div: 0xa3,
  fromSigned: 0xb9,
  fromUnsigned: 0xba,
  fromF32: 0xbb,
  toBits: 0xbd,
  fromBits: 0xbf,
};
const F32 = { fromF64: 0xb6, toBits: 0xbc, fromBits: 0xbe };
const TRUNCATE_WITHIN_RANGE = [0xfc, 0x06];

function isSingle(width: Value): boolean {
  if (known(width) === undefined) throw new Bail();
  return width.least === 32n;
}

/** Pushes a double. Singles too are worked on as doubles, as on the plain path. */
function double({ code }: Value, width: Value): WasmCode {
  return isSingle(width) ? [...code, I32.wrap, F32.fromBits, F64.fromF32] : [...code, F64.fromBits];
}

function pattern(result: WasmCode, width: Value): Value {
  const bits = isSingle(width) ? 32 : 64;
  const toBits = bits === 32 ? [F32.fromF64, F32.toBits, I64.fromI32] : [F64.toBits];
  const isNumber = [...result, ...result, F64.eq];
  const code = [...result, ...toBits, ...i64(bitsOfFloat(Number.NaN, bits)), ...isNumber, OP.select];
  return ranged(code, [0n, allOnes(bits)]);
}

export type FloatTranslation = (a: Value, b: Value, c: Value, builder: Builder) => Value;

function arithmetic(opcode: number): FloatTranslation {
  return (a, b, width) => pattern([...double(a, width), ...double(b, width), opcode], width);
}

function comparison(opcode: number): FloatTranslation {
  return (a, b, width) => fromTest([...double(a, width), ...double(b, width), opcode]);
}

export const FLOAT_BUILTINS = {
  floatAdd: arithmetic(F64.add),
  floatSubtract: arithmetic(F64.sub),
  floatMultiply: arithmetic(F64.mul),
  floatDivide: arithmetic(F64.div),
  floatLess: comparison(F64.lt),
  floatEqual: comparison(F64.eq),
  floatConvert: (value, from, to) => pattern(double(value, from), to),
  floatFromInteger: (value, width, _, builder) =>
    fits(value, UNSIGNED_64)
      ? pattern([...value.code, F64.fromUnsigned], width)
      : pattern([...narrowed(value, builder).code, F64.fromSigned], width),
  floatFloor: (value, width) =>
    ranged([...double(value, width), F64.floor, ...TRUNCATE_WITHIN_RANGE], SIGNED_64),
} satisfies Partial<Record<BuiltinName, FloatTranslation>>;
