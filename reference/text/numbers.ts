const LONGEST_NUMBER = 160;
export const STANDARD_RADIXES: ReadonlyMap<string, number> = new Map([
  ['0x', 16],
  ['0b', 2],
  ['0o', 8],
]);

/** Digits in any radix up to 36, with `_` allowed after the first. */
export function parseDigits(text: string, radix: number): bigint | undefined {
  if (text === '' || text.length > LONGEST_NUMBER || text.startsWith('_')) return undefined;
  let value = 0n;
  for (const character of text) {
    if (character === '_') continue;
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit)) return undefined;
    value = value * BigInt(radix) + BigInt(digit);
  }
  return value;
}

/** An exact integer as our own files spell it: a sign, then decimal, `0x`, `0b` or `0o`. */
export function parseInteger(text: string): bigint | undefined {
  const magnitude = text.replace(/^[-+]/, '');
  const radix = STANDARD_RADIXES.get(magnitude.slice(0, 2).toLowerCase());
  const value = radix ? parseDigits(magnitude.slice(2), radix) : parseDigits(magnitude, 10);
  return value !== undefined && text.startsWith('-') ? -value : value;
}

export function allOnes(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

export function toUnsigned(value: bigint, width: number): bigint {
  return BigInt.asUintN(width, value);
}

export function toSigned(value: bigint, width: number): bigint {
  return BigInt.asIntN(width, value);
}

export type Range = readonly [least: bigint, greatest: bigint];

export function signedRange(width: number): Range {
  return [-(1n << BigInt(width - 1)), allOnes(width - 1)];
}

/** What a cell of this width can stand for, read as signed or as unsigned. */
export function patternRange(width: number): Range {
  return [signedRange(width)[0], allOnes(width)];
}

export function inRange(value: bigint, [least, greatest]: Range): boolean {
  return value >= least && value <= greatest;
}

export function hexDigits(value: bigint, width = 0): string {
  const digits = value.toString(16).toUpperCase();
  return digits.padStart(Math.ceil(width / 4), '0');
}

export function hex(value: bigint, width = 0): string {
  return value < 0n ? `-0x${hexDigits(-value, width)}` : `0x${hexDigits(value, width)}`;
}
