import { type AssembledUnit, assembleUnit, sourceLineOf } from '../../assembler/assemble.js';
import type { Fragment } from '../../assembler/layout.js';
import { locate } from '../../assembler/tokens.js';
import type { Isa } from '../../model/isa.js';
import { inRange, patternRange, toUnsigned } from '../../text/numbers.js';
import { Problems, quote } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { suggest } from '../../text/suggest.js';
import { ABSOLUTE, inByteOrder, type ObjectFile, type ObjectSection, type ObjectSymbol } from './object.js';
import { isSign, type Module, readModule } from './statements.js';

const CONSTANT_WIDTH = 16;
const MOST_SUGGESTED = 200;
/** The formats whose low byte a relocation may replace. */
const RELOCATED_FORMATS = ['I', 'BI', 'P'];

export const RELOCATION_ADVICE = 'Only an immediate, a branch target or a port can be relocated.';

function checkNames(
  { statements, imports, exports }: Module,
  { definitions }: AssembledUnit,
  problems: Problems,
): void {
  for (const [name, token] of exports) {
    if (definitions.has(name)) continue;
    const isSmall = definitions.size <= MOST_SUGGESTED;
    const advice = isSmall ? suggest(name, definitions.keys()) : undefined;
    problems.add(locate(token), `${quote(name)} is exported, but not defined in this file`, advice);
  }
  const range = patternRange(CONSTANT_WIDTH);
  for (const { value, section, token } of definitions.values()) {
    if (section !== undefined) continue;
    if (value.symbols.length > 0) problems.add(locate(token), 'a constant cannot be the address of a label');
    if (!inRange(value.number, range)) {
      problems.add(locate(token), `${value.number} is outside ${range[0]}..${range[1]}`);
    }
  }
  const isAddress = (name: string): boolean =>
    definitions.has(name) ? definitions.get(name)?.section !== undefined : imports.has(name);
  for (const { tokens } of statements) {
    const signed = tokens.find(({ text }, index) => isSign(tokens[index - 1]) && isAddress(text));
    if (signed) problems.add(locate(signed), 'a label cannot have a sign');
  }
}

/** The sections that hold a byte or a label. */
function sectionsOf({ pieces, definitions, sections }: AssembledUnit): ObjectSection[] {
  const used = new Map<string, ObjectSection>();
  for (const { section, token } of [...pieces, ...definitions.values()]) {
    if (section === undefined || used.has(section)) continue;
    const bytes = new Uint8Array(Number(sections.get(section)?.end ?? 0n));
    used.set(section, { name: `.${section}`, bytes, location: locate(token) });
  }
  for (const { section, address, cells } of pieces) {
    used.get(section)?.bytes.set(cells.map(Number), Number(address));
  }
  return [...used.values()].sort((a, b) => inByteOrder(a.name, b.name));
}

function symbolsOf({ imports, exports }: Module, { definitions }: AssembledUnit): ObjectSymbol[] {
  const defined = [...definitions].map(([name, { value, section, token }]): ObjectSymbol => {
    const isConstant = section === undefined;
    return {
      name,
      value: Number(isConstant ? toUnsigned(value.number, CONSTANT_WIDTH) : value.number),
      section: isConstant ? ABSOLUTE : `.${section}`,
      isGlobal: exports.has(name),
      location: locate(token),
    };
  });
  const imported = [...imports].filter(([name]) => !definitions.has(name));
  return defined.concat(
    imported.map(([name, token]) => {
      return { name, value: 0, section: undefined, isGlobal: true, location: locate(token) };
    }),
  );
}

function takesRelocation({ decoded }: Fragment): boolean {
  return RELOCATED_FORMATS.includes(decoded?.instruction.encoding?.format.name ?? '');
}

/** Assembles one file, with every section at address 0. */
export function assembleObject(source: Source, isa: Isa): ObjectFile {
  const problems = new Problems();
  const module = readModule(source, isa, problems);
  const imports = new Set(module.imports.keys());
  const unit = assembleUnit(module.statements, isa, problems, { isRelocatable: true, imports });
  checkNames(module, unit, problems);

  const relocatesOwnLabels = isa.constants.get('RELOCATE_OWN_LABELS') !== 0n;
  const relocations: ObjectFile['relocations'] = [];
  const assembled: ObjectFile['assembled'] = { lines: [], pinned: [], warnings: unit.warnings };
  for (const piece of unit.pieces) {
    const line = { ...sourceLineOf(piece), section: `.${piece.section}` };
    const { section, address, location } = line;
    assembled.lines.push(line);
    for (const symbol of piece.symbols) {
      const isOwn = unit.definitions.has(symbol);
      if (isOwn && !relocatesOwnLabels) continue;
      if (takesRelocation(piece)) {
        relocations.push({ section, offset: Number(address), symbol, addend: 0, location });
      } else if (isOwn) {
        assembled.pinned.push({ symbol, location });
      } else {
        problems.add(location, `the import ${quote(symbol)} cannot be used here`, RELOCATION_ADVICE);
      }
    }
  }
  problems.throwIfAny();
  return { sections: sectionsOf(unit), symbols: symbolsOf(module, unit), relocations, assembled };
}
