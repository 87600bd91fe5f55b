import { assembleUnit, programOf } from '../../assembler/assemble.js';
import type { SourceStatement } from '../../assembler/statements.js';
import type { Token } from '../../assembler/tokens.js';
import type { Extension } from '../../model/extension.js';
import type { Isa } from '../../model/isa.js';
import type { Program } from '../../model/program.js';
import { Problems } from '../../text/problems.js';
import { type Source, sourceFromText } from '../../text/source.js';
import { FORMATS } from './formats.js';
import { screenText } from './screen.js';
import { readMcpcStatements } from './statements.js';

/** The appended HALT has no line of its own, so it counts as part of the last one that gave a word. */
function haltAfter(last: Token | undefined, source: Source): SourceStatement {
  const place = last ?? { source, line: 1, column: 1, isSpaced: true };
  return { labels: [], tokens: [{ ...place, kind: 'word', text: 'HALT' }] };
}

/** Assembles sources as one program, which always ends in a zero word. */
function assembleMcpc(sources: readonly Source[], isa: Isa): Program {
  const problems = new Problems();
  const statements = readMcpcStatements(sources, isa, problems);
  const unit = assembleUnit(statements, isa, problems);
  const last = unit.pieces.at(-1);
  if (last?.cells.at(-1) === 0n) return programOf(unit, isa);
  const halt = haltAfter(last?.token, sources[0] ?? sourceFromText(''));
  return programOf(assembleUnit([...statements, halt], isa, problems), isa);
}

export const mcpc: Extension = {
  assemble: assembleMcpc,
  attach: (machine) => ({ devices: {}, output: () => screenText(machine) }),
  formats: FORMATS,
};
