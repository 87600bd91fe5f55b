import { allOnes, type Range, signedRange } from '../../text/numbers.js';
import { I32, I64, i32, i64, OP, type WasmCode } from '../wasm/code.js';

/**
 * An exact integer of behaviour, as compiled code has it. Its code has no effect, so it may run any number of
 * times. Where the range fits in 64 bits, signed or unsigned, the low bits are the whole of the value.
 */
export interface Value {
  /** Pushes the low 64 bits. */
  code: WasmCode;
  least: bigint;
  greatest: bigint;
  /** Pushes the rest, `value >> 64`, of a wider value for which that can be worked out. */
  upper?: WasmCode | undefined;
  /** Pushes an i32 that is 1 if the value is not 0. */
  test?: WasmCode | undefined;
}

/** Thrown where compiled code cannot go on, so that the plain path must take this step. */
export class Bail {}

/** What arithmetic needs of the code around it. */
export interface Builder {
  /** Bails out at run time unless the condition holds. */
  require(condition: Value): void;
  /** The same value with short code, for using more than once. */
  share(value: Value): Value;
}

export const SIGNED_64 = signedRange(64);
export const UNSIGNED_64: Range = [0n, allOnes(64)];

export function constant(value: bigint | number): Value {
  const exact = BigInt(value);
  return { code: i64(exact), least: exact, greatest: exact };
}

export const ZERO = constant(0);
export const ONE = constant(1);

export function known({ least, greatest }: Value): bigint | undefined {
  return least === greatest ? least : undefined;
}

export function ranged(code: WasmCode, [least, greatest]: Range): Value {
  return least === greatest ? constant(least) : { code, least, greatest };
}

export function spanOf(values: readonly bigint[]): Range {
  return [values.reduce((a, b) => (a < b ? a : b)), values.reduce((a, b) => (a > b ? a : b))];
}

export function fits({ least, greatest }: Value, range: Range): boolean {
  return least >= range[0] && greatest <= range[1];
}

export function isExact(value: Value): boolean {
  return fits(value, SIGNED_64) || fits(value, UNSIGNED_64);
}

export function findUpper(value: Value): WasmCode | undefined {
  if (value.least >> 64n === value.greatest >> 64n && fits(value, signedRange(128))) {
    return i64(value.least >> 64n);
  }
  return fits(value, SIGNED_64) ? [...value.code, ...i64(63n), I64.shrS] : value.upper;
}

export function upperOf(value: Value): WasmCode {
  const upper = findUpper(value);
  if (!upper) throw new Bail();
  return upper;
}

export function fromTest(test: WasmCode): Value {
  return { code: [...test, I64.fromI32], least: 0n, greatest: 1n, test };
}

/** Whether a value is other than 0, where its range settles that. */
export function knownTruth({ least, greatest }: Value): boolean | undefined {
  if (least > 0n || greatest < 0n) return true;
  return least === greatest ? false : undefined;
}

export function testOf(value: Value): WasmCode {
  const truth = knownTruth(value);
  if (truth !== undefined) return i32(Number(truth));
  if (value.test) return value.test;
  const bits = isExact(value) ? value.code : [...value.code, ...upperOf(value), I64.or];
  return [...bits, I64.eqz, I32.eqz];
}

export function truthOf(value: Value): Value {
  const truth = knownTruth(value);
  return truth === undefined ? fromTest(testOf(value)) : constant(Number(truth));
}

export function not(value: Value): Value {
  const truth = knownTruth(value);
  return truth === undefined ? fromTest([...testOf(value), I32.eqz]) : constant(Number(!truth));
}

export function select(condition: Value, whenTrue: Value, whenFalse: Value): Value {
  const truth = knownTruth(condition);
  if (truth !== undefined) return truth ? whenTrue : whenFalse;
  const range = spanOf([whenTrue.least, whenTrue.greatest, whenFalse.least, whenFalse.greatest]);
  const choose = [...testOf(condition), OP.select];
  const value = ranged([...whenTrue.code, ...whenFalse.code, ...choose], range);
  if (isExact(value)) return value;
  const [first, second] = [findUpper(whenTrue), findUpper(whenFalse)];
  return { ...value, upper: first && second && [...first, ...second, ...choose] };
}
