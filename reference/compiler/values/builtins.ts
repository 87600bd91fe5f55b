import { BUILTINS, type BuiltinName, LONGEST_SHIFT } from '../../behaviour/operations.js';
import { add, binary, subtract } from './arithmetic.js';
import { and, or, signed, unsigned, xor } from './bits.js';
import { equal, less } from './comparisons.js';
import { FLOAT_BUILTINS, type FloatTranslation } from './floats.js';
import {
  Bail,
  type Builder,
  constant,
  known,
  not,
  ONE,
  ranged,
  select,
  spanOf,
  truthOf,
  type Value,
  ZERO,
} from './value.js';

function widthOf(bits: Value): number {
  const width = known(bits);
  if (width === undefined || width < 1n || width > LONGEST_SHIFT) throw new Bail();
  return Number(width);
}

function rotateLeft(value: Value, count: Value, bits: Value, builder: Builder): Value {
  const width = widthOf(bits);
  const remainder = (dividend: Value): Value => binary('%', dividend, bits, builder);
  const isPowerOfTwo = (width & (width - 1)) === 0;
  const turn = isPowerOfTwo
    ? binary('&', count, constant(width - 1), builder)
    : remainder(add(remainder(count), bits));
  const by = ranged(
    turn.code,
    known(turn) === undefined ? [0n, BigInt(width - 1)] : [turn.least, turn.least],
  );
  const pattern = builder.share(unsigned(value, width));
  const [left, right] = [
    binary('<<', pattern, by, builder),
    binary('>>', pattern, subtract(bits, by), builder),
  ];
  return unsigned(or(left, right), width);
}

function floorDivide(a: Value, b: Value, _: Value, builder: Builder): Value {
  const quotient = binary('/', a, b, builder);
  const signsDiffer = xor(less(a, ZERO), less(b, ZERO));
  return subtract(quotient, builder.share(and(signsDiffer, truthOf(binary('%', a, b, builder)))));
}

function abs(value: Value): Value {
  const { code, upper } = select(less(value, ZERO), subtract(ZERO, value), value);
  return { ...ranged(code, [0n, spanOf([value.greatest, -value.least])[1]]), upper };
}

const TRANSLATIONS: Record<BuiltinName, FloatTranslation> = {
  signed: (value, bits) => signed(value, widthOf(bits)),
  unsigned: (value, bits) => unsigned(value, widthOf(bits)),
  overflows: (value, bits) => not(equal(signed(value, widthOf(bits)), value)),
  carries: (value, bits) => not(equal(unsigned(value, widthOf(bits)), value)),
  bit: (value, index, _, builder) => unsigned(binary('>>', value, index, builder), 1),
  bits: (value, high, low, builder) =>
    unsigned(binary('>>', value, low, builder), widthOf(add(subtract(high, low), ONE))),
  rotateLeft,
  rotateRight: (value, count, bits, builder) => rotateLeft(value, subtract(ZERO, count), bits, builder),
  floorDivide,
  abs,
  min: (a, b) => select(less(a, b), a, b),
  max: (a, b) => select(less(b, a), a, b),
  ...FLOAT_BUILTINS,
};

export function builtin(name: BuiltinName, values: readonly Value[], builder: Builder): Value {
  const [a = ZERO, b = ZERO, c = ZERO] = values;
  if (values.every((value) => known(value) !== undefined)) {
    return constant(BUILTINS[name].apply(a.least, b.least, c.least));
  }
  return builder.share(TRANSLATIONS[name](a, b, c, builder));
}
