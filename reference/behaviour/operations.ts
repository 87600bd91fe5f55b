import { toNumber } from '../text/narrow.js';
import { toSigned, toUnsigned } from '../text/numbers.js';
import { bitsOfFloat, floatFromBits, floorOfFloat } from './floats.js';

/** Thrown by behaviour to stop the run with one of the ISA's faults. It is no Error: it needs no stack. */
export class Fault {
  constructor(readonly name: string) {}
}

/** What a step gives, or nothing if it raises a fault. */
export function unlessFault<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

export const DIVISION_BY_ZERO = 'division-by-zero';

/** Products and shifts wrap here, far above any register, so that no description can exhaust memory. */
export const EXACT_BITS = 1024;
/** A longer shift acts as this one: whatever is then cut to a register's width comes out the same. */
export const LONGEST_SHIFT = 256n;

function shiftCount(count: bigint): bigint {
  return count < 0n || count > LONGEST_SHIFT ? LONGEST_SHIFT : count;
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new Fault(DIVISION_BY_ZERO);
  return value;
}

function truth(holds: boolean): bigint {
  return holds ? 1n : 0n;
}

export const UNARY = {
  '-': (a: bigint): bigint => -a,
  '~': (a: bigint): bigint => ~a,
  '!': (a: bigint): bigint => truth(a === 0n),
};

type BinaryFunction = (a: bigint, b: bigint) => bigint;

export const BINARY = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => toSigned(a * b, EXACT_BITS),
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => toSigned(a << shiftCount(b), EXACT_BITS),
  '>>': (a, b) => a >> shiftCount(b),
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b),
  '<=': (a, b) => truth(a <= b),
  '>': (a, b) => truth(a > b),
  '>=': (a, b) => truth(a >= b),
} satisfies Record<string, BinaryFunction>;

export type UnaryOperator = keyof typeof UNARY;
export type BinaryOperator = keyof typeof BINARY;

export function isComparison(operator: string): boolean {
  return ['==', '!=', '<', '<=', '>', '>='].includes(operator);
}

function widthOf(bits: bigint): number {
  return Math.max(1, toNumber(shiftCount(bits)));
}

function rotateLeft(value: bigint, count: bigint, bits: bigint): bigint {
  const width = BigInt(widthOf(bits));
  const by = ((count % width) + width) % width;
  const pattern = toUnsigned(value, Number(width));
  return toUnsigned((pattern << by) | (pattern >> (width - by)), Number(width));
}

function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / divisor(b);
  const signsDiffer = a < 0n !== b < 0n;
  return signsDiffer && a % b !== 0n ? quotient - 1n : quotient;
}

function float(pattern: bigint, bits: bigint): number {
  return floatFromBits(pattern, Number(bits));
}

export interface Builtin {
  parameters: readonly string[];
  apply(a: bigint, b: bigint, c: bigint): bigint;
}

function builtin(parameters: string, apply: Builtin['apply']): Builtin {
  return { parameters: parameters.split(' '), apply };
}

function floatArithmetic(operate: (a: number, b: number) => number): Builtin {
  return builtin('a b width', (a, b, bits) =>
    bitsOfFloat(operate(float(a, bits), float(b, bits)), Number(bits)),
  );
}

/** The functions that every description has. None of them touches the machine. */
export const BUILTINS = {
  signed: builtin('value width', (value, bits) => toSigned(value, widthOf(bits))),
  unsigned: builtin('value width', (value, bits) => toUnsigned(value, widthOf(bits))),
  overflows: builtin('value width', (value, bits) => truth(toSigned(value, widthOf(bits)) !== value)),
  carries: builtin('value width', (value, bits) => truth(toUnsigned(value, widthOf(bits)) !== value)),
  bit: builtin('value index', (value, index) => (value >> shiftCount(index)) & 1n),
  bits: builtin('value high low', (value, high, low) =>
    toUnsigned(value >> shiftCount(low), widthOf(high - low + 1n)),
  ),
  rotateLeft: builtin('value count width', rotateLeft),
  rotateRight: builtin('value count width', (value, count, bits) => rotateLeft(value, -count, bits)),
  floorDivide: builtin('a b', floorDivide),
  abs: builtin('value', (value) => (value < 0n ? -value : value)),
  min: builtin('a b', (a: bigint, b: bigint) => (a < b ? a : b)),
  max: builtin('a b', (a: bigint, b: bigint) => (a > b ? a : b)),
  floatAdd: floatArithmetic((a, b) => a + b),
  floatSubtract: floatArithmetic((a, b) => a - b),
  floatMultiply: floatArithmetic((a, b) => a * b),
  floatDivide: floatArithmetic((a, b) => a / b),
  floatLess: builtin('a b width', (a, b, bits) => truth(float(a, bits) < float(b, bits))),
  floatEqual: builtin('a b width', (a, b, bits) => truth(float(a, bits) === float(b, bits))),
  floatConvert: builtin('value from to', (value, from, to) => bitsOfFloat(float(value, from), Number(to))),
  floatFromInteger: builtin('value width', (value, bits) => bitsOfFloat(Number(value), Number(bits))),
  floatFloor: builtin('value width', (value, bits) => floorOfFloat(float(value, bits))),
};

export type BuiltinName = keyof typeof BUILTINS;
