import { Pass } from '../assembler/pass.js';
import { readStatements } from '../assembler/statements.js';
import { decodeWord, instructionSizes } from '../decoder/decode.js';
import type { DataDirective } from '../model/assembly.js';
import { joinCells } from '../model/cells.js';
import type { Decoded, Isa } from '../model/isa.js';
import { memoize } from '../text/memoize.js';
import { Problems, refuse } from '../text/problems.js';
import { sourceFromText } from '../text/source.js';
import { printHex, spellings } from './print.js';

export interface DisassembledLine {
  address: bigint;
  cells: readonly bigint[];
  text: string;
  /** What the cells execute as, where `text` has to give them as data. */
  note?: string | undefined;
}

/** The cells that one line of text gives at an address, or nothing if it is refused there. */
function reassemble(isa: Isa, text: string, address: bigint): bigint[] | undefined {
  const pass = new Pass(isa, undefined, {});
  pass.layout.current.cursor = address;
  pass.run(readStatements(sourceFromText(text), isa, new Problems()));
  return pass.problems.list.length > 0 ? undefined : pass.layout.pieces.flatMap(({ cells }) => cells);
}

/** Pseudo-instructions with no operands, such as `nop`, by their cells. */
const shorthandsOf = memoize((isa: Isa): Map<string, string> => {
  const texts = isa.pseudos
    .filter(({ operands }) => operands.length === 0)
    .map(({ syntaxes }) => syntaxes[0]?.text ?? '');
  return new Map(texts.toReversed().map((text) => [String(reassemble(isa, text, 0n)), text]));
});

/** An instruction as text, for a trace or a message. */
export function printInstruction(isa: Isa, decoded: Decoded, address: bigint): string {
  return spellings(isa, decoded, address)[0] ?? decoded.instruction.name;
}

function asData(isa: Isa, cells: readonly bigint[], address: bigint): DisassembledLine {
  const { code } = isa;
  const widthOf = (directive: DataDirective): number => directive.width ?? code.width;
  const usable = [...isa.assembly.directives]
    .flatMap(([name, directive]) => (directive.kind === 'data' ? [{ name, directive }] : []))
    .filter(
      ({ directive }) =>
        widthOf(directive) % code.width === 0 && widthOf(directive) <= cells.length * code.width,
    )
    .filter(({ directive }) => (directive.byteOrder ?? code.byteOrder) === code.byteOrder)
    .sort((a, b) => widthOf(b.directive) - widthOf(a.directive));
  const { name, directive } =
    usable[0] ?? refuse(undefined, `${isa.name} has no directive for a word of data`);
  const perItem = widthOf(directive) / code.width;
  // A bare number, with no directive before it, stands alone on its line.
  const end = name === '' ? perItem : cells.length;
  const items: string[] = [];
  for (let start = 0; start + perItem <= end; start += perItem) {
    const value = joinCells(cells.slice(start, start + perItem), code.width, code.byteOrder);
    items.push(printHex(isa, value, widthOf(directive)));
  }
  const text = `${name} ${items.join(', ')}`.trimStart();
  return { address, cells: cells.slice(0, items.length * perItem), text };
}

function disassembleOne(isa: Isa, ahead: readonly bigint[], address: bigint): DisassembledLine {
  const { width, byteOrder } = isa.code;
  const sizes = instructionSizes(isa);
  for (const size of sizes.filter((each) => each <= ahead.length)) {
    const cells = ahead.slice(0, size);
    const decoded = decodeWord(isa, joinCells(cells, width, byteOrder), size);
    if (!decoded) continue;
    const written = spellings(isa, decoded, address);
    const texts = [shorthandsOf(isa).get(String(cells)) ?? [], written].flat();
    // Only text that gives the same cells back is trusted: unused bits may be set, or a register refused.
    const text = texts.find((each) => String(reassemble(isa, each, address)) === String(cells));
    return text === undefined
      ? { ...asData(isa, cells, address), note: written[0] }
      : { address, cells, text };
  }
  return asData(isa, ahead.slice(0, sizes[0]), address);
}

/** Turns cells of the code memory into lines that assemble to the same cells. */
export function disassemble(isa: Isa, cells: readonly bigint[], start = isa.pc.reset): DisassembledLine[] {
  if (!isa.isEncoded) refuse(undefined, `${isa.name} has no machine code to disassemble`);
  const longest = instructionSizes(isa).at(-1) ?? 1;
  const lines: DisassembledLine[] = [];
  for (let offset = 0; offset < cells.length; ) {
    const line = disassembleOne(isa, cells.slice(offset, offset + longest), start + BigInt(offset));
    lines.push(line);
    offset += line.cells.length;
  }
  return lines;
}
