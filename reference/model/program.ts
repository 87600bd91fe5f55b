import { type Location, type Problem, refuse } from '../text/problems.js';
import type { Source } from '../text/source.js';
import { joinCells } from './cells.js';
import type { Decoded, Isa, Memory } from './isa.js';
import type { RunOptions } from './machine.js';

export const MOST_CELLS = 1 << 22;

export interface Segment {
  memory: Memory;
  address: bigint;
  cells: readonly bigint[];
}

/** The source of some cells. A pseudo-instruction gives one of these for each instruction. */
export interface SourceLine {
  memory: Memory;
  address: bigint;
  size: number;
  isInstruction: boolean;
  location: Location;
}

/** A program that is ready to load, whether it came from source or from an image. */
export interface Program {
  /** Where a program chooses its own width or sizes, this is the ISA with those choices made. */
  isa: Isa;
  entry: bigint;
  /** Just past the code: behaviour's `programEnd`. */
  end: bigint;
  segments: readonly Segment[];
  /** The addresses of the code memory that `words` lists. */
  span: { start: bigint; end: bigint };
  symbols: ReadonlyMap<string, bigint>;
  lines: readonly SourceLine[];
  warnings: readonly Problem[];
  /** By address, for an ISA with no encoding. */
  instructions?: ReadonlyMap<bigint, Decoded> | undefined;
  /** Set where a profile has translated the program into fewer kinds of instruction. */
  lowering?: Lowering | undefined;
}

export interface Lowering {
  /** The translation, which is what a target that reads source is given. */
  source: Source;
  /** The program as it was written. */
  original: Program;
  /** Why the translation would not end as this run of the original does, if it would not. */
  loses(initial: RunOptions, watched?: ComparedState): string | undefined;
}

/** The parts of the final state that a test compares. With none given, all of it counts. */
export interface ComparedState {
  registers: readonly string[];
  memory: readonly bigint[];
  wholeMemory: boolean;
}

/** A program that is only cells, as an image gives it. Its code ends where `span` does. */
export function programOfSegments(isa: Isa, segments: readonly Segment[], span: Program['span']): Program {
  const { reset } = isa.pc;
  return { isa, entry: reset, end: span.end, segments, span, symbols: new Map(), lines: [], warnings: [] };
}

export function endOf({ address, cells }: Pick<Segment, 'address' | 'cells'>): bigint {
  return address + BigInt(cells.length);
}

/** The filled cells of one memory, by address. */
export function cellsIn(program: Program, memory: Memory): Map<bigint, bigint> {
  const filled = new Map<bigint, bigint>();
  for (const segment of program.segments.filter((each) => each.memory === memory)) {
    for (const [offset, cell] of segment.cells.entries()) filled.set(segment.address + BigInt(offset), cell);
  }
  return filled;
}

/** Just past the highest filled cell of a memory. */
export function filledEnd(program: Program, memory: Memory): bigint {
  const ends = program.segments.filter((each) => each.memory === memory).map(endOf);
  return ends.reduce((highest, end) => (end > highest ? end : highest), 0n);
}

/** What a suite calls `words`. Gaps, and the rest of the last word, are zeros. */
export function wordsOf(program: Program): bigint[] {
  const { code, wordWidth } = program.isa;
  const { start, end } = program.span;
  if (end - start > MOST_CELLS)
    refuse(program.lines.at(-1)?.location, `the program spans more than ${MOST_CELLS} cells`);
  const filled = cellsIn(program, code);
  const perWord = wordWidth / code.width;
  const words: bigint[] = [];
  for (let address = start; address < end; address += BigInt(perWord)) {
    const cells = Array.from({ length: perWord }, (_, offset) => filled.get(address + BigInt(offset)) ?? 0n);
    words.push(joinCells(cells, code.width, code.byteOrder));
  }
  return words;
}

/** The source line that filled an address of the code memory. */
export function lineAt(program: Program, address: bigint): SourceLine | undefined {
  return program.lines.find(
    (line) =>
      line.memory === program.isa.code &&
      address >= line.address &&
      address < line.address + BigInt(line.size),
  );
}
