import { inRange, parseDigits, patternRange, toUnsigned } from '../text/numbers.js';
import { quote, refuse } from '../text/problems.js';
import { decodeText, type Source, sourceFromText } from '../text/source.js';
import type { LazyPlace } from './image.js';

/** Stands for a control character, so that none reaches a terminal through a message. */
export const NOT_TEXT = '\uFFFD';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells text from raw bytes
const CONTROL_CHARACTERS = /[\x00-\x08\x0b\x0e-\x1f\x7f]+/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: an assembler's redirected output may keep its colours
const COLOUR_CODES = /\x1b\[[\d;]*m/g;
const DOS_END_OF_FILE = '\x1a';

export interface ImageToken {
  text: string;
  /** From the start of the file's text. */
  offset: number;
  place: LazyPlace;
}

export function imageSource(bytes: Uint8Array, file: string): Source {
  const decoded = decodeText(bytes).replace(COLOUR_CODES, '');
  const text = decoded.endsWith(DOS_END_OF_FILE) ? decoded.slice(0, -1) : decoded;
  const marked = text.replace(CONTROL_CHARACTERS, (run) => NOT_TEXT.repeat(run.length));
  return sourceFromText(marked, file);
}

export function placeAt(source: Source, offset: number): LazyPlace {
  return () => {
    const before = source.text.slice(0, offset).split('\n');
    return source.locate(before.length, (before.at(-1) ?? '').length + 1);
  };
}

/** Just after the last thing in the file. */
export function endPlace(source: Source): LazyPlace {
  return placeAt(source, source.text.trimEnd().length);
}

/** The matches of a global pattern, in the whole file or in one token of it. */
export function* tokens(
  source: Source,
  pattern: RegExp,
  within?: ImageToken,
): Generator<ImageToken, undefined> {
  for (const match of (within ?? source).text.matchAll(pattern)) {
    const offset = (within?.offset ?? 0) + match.index;
    yield { text: match[0], offset, place: placeAt(source, offset) };
  }
}

/** The lines that are not blank, from their first character that is not a space. */
export function lines(source: Source): Generator<ImageToken, undefined> {
  return tokens(source, /\S[^\n]*/g);
}

/** Turns comments into spaces, so that everything else keeps its line and column. */
export function withoutComments(source: Source, comment: RegExp): Source {
  const blank = (text: string): string => text.replace(/[^\n]+/g, (part) => ' '.repeat(part.length));
  return { ...source, text: source.text.replace(comment, blank) };
}

/** The tokens of a file that has a grammar, where running out of them means that it was cut short. */
export class TokenReader {
  /** The tokens that have not been read yet. */
  readonly rest: Generator<ImageToken, undefined>;

  constructor(
    private readonly source: Source,
    pattern: RegExp,
  ) {
    this.rest = tokens(source, pattern);
  }

  next(wanted: string): ImageToken {
    return this.rest.next().value ?? refuse(endPlace(this.source)(), `expected ${wanted}, but the file ends`);
  }

  expect(text: string): void {
    const token = this.next(quote(text));
    if (token.text.toUpperCase() !== text) refuseToken(token, quote(text));
  }
}

export function refuseToken(token: ImageToken, wanted: string, suggestion?: string): never {
  return refuse(token.place(), `expected ${wanted}, but found ${quote(token.text)}`, suggestion);
}

const RADIX_NAMES: Record<number, string> = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hex' };

/** The value of a token, or of the `digits` that are part of it. */
export function numberIn(token: ImageToken, radix: number, digits = token.text): bigint {
  const value = parseDigits(digits, radix);
  if (value !== undefined) return value;
  const wanted = `a ${RADIX_NAMES[radix]} number`.replace('a octal', 'an octal');
  if (/^0[xb][0-9a-f]+$/i.test(digits)) {
    refuseToken(token, wanted, `Leave out the prefix ${quote(digits.slice(0, 2))}.`);
  }
  if (parseDigits(digits.replace(/[xz?]/gi, '0'), radix) !== undefined) {
    refuse(token.place(), `${quote(token.text)} has an unknown digit (x or z)`, 'Every bit must be 0 or 1.');
  }
  return refuseToken(token, wanted);
}

/** A word's bits. In decimal it may be negative. */
export function wordIn(token: ImageToken, radix: number, width: number, digits = token.text): bigint {
  const negative = radix === 10 && digits.startsWith('-');
  const value = negative ? -numberIn(token, radix, digits.slice(1)) : numberIn(token, radix, digits);
  if (!inRange(value, patternRange(width))) {
    refuse(token.place(), `the ${RADIX_NAMES[radix]} word ${quote(digits)} does not fit in ${width} bits`);
  }
  return toUnsigned(value, width);
}
