import { textFile } from '../../images/layout.js';
import type { OwnFormat } from '../../model/extension.js';
import { type Program, wordsOf } from '../../model/program.js';
import { hexDigits } from '../../text/numbers.js';

/** The 4096 bytes that the board's boot ROM is filled with. */
const PADDED_WORDS = 2048;

function digits(value: bigint, width: number): string {
  return hexDigits(value, width).toLowerCase();
}

function writePaddedHex(program: Program): Uint8Array {
  const words = wordsOf(program);
  const length = Math.max(words.length, PADDED_WORDS);
  return textFile(Array.from({ length }, (_, address) => digits(words[address] ?? 0n, 16)));
}

function writeByteLines(program: Program): Uint8Array {
  const bytes = wordsOf(program).flatMap((word) => [word >> 8n, word & 0xffn]);
  return textFile(['v2.0 raw', ...bytes.map((byte) => byte.toString(16))]);
}

function writeSymbols({ symbols }: Program): Uint8Array {
  const pairs = [...symbols].map(([label, address]) => `${digits(address, 16)}=${label.toUpperCase()}`);
  return Buffer.from(pairs.join(';'));
}

/** What the MCPC toolchain writes besides `.mb`, which is the standard raw binary. */
export const FORMATS: Record<string, OwnFormat> = {
  'mcpc-hex': { kind: 'image', endings: [], write: writePaddedHex },
  'mcpc-ascii': { kind: 'image', endings: [], write: writeByteLines },
  msym: { kind: 'image', endings: ['.msym'], write: writeSymbols },
};
