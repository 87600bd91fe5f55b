import { hexDigits } from '../../text/numbers.js';
import { refuse } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { type Image, type ImageShape, WordStore } from '../image.js';
import { runsOf, textFile, wordDigits } from '../layout.js';
import { type ImageToken, lines, numberIn, tokens, withoutComments, wordIn } from '../text.js';

// Running an unclosed comment to the end of the file keeps the search linear.
export const VERILOG_COMMENT = /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/g;
const SAMPLED_LINES = 4096;

/** A line without the address that it may start with. */
function dataOf(line: ImageToken): string {
  return line.text.replace(/^@\S*/, '').trim();
}

function bitCount(data: string): number {
  return data.replace(/[\s_]/g, '').length;
}

/**
 * People who assemble by hand put spaces between the fields of a word: `001000 00000 01000 ...`.
 * That is so if most lines with a space in them come to exactly one word.
 */
export function hasSpacedFields(code: Source, width: number): boolean {
  let lead = 0;
  let sampled = 0;
  for (const line of lines(code)) {
    const data = dataOf(line);
    if (!/\s/.test(data)) continue;
    const bits = bitCount(data);
    if (bits === width) lead += 1;
    // A line that is only a few bits out may be a mistake, so it counts for less.
    else lead -= Math.abs(bits - width) <= width / 4 ? 0.5 : 1;
    if (++sampled === SAMPLED_LINES) break;
  }
  return lead > 0;
}

function joinFields(field: ImageToken, width: number): ImageToken {
  const bits = bitCount(field.text);
  if (bits !== width && /\s/.test(field.text.trim())) {
    refuse(field.place(), `the fields on this line come to ${bits} bits, but a word has ${width}`);
  }
  return { ...field, text: field.text.replace(/\s/g, '') };
}

function checkCommentsClosed(source: Source): void {
  for (const { text, place } of tokens(source, VERILOG_COMMENT)) {
    if (text.startsWith('/*') && !text.slice(2).endsWith('*/')) refuse(place(), 'this comment has no "*/"');
  }
}

export function readReadmem(source: Source, shape: ImageShape, radix: 2 | 16): Image {
  checkCommentsClosed(source);
  const code = withoutComments(source, VERILOG_COMMENT);
  const spaced = radix === 2 && hasSpacedFields(code, shape.width);
  const store = new WordStore(shape);
  let address = 0n;
  for (const token of tokens(code, spaced ? /@\S*|\S[^\n]*/g : /\S+/g)) {
    if (token.text.startsWith('@')) {
      address = numberIn(token, 16, token.text.slice(1));
    } else {
      const word = spaced ? joinFields(token, shape.width) : token;
      store.put(address++, wordIn(word, radix, shape.width), token.place);
    }
  }
  return { words: store.words };
}

export function writeReadmem(image: Image, shape: ImageShape, radix: 2 | 16): Uint8Array {
  const written: string[] = [];
  for (const { first, values } of runsOf(image, shape)) {
    if (first !== 0n) written.push(`@${hexDigits(first)}`);
    for (const value of values) written.push(wordDigits(value, shape.width, radix));
  }
  return textFile(written);
}
