import type { Decoded, Isa } from '../model/isa.js';
import type { Program, SourceLine } from '../model/program.js';
import { type Problem, Problems, quote, refuse, unlessRefused } from '../text/problems.js';
import { type Source, sourceFromText } from '../text/source.js';
import type { Fragment, PlacedSections } from './layout.js';
import { Pass, type UnitOptions } from './pass.js';
import { readStatements, type SourceStatement } from './statements.js';
import { type SymbolDefinitions, symbolKey } from './symbols.js';
import { locate } from './tokens.js';

const MOST_PASSES = 40;

/** Assembled statements, before they become a program or an object file. */
export interface AssembledUnit {
  pieces: readonly Fragment[];
  sections: PlacedSections;
  definitions: SymbolDefinitions;
  warnings: readonly Problem[];
}

function refuseUnsettled(last: Pass, before: Pass | undefined): never {
  const moving = [...last.symbols.defined].find(
    ([name, { value }]) => before?.symbols.defined.get(name)?.value.number !== value.number,
  );
  const token = moving?.[1].token ?? last.layout.pieces[0]?.token;
  return refuse(token && locate(token), `the value of ${quote(token?.text ?? '')} depends on itself`);
}

/** Repeats passes until no label moves. `problems` holds any that were found in reading the statements. */
export function assembleUnit(
  statements: readonly SourceStatement[],
  isa: Isa,
  problems: Problems,
  options: UnitOptions = {},
): AssembledUnit {
  let earlier: Pass | undefined;
  for (let count = 1; ; count++) {
    const pass = new Pass(isa, earlier, options);
    pass.run(statements);
    if (pass.isSettled || count === MOST_PASSES) {
      problems.addAll(pass.problems.list);
      pass.layout.check(problems);
      problems.throwIfAny();
      if (!pass.isSettled) refuseUnsettled(pass, earlier);
      const { pieces, sections } = pass.layout;
      return { pieces, sections, definitions: pass.symbols.defined, warnings: pass.warnings.list };
    }
    earlier = pass;
  }
}

/** The first section, and those that follow it with no start of their own. */
function imageSpan({ sections }: AssembledUnit, isa: Isa): Program['span'] {
  const [first, ...others] = [...sections.values()].filter(({ memory }) => memory === isa.code);
  const span = { start: first?.base ?? 0n, end: first?.end ?? 0n };
  for (const { start, end } of others) {
    if (start !== undefined) break;
    span.end = end;
  }
  return span;
}

export function sourceLineOf({ memory, address, cells, decoded, token }: Fragment): SourceLine {
  const isInstruction = decoded !== undefined;
  return { memory, address, size: cells.length, isInstruction, location: locate(token) };
}

export function programOf(unit: AssembledUnit, isa: Isa): Program {
  const { pieces, definitions, warnings } = unit;
  const { entryLabel, sections } = isa.assembly;
  const symbols = new Map([...definitions].map(([name, { value }]) => [name, value.number]));
  const listed = pieces.flatMap(({ address, decoded }): [bigint, Decoded][] =>
    decoded ? [[address, decoded]] : [],
  );
  return {
    isa,
    entry: (entryLabel === undefined ? undefined : symbols.get(symbolKey(isa, entryLabel))) ?? isa.pc.reset,
    end: unit.sections.get(sections[0].name)?.end ?? 0n,
    segments: pieces.map(({ memory, address, cells }) => ({ memory, address, cells })),
    span: imageSpan(unit, isa),
    symbols,
    lines: pieces.map(sourceLineOf),
    warnings,
    instructions: isa.isEncoded ? undefined : new Map(listed),
  };
}

/** Assembles by the description alone. Several sources are joined in order, and share their labels. */
export function assembleSources(sources: readonly Source[], isa: Isa): Program {
  const problems = new Problems();
  const statements = sources.flatMap((source) => readStatements(source, isa, problems));
  return programOf(assembleUnit(statements, isa, problems), isa);
}

/** Assembles a program, or throws an `InputError` with every problem that it has. */
export function assemble(isa: Isa, program: string | Source | readonly Source[]): Program {
  const sources = typeof program === 'string' ? [sourceFromText(program)] : [program].flat();
  return (isa.extension.assemble ?? assembleSources)(sources, isa);
}

/** For text of our own making, which an ISA may not take. */
export function tryAssembling(isa: Isa, text: string): Program | undefined {
  return unlessRefused(() => assemble(isa, text));
}
