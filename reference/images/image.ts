import type { ByteOrder } from '../model/isa.js';
import { hex } from '../text/numbers.js';
import { type Location, refuse } from '../text/problems.js';

export const IMAGE_FORMATS = [
  'binary',
  'readmemh',
  'readmemb',
  'ihex',
  'ihex-words',
  'mif',
  'coe',
  'logisim',
] as const;

export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** What most formats do not record about their memory. */
export interface ImageShape {
  /** Bits a word, from 1 to 64. */
  width: number;
  byteOrder: ByteOrder;
  /** Words that the memory holds. */
  depth?: bigint | undefined;
  /** Write all `depth` words. */
  pad?: boolean | undefined;
}

export interface Image {
  /** By word address. A word that the file leaves out is absent. */
  words: Map<bigint, bigint>;
  /** Bytes from address 0 to the end, when a byte format ends inside a word. The rest of that word is 0. */
  byteLength?: number | undefined;
}

export const MOST_WORDS = 2 ** 20;

/** A place in the file, worked out only if there is something to report. */
export type LazyPlace = () => Location;

/** The words read so far. Every reader stores through this, so that all share its checks. */
export class WordStore {
  readonly words = new Map<bigint, bigint>();
  readonly #valueLimit: bigint;
  #writes = 0;

  constructor(readonly shape: ImageShape) {
    this.#valueLimit = 1n << BigInt(shape.width);
  }

  put(address: bigint, value: bigint, place: LazyPlace): void {
    if (value >= this.#valueLimit) {
      const { width } = this.shape;
      refuse(place(), `the word ${hex(value)} at address ${hex(address)} does not fit in ${width} bits`);
    }
    this.#checkAddress(address, place);
    this.words.set(address, value);
    if (this.words.size > MOST_WORDS) refuseSize(place);
  }

  /** Repeats `pattern` over `count` words, having first made sure that there is room and time for them. */
  fill(first: bigint, count: bigint, pattern: readonly bigint[], place: LazyPlace): void {
    if (count > 0n) this.#checkAddress(first + count - 1n, place);
    // Twice the limit lets a file clear the whole memory and then override all of it.
    this.#writes += Number(count);
    if (count > MOST_WORDS || this.#writes > 2 * MOST_WORDS) refuseSize(place);
    for (let index = 0; index < Number(count); index++) {
      this.put(first + BigInt(index), pattern[index % pattern.length] ?? 0n, place);
    }
  }

  #checkAddress(address: bigint, place: LazyPlace): void {
    const { depth } = this.shape;
    if (depth !== undefined && address >= depth) refuse(place(), pastTheEnd(address, depth));
  }
}

export function refuseSize(place: LazyPlace): never {
  return refuse(place(), `the image is larger than the limit of ${MOST_WORDS} words`);
}

export function pastTheEnd(address: bigint, depth: bigint): string {
  return `word address ${hex(address)} is past the end of the memory, which holds ${depth} words`;
}
