import { type DisassembledLine, disassemble } from '../../disassembler/disassemble.js';
import { printHex } from '../../disassembler/print.js';
import { MOST_WORDS } from '../../images/image.js';
import { type AddressRun, consecutiveRuns } from '../../images/layout.js';
import type { Directive, Section } from '../../model/assembly.js';
import { cellsPerWord } from '../../model/cells.js';
import type { Isa } from '../../model/isa.js';
import { cellsIn, type Program } from '../../model/program.js';
import { hex } from '../../text/numbers.js';
import { refuse } from '../../text/problems.js';
import { addressDigits, cellDigits } from './cells.js';

/** Formats that cannot leave gaps fill them with zeros. This many words of them are taken for a gap. */
const SHORTEST_GAP = 16;
const INDENT = '    ';
const TEXT_WIDTH = 28;

function directiveFor(isa: Isa, fits: (directive: Directive) => boolean): string | undefined {
  return [...isa.assembly.directives].find(([, directive]) => fits(directive))?.[0];
}

/** The sections that stand at a place of their own, in address order. The first section always does. */
function placedSections({ assembly, code, pc }: Isa): (Section & { start: bigint })[] {
  const [first, ...others] = assembly.sections;
  const placed = others.flatMap(({ start, ...section }) =>
    section.memory === code && start !== undefined ? [{ ...section, start }] : [],
  );
  return [{ ...first, start: first.start ?? pc.reset }, ...placed].sort((a, b) => Number(a.start - b.start));
}

/** Leaves out long stretches of zero words, except at the end, where they give the program its length. */
function withoutZeroStretches({ first: start, values: cells }: AddressRun, isa: Isa): AddressRun[] {
  const perWord = cellsPerWord(isa);
  const runs: AddressRun[] = [];
  let [from, zerosFrom] = [0, 0];
  for (let offset = 0; offset < cells.length; offset += perWord) {
    const isLast = offset + perWord >= cells.length;
    if (!isLast && cells.slice(offset, offset + perWord).every((cell) => cell === 0n)) continue;
    if (offset - zerosFrom >= SHORTEST_GAP * perWord) {
      // One zero stays after code, since it may be the last word of an instruction, or a halt.
      if (zerosFrom > 0)
        runs.push({ first: start + BigInt(from), values: cells.slice(from, zerosFrom + perWord) });
      from = offset;
    }
    zerosFrom = offset + perWord;
  }
  return [...runs, { first: start + BigInt(from), values: cells.slice(from) }];
}

class DisassemblyWriter {
  readonly lines: string[] = [];
  readonly #isa: Isa;
  readonly #origin: string | undefined;

  constructor(private readonly program: Program) {
    this.#isa = program.isa;
    this.#origin = directiveFor(program.isa, ({ kind }) => kind === 'origin');
  }

  section(section: Section & { start: bigint }, cells: readonly [bigint, bigint][]): void {
    const isa = this.#isa;
    if (section.name !== isa.assembly.sections[0].name || this.lines.length > 0) this.#enter(section);
    const runs = consecutiveRuns(cells).flatMap((run) =>
      this.#origin ? withoutZeroStretches(run, isa) : [run],
    );
    let cursor = section.start;
    for (const run of runs) {
      if (run.first !== cursor) this.#move(section, cursor, run.first);
      this.#cells(section, run);
      cursor = run.first + BigInt(run.values.length);
    }
  }

  #enter({ name }: Section): void {
    const named = directiveFor(this.#isa, (each) => each.kind === 'section' && each.name === name);
    const general = directiveFor(this.#isa, (each) => each.kind === 'section' && each.name === undefined);
    if (!named && !general) refuse(undefined, `${this.#isa.name} has no directive for its ${name} section`);
    this.lines.push(INDENT + (named ?? `${general} ${name}`));
  }

  #move(section: Section, from: bigint, to: bigint): void {
    if (this.#origin) {
      this.lines.push(`${INDENT}${this.#origin} ${printHex(this.#isa, to)}`);
    } else if (to > from && to - from <= MOST_WORDS) {
      this.#cells(section, { first: from, values: new Array(Number(to - from)).fill(0n) });
    } else {
      refuse(undefined, `${this.#isa.name} has no directive that places code at ${hex(to)}`);
    }
  }

  #cells(section: Section, { first: start, values: cells }: AddressRun): void {
    const { entry } = this.program;
    const { entryLabel } = this.#isa.assembly;
    const before = Number(entry - start);
    if (!section.holdsCode) {
      for (const [offset, cell] of cells.entries()) this.#datum(section, start + BigInt(offset), cell);
    } else if (entryLabel !== undefined && before >= 0 && before < cells.length) {
      this.#code(start, cells.slice(0, before));
      this.lines.push(`${entryLabel}:`);
      this.#code(entry, cells.slice(before));
    } else {
      this.#code(start, cells);
    }
  }

  #code(start: bigint, cells: readonly bigint[]): void {
    for (const line of disassemble(this.#isa, cells, start)) this.#add(line);
  }

  #datum(section: Section, address: bigint, cell: bigint): void {
    const isa = this.#isa;
    const { width } = isa.code;
    const [name, directive] =
      [...isa.assembly.directives].find(
        ([, each]) => each.kind === 'data' && (each.width ?? width) === width,
      ) ?? refuse(undefined, `${isa.name} has no directive for a cell of data`);
    const isNamed = directive.kind === 'data' && directive.namedIn.includes(section.name);
    const label = isNamed ? ` data_${addressDigits(isa.code, address)}` : '';
    this.#add({ address, cells: [cell], text: `${name}${label} ${printHex(isa, cell, width)}` });
  }

  #add({ address, cells, text, note }: DisassembledLine): void {
    const isa = this.#isa;
    const { comments, blockComment } = isa.assembly;
    const [open, close = ''] = comments[0] === undefined ? (blockComment ?? []) : [comments[0]];
    const remark = `${addressDigits(isa.code, address)}: ${cellDigits(isa, isa.code, cells)}`;
    const comment = open === undefined ? '' : ` ${open} ${remark}${note ? `  runs as ${note}` : ''} ${close}`;
    this.lines.push((INDENT + text.padEnd(TEXT_WIDTH) + comment).trimEnd());
  }
}

/** The code memory as source that assembles to the same words. */
export function disassembly(program: Program): string[] {
  const { isa } = program;
  const filled = [...cellsIn(program, isa.code)].sort(([a], [b]) => (a < b ? -1 : 1));
  const sections = placedSections(isa);
  const writer = new DisassemblyWriter(program);
  for (const [index, section] of sections.entries()) {
    const { start, size } = section;
    const next = sections[index + 1]?.start ?? isa.code.size;
    const end = size === undefined ? next : start + size;
    const near = filled.filter(([address]) => (index === 0 || address >= start) && address < next);
    // Zeros outside every section are the filling of a format that cannot leave gaps.
    const cells = near.filter(([address, cell]) => cell !== 0n || (address >= start && address < end));
    if (cells.length > 0) writer.section(section, cells);
  }
  return writer.lines;
}
