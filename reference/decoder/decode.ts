import { matches, operandValues } from '../description/fields.js';
import type { Decoded, Instruction, Isa } from '../model/isa.js';
import { groupBy } from '../text/group-by.js';
import { memoize } from '../text/memoize.js';
import { lowBits, toNumber } from '../text/narrow.js';

const RECENT_BITS = 9;
const SCATTER = 0x9e3779b1;

/** A map finds a number sooner than a bigint. */
export function mapKey(value: bigint): number | bigint {
  const near = toNumber(value);
  return near <= Number.MAX_SAFE_INTEGER ? near : value;
}

/** Decodes the instructions of one size. */
class Decoder {
  /** The bits that every one of them is told by, which pick the few that a word may be. */
  readonly #sharedMask: bigint;
  readonly #candidates: Map<number | bigint, Instruction[]>;
  /** A program is often run several times. A word has one place here, and takes it from any other. */
  readonly #recentWords = new Array<bigint>(1 << RECENT_BITS).fill(0n);
  readonly #recent = new Array<Decoded | undefined>(1 << RECENT_BITS).fill(undefined);

  constructor(instructions: readonly Instruction[]) {
    this.#sharedMask = instructions.reduce((mask, { encoding }) => mask & (encoding?.mask ?? 0n), -1n);
    this.#candidates = groupBy(instructions, ({ encoding }) =>
      mapKey((encoding?.match ?? 0n) & this.#sharedMask),
    );
  }

  decode(word: bigint): Decoded | undefined {
    const place = Math.imul(lowBits(word), SCATTER) >>> (32 - RECENT_BITS);
    if (!this.#recent[place] || this.#recentWords[place] !== word) {
      this.#recent[place] = this.#decodeAnew(word);
      this.#recentWords[place] = word;
    }
    return this.#recent[place];
  }

  #decodeAnew(word: bigint): Decoded | undefined {
    for (const instruction of this.#candidates.get(mapKey(word & this.#sharedMask)) ?? []) {
      if (matches(instruction, word)) return { instruction, values: operandValues(instruction, word) };
    }
    return undefined;
  }
}

/** By size, the shortest first. */
const decodersOf = memoize((instructions: readonly Instruction[]): Map<number, Decoder> => {
  const sizes = [...new Set(instructions.map(({ size }) => size))].sort((a, b) => a - b);
  return new Map(sizes.map((size) => [size, new Decoder(instructions.filter((each) => each.size === size))]));
});

/** The instruction sizes of an ISA, in cells, the shortest first. */
export function instructionSizes(isa: Isa): number[] {
  return [...decodersOf(isa.instructions).keys()];
}

/** Decodes a word that is `size` cells long. */
export function decodeWord(isa: Isa, word: bigint, size: number): Decoded | undefined {
  return decodersOf(isa.instructions).get(size)?.decode(word);
}
