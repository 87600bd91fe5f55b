import { STANDARD_ESCAPES } from '../../../model/assembly.js';
import { parseInteger } from '../../../text/numbers.js';
import { quote } from '../../../text/problems.js';
import { type UrclChecks, unrecognised } from './faults.js';
import type { UrclToken } from './tokens.js';

const ESCAPES = new Map([...STANDARD_ESCAPES, ['b', '\b'], ['f', '\f'], ['v', '\v']]);
const PIECE = /\\x([0-9a-fA-F]{2})|\\(.?)|./gsu;
const LONGEST_LITERAL = 1 << 20;

/** `digits` is the part of the token that must be a number with no sign. */
export function readNumber(token: UrclToken, digits: string, checks: UrclChecks): bigint {
  const value = /^\d/.test(digits) ? parseInteger(digits.replaceAll('_', '')) : undefined;
  if (value === undefined) unrecognised(token, `${quote(token.text)} is no number`);
  if (digits.includes('_')) checks.laterSyntax(token, '_ in numbers');
  return value;
}

/** The code points between a literal's quotes. */
export function readCharacters(token: UrclToken, checks: UrclChecks): bigint[] {
  const { text } = token;
  const unclosed = (): never => unrecognised(token, 'this quote is not closed');
  if (text.length < 2 || text.at(-1) !== text[0]) unclosed();
  if (text.length > LONGEST_LITERAL)
    unrecognised(token, `a string has at most ${LONGEST_LITERAL} characters`);
  return Array.from(text.slice(1, -1).matchAll(PIECE), ([piece, hex, escaped]) => {
    if (escaped === '') unclosed();
    if (piece.startsWith('\\')) checks.laterSyntax(token, 'escapes');
    if (hex !== undefined) return BigInt(`0x${hex}`);
    const character = escaped === undefined ? piece : ESCAPES.get(escaped);
    if (character === undefined) unrecognised(token, `unknown escape ${quote(piece)}`);
    return BigInt(character.codePointAt(0) ?? 0);
  });
}

export function readCharacter(token: UrclToken, checks: UrclChecks): bigint {
  const [code, extra] = readCharacters(token, checks);
  if (code !== undefined && extra === undefined) return code;
  return unrecognised(token, 'single quotes hold exactly one character');
}
