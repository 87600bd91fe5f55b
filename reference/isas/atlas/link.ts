import type { Isa } from '../../model/isa.js';
import { type Program, programOfSegments, type SourceLine } from '../../model/program.js';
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

class Linker {
  readonly problems = new Problems();
  readonly objects: LinkedObject[];
  readonly #globals = new Map<string, LinkedSymbol>();
  readonly #locals = new Map<string, LinkedSymbol[]>();

  constructor(placed: readonly PlacedObject[]) {
    this.objects = placed.map((each) => ({ ...each, own: ownDefinitions(each, this.problems) }));
    for (const definition of this.objects.flatMap(({ own }) => [...own.values()])) {
      const { name, isGlobal } = definition;
      if (isGlobal) define(this.#globals, definition, this.problems);
      else this.#locals.set(name, [...(this.#locals.get(name) ?? []), definition]);
    }
  }

  /** The globals, and the locals that only one file has. */
  get symbols(): Map<string, bigint> {
    const unique = [...this.#locals.values()].filter(({ length }) => length === 1).flat();
    return new Map(
      [...unique, ...this.#globals.values()].map(({ name, address }) => [name, BigInt(address)]),
    );
  }

  relocate({ object, bases, own }: LinkedObject, image: Uint8Array): void {
    for (const { section, offset, symbol, addend, location } of object.relocations) {
      const definition = own.get(symbol) ?? this.#globals.get(symbol);
      const value = (definition?.address ?? 0) + addend;
      if (!definition) {
        this.problems.add(location, `unresolved symbol ${quote(symbol)}`, this.#whyUnresolved(symbol));
      } else if (value < 0 || value > LARGEST_FIELD) {
        const message = `${quote(symbol)} comes to ${hex(BigInt(value))}, which is outside 0..${LARGEST_FIELD}`;
        this.problems.add(location, message, 'A relocation fills an 8-bit field.');
      } else {
        image[(bases.get(section) ?? 0) + offset + 1] = value;
      }
    }
    for (const { symbol, location } of object.assembled?.pinned ?? []) {
      const definition = own.get(symbol);
      if (definition?.address === definition?.value) continue;
      this.problems.add(
        location,
        `linking moves ${quote(symbol)}, so it cannot be used here`,
        RELOCATION_ADVICE,
      );
    }
  }

  #whyUnresolved(name: string): string {
    const [local] = this.#locals.get(name) ?? [];
    return local
      ? `${describePlace(local.location)} defines it, but does not export it.`
      : 'No file exports it.';
  }
}

function linesOf({ object, bases }: PlacedObject): SourceLine[] {
  return (object.assembled?.lines ?? []).map(({ section, address, ...line }) => {
    return { ...line, address: address + BigInt(bases.get(section) ?? 0) };
  });
}

export function linkObjects(files: readonly ObjectFile[], isa: Isa): Program {
  const { objects, image, textEnd } = placeSections(files, isa.code.size);
  const linker = new Linker(objects);
  for (const object of linker.objects) linker.relocate(object, image);
  linker.problems.throwIfAny();
  const segment = { memory: isa.code, address: 0n, cells: Array.from(image, BigInt) };
  return {
    ...programOfSegments(isa, [segment], { start: 0n, end: BigInt(image.length) }),
    end: BigInt(textEnd),
    symbols: linker.symbols,
    lines: objects.flatMap(linesOf),
    warnings: files.flatMap(({ assembled }) => assembled?.warnings ?? []),
  };
}
