import { allOnes, toSigned, toUnsigned } from '../text/numbers.js';
import type { Encoding, Field, Form, Operand } from './model.js';

/** A word with the low bits of `value` in the field, and zeros elsewhere. */
export function placeField(field: Field, value: bigint): bigint {
  let word = 0n;
  let rest = value;
  for (const { low, width } of field.slices.toReversed()) {
    word |= toUnsigned(rest, width) << BigInt(low);
    rest >>= BigInt(width);
  }
  return word;
}

export function readField(field: Field, word: bigint): bigint {
  let value = 0n;
  for (const { low, width } of field.slices) {
    value = (value << BigInt(width)) | toUnsigned(word >> BigInt(low), width);
  }
  return value;
}

export function fieldMask(field: Field): bigint {
  return placeField(field, allOnes(field.width));
}

export function encode(encoding: Encoding, operands: readonly Operand[], values: readonly bigint[]): bigint {
  let word = encoding.match | encoding.filler;
  for (const [index, { field, type }] of operands.entries()) {
    const value = values[index] ?? 0n;
    if (field) word |= placeField(field, type.kind === 'number' ? value / type.scale : value);
  }
  return word;
}

export function matches({ encoding }: Form, word: bigint): boolean {
  return encoding !== undefined && (word & encoding.mask) === encoding.match;
}

/** The values that behaviour sees: numbers are sign-extended and scaled. */
export function operandValues({ operands }: Form, word: bigint): bigint[] {
  return operands.map(({ field, type }) => {
    if (!field) return 0n;
    const bits = readField(field, word);
    if (type.kind !== 'number') return bits;
    return (type.isSigned ? toSigned(bits, field.width) : bits) * type.scale;
  });
}
