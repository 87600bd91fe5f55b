import { splitValue } from '../model/cells.js';
import type { Decoded, Encoding, Field, Form, Isa, Operand } from '../model/isa.js';
import { lowBits, toBigInt } from '../text/narrow.js';
import { allOnes, toSigned, toUnsigned } from '../text/numbers.js';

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

/** A field that small integers can work on, which is far quicker. */
function isNarrow({ width, slices }: Field): boolean {
  return width < 31 && slices.every(isInLowBits);
}

function isInLowBits({ low, width }: Field['slices'][number]): boolean {
  return low + width <= 32;
}

function placeNarrow({ width, slices }: Field, value: number): number {
  let word = 0;
  let below = width;
  for (const slice of slices) {
    below -= slice.width;
    word |= ((value >> below) & ((1 << slice.width) - 1)) << slice.low;
  }
  return word;
}

function readNarrow({ width, slices }: Field, word: number, isSigned: boolean): number {
  let value = 0;
  for (const slice of slices)
    value = (value << slice.width) | ((word >> slice.low) & ((1 << slice.width) - 1));
  return isSigned ? (value << (32 - width)) >> (32 - width) : value;
}

export function encode(encoding: Encoding, operands: readonly Operand[], values: readonly bigint[]): bigint {
  let word = encoding.match | encoding.filler;
  let narrow = 0;
  for (let index = 0; index < operands.length; index++) {
    const { field, type } = operands[index] as Operand;
    if (!field) continue;
    const given = values[index] ?? 0n;
    const value = type.kind === 'number' && type.scale !== 1n ? given / type.scale : given;
    if (isNarrow(field)) narrow |= placeNarrow(field, lowBits(value));
    else word |= placeField(field, value);
  }
  return word | toBigInt(narrow >>> 0);
}

/** The cells of an instruction. They are zeros where the ISA has no machine code. */
export function encodeInstruction({ code }: Isa, { instruction, values }: Decoded): bigint[] {
  const { encoding, operands, size } = instruction;
  const word = encoding ? encode(encoding, operands, values) : 0n;
  return size === 1 ? [word] : splitValue(word, size, code.width, code.byteOrder);
}

function readValue(field: Field, word: bigint, isSigned: boolean): bigint {
  if (isNarrow(field)) return toBigInt(readNarrow(field, lowBits(word), isSigned));
  return isSigned ? toSigned(readField(field, word), field.width) : readField(field, word);
}

export function matches({ encoding }: Form, word: bigint): boolean {
  return encoding !== undefined && (word & encoding.mask) === encoding.match;
}

function operandValue({ field, type }: Operand, word: bigint): bigint {
  if (!field) return 0n;
  if (type.kind !== 'number') return readValue(field, word, false);
  const value = readValue(field, word, type.isSigned);
  return type.scale === 1n ? value : value * type.scale;
}

/** The values that behaviour sees: numbers are sign-extended and scaled. */
export function operandValues({ operands }: Form, word: bigint): bigint[] {
  const values = new Array<bigint>(operands.length);
  for (let index = 0; index < operands.length; index++)
    values[index] = operandValue(operands[index] as Operand, word);
  return values;
}
