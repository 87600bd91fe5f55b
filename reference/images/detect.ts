import type { Source } from '../text/source.js';
import { addressUnit } from './formats/ihex.js';
import { LOGISIM_COMMENT } from './formats/logisim.js';
import { MIF_COMMENT } from './formats/mif.js';
import { hasSpacedFields, VERILOG_COMMENT } from './formats/readmem.js';
import { type ImageFormat, type ImageShape, MOST_WORDS } from './image.js';
import { formatForName, nameSuggestsText } from './names.js';
import { imageSource, NOT_TEXT, withoutComments } from './text.js';

/** The share of characters that may be stray in a file that is still text, though damaged. */
const STRAY_SHARE = 0.1;

/** What the items of a file without a header look like. */
interface ItemCounts {
  words: number;
  /** Items that are neither a word nor an address. */
  others: number;
  /** Words with a digit above 1. */
  hex: number;
  /** Words of 0 and 1 with more digits than a hex word needs. */
  longBinary: number;
  /** Words with exactly the digits of a whole word, in each radix. */
  fullHex: number;
  fullBinary: number;
  fitsAsHex: boolean;
}

function countItems(code: string, width: number): ItemCounts {
  const found = { words: 0, others: 0, hex: 0, longBinary: 0, fullHex: 0, fullBinary: 0, fitsAsHex: true };
  const hexLength = Math.ceil(width / 4);
  for (const [item] of code.matchAll(/\S+/g)) {
    if (found.words + found.others > MOST_WORDS) break;
    if (/^@[0-9a-f_]+$/i.test(item)) continue;
    // A prefix or a comma is an error, but one that only a list of words would have.
    if (!/^[0-9a-fxz_]+[,;]?$/i.test(item)) {
      found.others += 1;
      continue;
    }
    const digits = item.replace(/[_,;]/g, '');
    const binary = !/[2-9a-f]/i.test(digits);
    found.words += 1;
    if (!binary) found.hex += 1;
    if (binary && digits.length > hexLength) found.longBinary += 1;
    if (binary && digits.length === width) found.fullBinary += 1;
    if (digits.length === hexLength) found.fullHex += 1;
    if (digits.replace(/^0+/, '').length > hexLength) found.fitsAsHex = false;
  }
  return found;
}

/** The formats that announce themselves. Each sign must come first in the file, but for comments. */
function announcedFormat(source: Source, width: number): ImageFormat | undefined {
  if (/^\s*:[0-9a-f]{8}/i.test(source.text))
    return addressUnit(source, width) === 'word' ? 'ihex-words' : 'ihex';
  if (/^\s*v[23]\.0\s/i.test(withoutComments(source, LOGISIM_COMMENT).text)) return 'logisim';
  if (/^\s*memory_init\w+\s*=/i.test(withoutComments(source, /;[^\n]*/g).text)) return 'coe';
  const mif = /^\s*((depth|width|address_radix|data_radix)\s*=|content\s+begin\b)/i;
  return mif.test(withoutComments(source, MIF_COMMENT).text) ? 'mif' : undefined;
}

/** For a text whose start is damaged or foreign, so that the right reader says what is wrong with it. */
function mentionedFormat(code: string): ImageFormat | undefined {
  if (/^:[0-9a-f]{10}/im.test(code)) return 'ihex';
  if (/^v[23]\.0 (raw|hex)\b/im.test(code)) return 'logisim';
  if (/\bmemory_initialization_(radix|vector)\b/i.test(code)) return 'coe';
  return /\bcontent\s+begin\b/i.test(code) ? 'mif' : undefined;
}

function share(text: string, pattern: RegExp): number {
  return text === '' ? 0 : 1 - text.replace(pattern, '').length / text.length;
}

function isNearlyText(text: string): boolean {
  return share(text, /\uFFFD+/g) < STRAY_SHARE;
}

/** Machine code can be all printable, even all hex digits, so lines and word lengths count too. */
function isText(
  bytes: Uint8Array,
  source: Source,
  code: string,
  found: ItemCounts,
  shape: ImageShape,
): boolean {
  const { words, others, fullHex, fullBinary } = found;
  const namedBinary = formatForName(source.file) === 'binary';
  const hasLines = source.text.includes('\n');
  const mostlyWords = words > others;
  if (source.text.includes(NOT_TEXT)) {
    return hasLines && mostlyWords && words > 1 && isNearlyText(code);
  }
  if (others === 0 && words > 0) {
    if (fullBinary === words && shape.width > 4) return true;
    if (fullHex === words && (hasLines || !namedBinary)) return true;
  }
  // Small 16-bit words are UTF-16 without its byte-order mark.
  if (bytes.subarray(0, 2).includes(0) && (namedBinary || !hasLines)) return false;
  if (hasLines && mostlyWords) return true;
  if (namedBinary || share(code, /[^\s!-~]+/g) > STRAY_SHARE) return false;
  return hasLines || nameSuggestsText(source.file) || (mostlyWords && found.fitsAsHex);
}

function hasBinaryDigits(code: Source, found: ItemCounts, width: number): boolean {
  const { words, hex, longBinary, fullHex, fullBinary, fitsAsHex } = found;
  // A mistake in a binary file is outvoted, so that it is reported where it is.
  if (hex > 0) return !fitsAsHex && longBinary > hex;
  const named = formatForName(code.file);
  const namedBinary = named === 'binary' || named === 'readmemb';
  const namedHex = named === 'ihex' || named === 'readmemh';
  const oneLine = !code.text.trim().includes('\n');
  if (hasSpacedFields(code, width)) return fullHex < words || !oneLine || namedBinary;
  if (longBinary > 0) return fullBinary > 0 || !fitsAsHex || !namedHex;
  return fullHex < words && namedBinary;
}

/** Tells the format from the content. The name of the file only breaks a tie. */
export function detectFormat(bytes: Uint8Array, shape: ImageShape, file = ''): ImageFormat {
  const source = imageSource(bytes, file);
  const announced = announcedFormat(source, shape.width);
  if (announced) return announced;
  const code = withoutComments(source, VERILOG_COMMENT);
  const mentioned = isNearlyText(source.text) ? mentionedFormat(code.text) : undefined;
  if (mentioned) return mentioned;
  const found = countItems(code.text, shape.width);
  if (!isText(bytes, source, code.text, found, shape)) return 'binary';
  return hasBinaryDigits(code, found, shape.width) ? 'readmemb' : 'readmemh';
}
