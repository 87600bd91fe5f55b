import { encodeInstruction } from '../../description/fields.js';
import type { Decoded, Isa } from '../../model/isa.js';
import { type Program, programOfSegments } from '../../model/program.js';
import { addressesOf, type DraftLine, resolveLine } from './draft.js';
import { packValues } from './variants.js';

/** Assembles text that may well be refused. */
/** Where the assembler puts the first instruction. */
export function codeStart(isa: Isa): bigint {
  return isa.assembly.sections[0].start ?? isa.pc.reset;
}

/** A program of these cells alone. */
export function bareProgram(isa: Isa, cells: readonly bigint[], size = cells.length): Program {
  const start = codeStart(isa);
  const segments = cells.length > 0 ? [{ memory: isa.code, address: start, cells }] : [];
  return programOfSegments(isa, segments, { start, end: start + BigInt(size) });
}

/** Encodes lines with no trip through text. It gives nothing if a label is out of reach. */
export function buildProgram(isa: Isa, lines: readonly DraftLine[]): Program | undefined {
  const addresses = addressesOf(lines, codeStart(isa));
  const cells: bigint[] = [];
  const instructions = new Map<bigint, Decoded>();
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as DraftLine;
    const values = resolveLine(line, index, addresses);
    if (!values) return undefined;
    const decoded = { instruction: line.variant.instruction, values: packValues(line.variant, values) };
    for (const cell of encodeInstruction(isa, decoded)) cells.push(cell);
    if (!isa.isEncoded) instructions.set(addresses[index] ?? 0n, decoded);
  }
  return isa.isEncoded ? bareProgram(isa, cells) : { ...bareProgram(isa, cells), instructions };
}
