import { bitsOfFloat } from '../behaviour/floats.js';
import { workOut } from '../description/constants.js';
import type { Field, NumberType } from '../model/isa.js';
import { allOnes, inRange, patternRange, type Range, signedRange, toSigned } from '../text/numbers.js';
import { InputError, type Location, type Problem, refuse } from '../text/problems.js';

/** What an expression in a program comes to. */
export interface AssemblyValue {
  number: bigint;
  /** How many addresses it adds up: 1 for a label, 0 for a number or for the distance between two labels. */
  addresses: number;
  /** The labels that went into it, which a linker may have to move. */
  symbols: readonly string[];
  /** It starts with + or -. */
  hasSign?: boolean;
  /** It is one number in a radix other than ten. */
  isPattern?: boolean;
  float?: number | undefined;
  /** Why it has no value. An early pass meets labels that are not placed yet, so this is not thrown at once. */
  problem?: Problem | undefined;
}

export function plainValue(number: bigint): AssemblyValue {
  return { number, addresses: 0, symbols: [] };
}

/** The value as an integer, or as the bits of a float where the place takes one. */
export function integerOf(
  value: AssemblyValue,
  floatWidth: number | undefined,
  location: () => Location,
): bigint {
  if (value.problem) throw new InputError([value.problem]);
  if (value.float === undefined) return value.number;
  if (floatWidth === undefined) refuse(location(), 'expected a whole number, found one with a point');
  return bitsOfFloat(value.float, floatWidth);
}

function scaled([least, greatest]: Range, scale: bigint): Range {
  return [least * scale, greatest * scale];
}

/** The values that a number operand can have, as behaviour sees them. */
export function fieldRange(type: NumberType, field: Field): Range {
  return scaled(type.isSigned ? signedRange(field.width) : [0n, allOnes(field.width)], type.scale);
}

export interface NumberSite {
  type: NumberType;
  field: Field | undefined;
  pc: bigint;
  next: bigint;
  location(): Location;
  warn(message: string): void;
}

/** Checks a value against its operand, and gives it as behaviour will see it. */
export function fitNumber(value: AssemblyValue, site: NumberSite): bigint {
  const { type, field } = site;
  let number = integerOf(value, type.floatWidth, site.location);
  const origin =
    type.relativeTo && (value.addresses !== 0 || type.numberIsAddress) ? type.relativeTo : undefined;
  if (origin) number -= workOut(origin, [site.pc, site.next]);

  const exact = type.range ?? (field && fieldRange(type, field));
  const takesPatterns = type.patterns === 'accept' || (type.patterns === 'warn' && value.isPattern);
  const range = field && takesPatterns && !origin ? scaled(patternRange(field.width), type.scale) : exact;
  if (range && !inRange(number, range)) {
    const what = origin ? `the target is too far: the offset ${number}` : String(number);
    refuse(site.location(), `${what} is outside ${range[0]}..${range[1]}`);
  }
  if (number % type.scale !== 0n) refuse(site.location(), `${number} is not a multiple of ${type.scale}`);
  if (field && exact && type.patterns === 'warn' && !inRange(number, exact)) {
    site.warn(
      `this sets the sign bit of a ${field.width}-bit field, so it reads as ${toSigned(number, field.width)}`,
    );
  }
  return number;
}
