import { matches, operandValues } from '../description/fields.js';
import type { Decoded, Isa } from '../description/model.js';

/** The instruction sizes of an ISA, in cells, the shortest first. */
export function instructionSizes(isa: Isa): number[] {
  return [...new Set(isa.instructions.map(({ size }) => size))].sort((a, b) => a - b);
}

/** Decodes a word that is `size` cells long. */
export function decodeWord(isa: Isa, word: bigint, size: number): Decoded | undefined {
  const instruction = isa.instructions.find(
    (candidate) => candidate.size === size && matches(candidate, word),
  );
  return instruction && { instruction, values: operandValues(instruction, word) };
}
