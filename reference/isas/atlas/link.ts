import type { Isa } from '../../model/isa.js';
import { type Program, programOfSegments, type SourceLine } from '../../model/program.js';
import { groupBy } from '../../text/group-by.js';
import { hex } from '../../text/numbers.js';
import { type Location, Problems, quote } from '../../text/problems.js';
import { RELOCATION_ADVICE } from './assemble.js';
import type { ObjectFile, ObjectSymbol } from './object.js';
import { type PlacedObject, placeSections } from './place.js';

const LARGEST_FIELD = 0xff;

interface LinkedSymbol extends ObjectSymbol {
  address: number;
}

type LinkedSymbols = ReadonlyMap<string, LinkedSymbol>;

interface LinkedObject extends PlacedObject {
  own: LinkedSymbols;
}

function describePlace({ file, line, excerpt }: Location): string {
  return excerpt === '' ? file : `${file}:${line}`;
}

function define(table: Map<string, LinkedSymbol>, definition: LinkedSymbol, problems: Problems): void {
  const { name, location } = definition;
  const first = table.get(name);
  if (!first) table.set(name, definition);
  else
    problems.add(location, `duplicate symbol ${quote(name)}`, `${describePlace(first.location)} has it too.`);
}

function ownDefinitions({ object, bases }: PlacedObject, problems: Problems): LinkedSymbols {
  const own = new Map<string, LinkedSymbol>();
  for (const symbol of object.symbols) {
    if (symbol.section === undefined) continue;
    // Constants are in no placed section, and so keep their value.
    define(own, { ...symbol, address: (bases.get(symbol.section) ?? 0) + symbol.value }, problems);
  }
  return own;
}

/** The symbols of all the files. Only a local name may be defined more than once. */
interface SymbolTable {
  globals: LinkedSymbols;
  locals: ReadonlyMap<string, LinkedSymbol[]>;
}

function symbolTableOf(objects: readonly LinkedObject[], problems: Problems): SymbolTable {
  const all = objects.flatMap(({ own }) => [...own.values()]);
  const globals = new Map<string, LinkedSymbol>();
  for (const symbol of all) if (symbol.isGlobal) define(globals, symbol, problems);
  const locals = all.filter(({ isGlobal }) => !isGlobal);
  return { globals, locals: groupBy(locals, ({ name }) => name) };
}

function relocate(linked: LinkedObject, table: SymbolTable, image: Uint8Array, problems: Problems): void {
  const { object, bases, own } = linked;
  for (const { section, offset, symbol, addend, location } of object.relocations) {
    const definition = own.get(symbol) ?? table.globals.get(symbol);
    const value = (definition?.address ?? 0) + addend;
    if (!definition) {
      const [local] = table.locals.get(symbol) ?? [];
      const advice = local && `${describePlace(local.location)} defines it, but does not export it.`;
      problems.add(location, `unresolved symbol ${quote(symbol)}`, advice ?? 'No file exports it.');
    } else if (value < 0 || value > LARGEST_FIELD) {
      const message = `${quote(symbol)} comes to ${hex(BigInt(value))}, which is outside 0..${LARGEST_FIELD}`;
      problems.add(location, message, 'A relocation fills an 8-bit field.');
    } else {
      image[(bases.get(section) ?? 0) + offset + 1] = value;
    }
  }
  for (const { symbol, location } of object.assembled?.pinned ?? []) {
    const definition = own.get(symbol);
    if (definition?.address === definition?.value) continue;
    problems.add(location, `linking moves ${quote(symbol)}, so it cannot be used here`, RELOCATION_ADVICE);
  }
}

/** The globals, and the locals that only one file has. */
function addressesIn({ globals, locals }: SymbolTable): Map<string, bigint> {
  const unique = [...locals.values()].filter(({ length }) => length === 1).flat();
  return new Map([...unique, ...globals.values()].map(({ name, address }) => [name, BigInt(address)]));
}

function linesOf({ object, bases }: PlacedObject): SourceLine[] {
  return (object.assembled?.lines ?? []).map(({ section, address, ...line }) => {
    return { ...line, address: address + BigInt(bases.get(section) ?? 0) };
  });
}

export function linkObjects(files: readonly ObjectFile[], isa: Isa): Program {
  const { objects, image, textEnd } = placeSections(files, isa.code.size);
  const problems = new Problems();
  const linked = objects.map((each) => ({ ...each, own: ownDefinitions(each, problems) }));
  const table = symbolTableOf(linked, problems);
  for (const object of linked) relocate(object, table, image, problems);
  problems.throwIfAny();
  const segment = { memory: isa.code, address: 0n, cells: Array.from(image, BigInt) };
  return {
    ...programOfSegments(isa, [segment], { start: 0n, end: BigInt(image.length) }),
    end: BigInt(textEnd),
    symbols: addressesIn(table),
    lines: objects.flatMap(linesOf),
    warnings: files.flatMap(({ assembled }) => assembled?.warnings ?? []),
  };
}
