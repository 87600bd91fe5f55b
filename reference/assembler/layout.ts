import type { Section } from '../model/assembly.js';
import type { Decoded, Isa, Memory } from '../model/isa.js';
import { endOf, MOST_CELLS } from '../model/program.js';
import { hex } from '../text/numbers.js';
import { type Problems, refuse } from '../text/problems.js';
import { locate, type Token } from './tokens.js';

/** The cells that one instruction or one item of data became. */
export interface Fragment {
  section: string;
  memory: Memory;
  address: bigint;
  cells: readonly bigint[];
  /** The mnemonic or directive that the user wrote. */
  token: Token;
  /** Absent for data. */
  decoded: Decoded | undefined;
  /** The labels that went into it. */
  symbols: readonly string[];
}

export interface PlacedSection extends Section {
  base: bigint;
  cursor: bigint;
  /** Just past its highest cell. */
  end: bigint;
}

export type PlacedSections = ReadonlyMap<string, PlacedSection>;

/** Where one pass puts things. A section that follows another starts where the pass before found its end. */
export class SectionLayout {
  readonly pieces: Fragment[] = [];
  readonly sections = new Map<string, PlacedSection>();
  current: PlacedSection;
  #cells = 0;

  constructor(
    private readonly isa: Isa,
    private readonly earlier: PlacedSections,
    private readonly isRelocatable: boolean,
  ) {
    const [first, ...others] = isa.assembly.sections;
    this.current = this.#open(first);
    for (const section of others) this.#open(section);
  }

  get address(): bigint {
    return this.current.cursor;
  }

  get isSettled(): boolean {
    return [...this.sections.values()].every(
      (section) => section.base === this.#baseOf(section, this.sections),
    );
  }

  enter(name: string): void {
    this.current = this.sections.get(name) ?? this.#open({ name, memory: this.isa.code, holdsCode: true });
  }

  /** Checks a count of cells before anything that large is made. */
  checkRoom(count: bigint, token: Token): number {
    if (count + BigInt(this.#cells) > MOST_CELLS)
      refuse(locate(token), `a program has at most ${MOST_CELLS} cells`);
    return Number(count);
  }

  emit(cells: readonly bigint[], token: Token, symbols: readonly string[] = [], decoded?: Decoded): void {
    if (cells.length === 0) return;
    this.#cells += this.checkRoom(BigInt(cells.length), token);
    const section = this.current;
    const { name, memory, cursor } = section;
    this.pieces.push({ section: name, memory, address: cursor, cells, token, decoded, symbols });
    section.cursor += BigInt(cells.length);
    if (section.cursor > section.end) section.end = section.cursor;
  }

  /** Reports the first piece that leaves each section, and cells that are filled twice. */
  check(problems: Problems): void {
    for (const { name, memory, base, size } of this.sections.values()) {
      const limit = size !== undefined && base + size < memory.size ? base + size : memory.size;
      const outside = this.pieces.find((piece) => piece.section === name && endOf(piece) > limit);
      const room = `${limit - base} ${memory.width === 8 ? 'bytes' : 'words'}`;
      if (outside)
        problems.add(locate(outside.token), `this does not fit: the ${name} section holds ${room}`);
    }
    if (this.isRelocatable) return;
    const ordered = this.pieces.toSorted(
      (a, b) => a.memory.id - b.memory.id || Number(a.address - b.address),
    );
    for (const [index, piece] of ordered.entries()) {
      const before = ordered[index - 1];
      if (before?.memory !== piece.memory || endOf(before) <= piece.address) continue;
      const advice = `Line ${locate(before.token).line} fills it too.`;
      problems.add(locate(piece.token), `address ${hex(piece.address)} is filled twice`, advice);
      return;
    }
  }

  #baseOf(section: Section, ends: PlacedSections): bigint {
    if (this.isRelocatable) return 0n;
    if (section.start !== undefined) return section.start;
    const all = [...this.sections.values()];
    const position = all.findIndex(({ name }) => name === section.name);
    const before = all
      .slice(0, position < 0 ? all.length : position)
      .findLast(({ memory }) => memory === section.memory);
    if (before) return ends.get(before.name)?.end ?? before.base;
    return section.memory === this.isa.code ? this.isa.pc.reset : 0n;
  }

  #open(section: Section): PlacedSection {
    const base = this.#baseOf(section, this.earlier);
    const placed = { ...section, base, cursor: base, end: base };
    this.sections.set(section.name, placed);
    return placed;
  }
}
