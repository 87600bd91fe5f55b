import { assemble, tryAssembling } from '../../../../reference/assembler/assemble.js';
import { decodeWord, instructionSizes } from '../../../../reference/decoder/decode.js';
import { spellings } from '../../../../reference/disassembler/print.js';
import { joinCells, splitValue } from '../../../../reference/model/cells.js';
import type { Decoded, Isa } from '../../../../reference/model/isa.js';
import { cellsIn, type Program, type Segment } from '../../../../reference/model/program.js';
import { unlessRefused } from '../../../../reference/text/problems.js';
import { type Source, sourceFromText } from '../../../../reference/text/source.js';
import { wordOf } from './operands.js';

const MOST_CELLS = 4096n;

/** An instruction of a program, or a cell of its code that is none. */
export interface DecodedItem {
  address: bigint;
  cells: readonly bigint[];
  decoded: Decoded | undefined;
}

function itemAt(isa: Isa, filled: Map<bigint, bigint>, address: bigint): DecodedItem {
  const { width, byteOrder } = isa.code;
  for (const size of instructionSizes(isa)) {
    const cells = Array.from({ length: size }, (_, offset) => filled.get(address + BigInt(offset)) ?? 0n);
    const decoded = decodeWord(isa, joinCells(cells, width, byteOrder), size);
    if (decoded) return { address, cells, decoded };
  }
  return { address, cells: [filled.get(address) ?? 0n], decoded: undefined };
}

/** The code as it was assembled, so that labels, numbers and images are all alike. Empty where it cannot be had. */
export function listingOf(program: Program): DecodedItem[] {
  const { isa, span, end } = program;
  if (!isa.isEncoded || program.lowering || end - span.start > MOST_CELLS) return [];
  const filled = cellsIn(program, isa.code);
  const items: DecodedItem[] = [];
  for (let address = span.start; address < end; ) {
    const item = itemAt(isa, filled, address);
    items.push(item);
    address += BigInt(item.cells.length);
  }
  return items;
}

/** The item with the cells for other operands, unless a value does not fit its field. */
export function reencoded({ code }: Isa, item: DecodedItem, decoded: Decoded): DecodedItem {
  const word = wordOf(decoded);
  if (word === undefined) return item;
  return { ...item, cells: splitValue(word, decoded.instruction.size, code.width, code.byteOrder) };
}

/** The ISA's `nop`, or else the word 0. Whoever uses it must check that it does nothing. */
export function nopOf(isa: Isa): DecodedItem | undefined {
  const program = tryAssembling(isa, 'nop');
  const nop = (program && listingOf(program)[0]) ?? itemAt(isa, new Map(), 0n);
  return nop.decoded && nop;
}

/** The program with other code. It has no source lines. */
export function withListing(program: Program, items: readonly DecodedItem[]): Program {
  const { isa, span } = program;
  const code: Segment = { memory: isa.code, address: span.start, cells: items.flatMap(({ cells }) => cells) };
  const end = span.start + BigInt(code.cells.length);
  const isOutside = ({ memory, address }: Segment): boolean =>
    memory !== isa.code || address < span.start || address >= program.end;
  const segments = [code, ...program.segments.filter(isOutside)];
  return { ...program, end, segments, span: { ...span, end: end > span.end ? end : span.end }, lines: [] };
}

/** Source for a target that assembles its own. Empty, as for an image, unless it gives the very same cells. */
export function sourcesOf(program: Program): Source[] {
  const { isa } = program;
  const lines = listingOf(program).map(
    ({ address, decoded }) => decoded && spellings(isa, decoded, address)[0],
  );
  const source = sourceFromText(`${lines.join('\n')}\n`, 'diagnosis.s');
  const again = unlessRefused(() => assemble(isa, source));
  const isSame = (other: Program): boolean =>
    isa.memories.every(
      (memory) => String([...cellsIn(program, memory)]) === String([...cellsIn(other, memory)]),
    );
  return again && isSame(again) ? [source] : [];
}
