import { hex, hexDigits } from '../text/numbers.js';
import { refuse } from '../text/problems.js';
import { type Image, type ImageShape, MOST_WORDS } from './image.js';

/** Words at consecutive addresses. */
export interface AddressRun {
  first: bigint;
  values: bigint[];
}

/** One past the highest address that the image fills. */
export function endOf({ words }: Image): bigint {
  let end = 0n;
  for (const address of words.keys()) if (address >= end) end = address + 1n;
  return end;
}

/** The depth, if the shape asks for all of it to be written. */
export function paddedDepth({ pad, depth }: ImageShape): bigint | undefined {
  return pad ? depth : undefined;
}

/** Every word from address 0, with zeros in the gaps. */
export function denseWords(image: Image, shape: ImageShape): bigint[] {
  const padded = paddedDepth(shape);
  const end = padded ?? endOf(image);
  if (end > MOST_WORDS) {
    refuse(
      undefined,
      `writing every word up to address ${hex(end - 1n)} would pass the limit of ${MOST_WORDS} words`,
      padded === undefined ? 'The formats readmemh, readmemb, ihex and mif can leave gaps.' : undefined,
    );
  }
  return Array.from({ length: Number(end) }, (_, address) => image.words.get(BigInt(address)) ?? 0n);
}

/** The image in address order, for a format that can leave gaps. */
export function runsOf(image: Image, shape: ImageShape): AddressRun[] {
  if (paddedDepth(shape) !== undefined) return [{ first: 0n, values: denseWords(image, shape) }];
  return consecutiveRuns([...image.words].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Groups values that are already in address order. */
export function consecutiveRuns(entries: readonly [address: bigint, value: bigint][]): AddressRun[] {
  const runs: AddressRun[] = [];
  for (const [address, value] of entries) {
    const last = runs.at(-1);
    if (last && last.first + BigInt(last.values.length) === address) last.values.push(value);
    else runs.push({ first: address, values: [value] });
  }
  return runs;
}

export function wordDigits(value: bigint, width: number, radix: 2 | 16): string {
  return radix === 2 ? value.toString(2).padStart(width, '0') : hexDigits(value, width);
}

export function textFile(lines: readonly string[]): Uint8Array {
  return new TextEncoder().encode(lines.map((line) => `${line}\n`).join(''));
}
