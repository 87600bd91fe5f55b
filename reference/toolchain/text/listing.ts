import { decodeWord } from '../../decoder/decode.js';
import { printInstruction } from '../../disassembler/disassemble.js';
import { cellsPerWord, joinCells } from '../../model/cells.js';
import type { Memory } from '../../model/isa.js';
import { cellsIn, type Program, type SourceLine } from '../../model/program.js';
import { chunks, groupBy } from '../../text/group-by.js';
import { hex } from '../../text/numbers.js';
import type { Source } from '../../text/source.js';
import { addressDigits, cellDigits, widest } from './cells.js';

const DATA_BITS_A_ROW = 32;

/** Cells that stand on one row. */
interface CellGroup {
  memory: Memory;
  address: bigint;
  cells: bigint[];
  isInstruction: boolean;
}

interface ListingRow {
  address: string;
  words: string;
  line: string;
  text: string;
}

class Lister {
  readonly #filled: Map<bigint, bigint>[];

  constructor(private readonly program: Program) {
    this.#filled = program.isa.memories.map((memory) => cellsIn(program, memory));
  }

  /** A line that became several instructions shows each of them beneath it. */
  rows(number: number, text: string, parts: readonly SourceLine[]): ListingRow[] {
    const items = this.#items(parts);
    const isExpanded = items.filter(({ isInstruction }) => isInstruction).length > 1;
    const rows = items.map((item) => this.#row(item, isExpanded));
    const heading = { address: '', words: '', line: String(number), text };
    const [first, ...others] = rows;
    if (!first || isExpanded) return [heading, ...rows];
    return [{ ...first, line: heading.line, text }, ...others];
  }

  #items(parts: readonly SourceLine[]): CellGroup[] {
    const joined: CellGroup[] = [];
    for (const { memory, address, size, isInstruction } of parts) {
      const filled = this.#filled[memory.id];
      const last = joined.at(-1);
      const follows = last?.memory === memory && last.address + BigInt(last.cells.length) === address;
      const isJoined = follows && !isInstruction && !last.isInstruction;
      const item: CellGroup = isJoined ? last : { memory, address, cells: [], isInstruction };
      for (let offset = 0; offset < size; offset++)
        item.cells.push(filled?.get(address + BigInt(offset)) ?? 0n);
      if (!isJoined) joined.push(item);
    }
    return joined.flatMap((item) => (item.isInstruction ? [item] : this.#split(item)));
  }

  /** Reserved space takes one row, however large it is. */
  #split(item: CellGroup): CellGroup[] {
    const fitting = Math.floor(DATA_BITS_A_ROW / item.memory.width);
    const size = Math.max(fitting, cellsPerWord(this.program.isa, item.memory));
    const rows = chunks(
      item.cells.some((cell) => cell !== 0n) ? item.cells : item.cells.slice(0, size),
      size,
    );
    return rows.map((cells, index) => ({ ...item, address: item.address + BigInt(index * size), cells }));
  }

  #row(item: CellGroup, isExpanded: boolean): ListingRow {
    const { isa } = this.program;
    const { memory, address, cells, isInstruction } = item;
    const place = (memory === isa.code ? '' : `${memory.name}:`) + addressDigits(memory, address);
    const words = isInstruction && !isa.isEncoded ? '' : cellDigits(isa, memory, cells);
    return { address: place, words, line: '', text: isExpanded ? `  + ${this.#instruction(item)}` : '' };
  }

  #instruction({ memory, address, cells }: CellGroup): string {
    const { isa, instructions } = this.program;
    const decoded = isa.isEncoded
      ? decodeWord(isa, joinCells(cells, memory.width, memory.byteOrder), cells.length)
      : instructions?.get(address);
    return decoded ? printInstruction(isa, decoded, address) : '';
  }
}

function symbolLines({ symbols }: Program): string[] {
  if (symbols.size === 0) return [];
  const width = widest([...symbols.keys()]);
  const ordered = [...symbols].sort(([, a], [, b]) => Number(a - b));
  return ['', 'Symbols', ...ordered.map(([name, value]) => `  ${name.padEnd(width)}  ${hex(value)}`)];
}

/** Every line of the sources beside its address and its words, and then the symbols. */
export function listing(program: Program, sources: readonly Source[]): string[] {
  const lister = new Lister(program);
  const listed = sources.flatMap(({ file, text }) => {
    const ofFile = program.lines.filter(({ location }) => location.file === file);
    const parts = groupBy(ofFile, ({ location }) => location.line);
    const lines = text.replace(/\n$/, '').split('\n');
    const rows = lines.flatMap((line, index) => lister.rows(index + 1, line, parts.get(index + 1) ?? []));
    const addressWidth = widest(rows.map(({ address }) => address));
    const wordsWidth = widest(rows.map(({ words }) => words));
    const lineWidth = String(lines.length).length;
    const printed = rows.map(({ address, words, line, text }) =>
      [address.padStart(addressWidth), words.padEnd(wordsWidth), line.padStart(lineWidth), text].join('  '),
    );
    return [...(sources.length > 1 ? [`${file}:`] : []), ...printed.map((line) => line.trimEnd())];
  });
  return [...listed, ...symbolLines(program)];
}
