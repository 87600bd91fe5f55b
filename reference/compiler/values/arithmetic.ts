import { BINARY, type BinaryOperator, UNARY, type UnaryOperator } from '../../behaviour/operations.js';
import { type Range, signedRange } from '../../text/numbers.js';
import { I64, i64, type WasmCode } from '../wasm/code.js';
import { and, or, productRange, shiftLeft, shiftRight, unsigned, xor } from './bits.js';
import { equal, less, narrowed, sharedReading } from './comparisons.js';
import {
  type Builder,
  constant,
  findUpper,
  fits,
  isExact,
  known,
  not,
  ranged,
  SIGNED_64,
  spanOf,
  truthOf,
  upperOf,
  type Value,
  ZERO,
} from './value.js';

const TWO_WORDS = signedRange(128);

/** `carry` pushes an i32, which `opcode` takes into the upper word as it does the operands. */
function withCarry(result: Value, a: Value, b: Value, opcode: number, carry: WasmCode): Value {
  if (isExact(result) || !fits(result, TWO_WORDS)) return result;
  const [first, second] = [findUpper(a), findUpper(b)];
  return {
    ...result,
    upper: first && second && [...first, ...second, opcode, ...carry, I64.fromI32, opcode],
  };
}

export function add(a: Value, b: Value): Value {
  if (known(b) === 0n) return a;
  if (known(a) === 0n) return b;
  const sum = ranged([...a.code, ...b.code, I64.add], [a.least + b.least, a.greatest + b.greatest]);
  return withCarry(sum, a, b, I64.add, [...sum.code, ...a.code, I64.ltU]);
}

export function subtract(a: Value, b: Value): Value {
  if (known(b) === 0n) return a;
  const range: Range = [a.least - b.greatest, a.greatest - b.least];
  const difference = ranged([...a.code, ...b.code, I64.sub], range);
  return withCarry(difference, a, b, I64.sub, [...a.code, ...b.code, I64.ltU]);
}

/** Long multiplication in halves of 32 bits, since WebAssembly gives only the low word of a product. */
function upperProduct(a: Value, b: Value): WasmCode {
  const low = (code: WasmCode): WasmCode => [...code, ...i64(0xffffffffn), I64.and];
  const high = (code: WasmCode): WasmCode => [...code, ...i64(32n), I64.shrU];
  const lowest = [...low(a.code), ...low(b.code), I64.mul];
  const first = [...high(a.code), ...low(b.code), I64.mul, ...high(lowest), I64.add];
  const second = [...low(a.code), ...high(b.code), I64.mul, ...low(first), I64.add];
  const carried = [
    ...high(a.code),
    ...high(b.code),
    I64.mul,
    ...high(first),
    I64.add,
    ...high(second),
    I64.add,
  ];
  const signs = [...upperOf(a), ...b.code, I64.mul, ...upperOf(b), ...a.code, I64.mul, I64.add];
  return [...carried, ...signs, I64.add];
}

export function multiply(a: Value, b: Value): Value {
  const product = ranged([...a.code, ...b.code, I64.mul], productRange(a, [b.least, b.greatest]));
  const hasUpper = !isExact(product) && isExact(a) && isExact(b) && fits(product, TWO_WORDS);
  return hasUpper ? { ...product, upper: upperProduct(a, b) } : product;
}

function divide(operator: '/' | '%', dividend: Value, divisor: Value, builder: Builder): Value {
  builder.require(truthOf(divisor));
  if (sharedReading(dividend, divisor) === 'unsigned') {
    const opcode = operator === '/' ? I64.divU : I64.remU;
    const greatest = operator === '/' ? dividend.greatest : divisor.greatest - 1n;
    return ranged([...dividend.code, ...divisor.code, opcode], [0n, greatest]);
  }
  const [a, b] = [narrowed(dividend, builder), narrowed(divisor, builder)];
  // Dividing the least word by -1 would trap.
  builder.require(less(constant(SIGNED_64[0]), a));
  const [, magnitude] = spanOf([a.greatest, a.least === SIGNED_64[0] ? SIGNED_64[1] : -a.least]);
  return ranged([...a.code, ...b.code, operator === '/' ? I64.divS : I64.remS], [-magnitude, magnitude]);
}

function mask(value: Value, bits: Value): Value {
  const ones = known(bits) ?? 0n;
  const isLowBits = ones > 0n && (ones & (ones + 1n)) === 0n;
  return isLowBits ? unsigned(value, ones.toString(2).length) : and(value, bits);
}

const OPERATIONS: Record<BinaryOperator, (a: Value, b: Value, builder: Builder) => Value> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': (a, b, builder) => divide('/', a, b, builder),
  '%': (a, b, builder) => divide('%', a, b, builder),
  '&': mask,
  '|': or,
  '^': xor,
  '<<': shiftLeft,
  '>>': shiftRight,
  '==': equal,
  '!=': (a, b) => not(equal(a, b)),
  '<': less,
  '<=': (a, b) => not(less(b, a)),
  '>': (a, b) => less(b, a),
  '>=': (a, b) => not(less(a, b)),
};

export function binary(operator: BinaryOperator, a: Value, b: Value, builder: Builder): Value {
  if (known(a) !== undefined && known(b) !== undefined) return constant(BINARY[operator](a.least, b.least));
  return builder.share(OPERATIONS[operator](a, b, builder));
}

export function unary(operator: UnaryOperator, value: Value, builder: Builder): Value {
  if (known(value) !== undefined) return constant(UNARY[operator](value.least));
  return builder.share(
    operator === '!' ? not(value) : subtract(operator === '-' ? ZERO : constant(-1), value),
  );
}
