import { symbolKey } from '../../reference/assembler/symbols.js';
import { findRegister, registerNames } from '../../reference/description/registers.js';
import type { DocumentNode } from '../../reference/documents/node.js';
import type { Isa, Register } from '../../reference/model/isa.js';
import type { Program } from '../../reference/model/program.js';
import { hex, inRange, parseInteger, patternRange, toUnsigned } from '../../reference/text/numbers.js';
import { type Location, type Problems, quote, refuse } from '../../reference/text/problems.js';
import { suggest } from '../../reference/text/suggest.js';
import { PC } from '../model/state.js';

const LABEL_WITH_OFFSET = /^(.+?)\s*([-+])\s*(\w+)$/;

/** A number that must fit in a width, as its bit pattern. */
export function readValue(node: DocumentNode, width: number, place: string): bigint {
  const value = node.integer();
  const range = patternRange(width);
  if (inRange(value, range)) return toUnsigned(value, width);
  const advice = `It holds ${range[0]} to ${hex(range[1])}.`;
  return refuse(node.location, `${node.text} does not fit in ${place}, which has ${width} bits`, advice);
}

export function registerNamed(isa: Isa, name: string, location?: Location): Register {
  return (
    findRegister(isa, name) ??
    refuse(location, `${isa.name} has no register ${quote(name)}`, suggest(name, registerNames(isa)))
  );
}

/** Reads the `registers` and `memory` maps of one test. */
export class StateReader {
  constructor(
    private readonly isa: Isa,
    /** Absent if it did not assemble, and then its labels are unknown. */
    private readonly program: Program | undefined,
    /** The keys that came from `defaults`, which the test may give again under another spelling. */
    private readonly defaultKeys: ReadonlySet<Location>,
    private readonly problems: Problems,
  ) {}

  initialRegisters(node: DocumentNode | undefined): Map<Register, bigint> {
    return this.#collect(node, (key, given) => {
      const register = registerNamed(this.isa, key.text, key.location);
      const value = readValue(given, register.width, register.name);
      if (register.isFixed && value !== register.reset) {
        refuse(key.location, `${register.name} always holds ${register.reset}, and cannot be set`);
      }
      return register.isFixed ? [] : [[register, value, register.name]];
    });
  }

  expectedRegisters(node: DocumentNode | undefined): Map<string, bigint> {
    return this.#collect(node, (key, given) => {
      const { name, width } = this.expectedRegister(key);
      return [[name, readValue(given, width, name), name]];
    });
  }

  expectedRegister(key: DocumentNode): { name: string; width: number } {
    const isPc = key.text.toLowerCase() === PC && !findRegister(this.isa, PC);
    return isPc ? { name: PC, width: this.isa.pc.width } : registerNamed(this.isa, key.text, key.location);
  }

  memory(node: DocumentNode | undefined): Map<bigint, bigint> {
    const { size, width } = this.isa.data;
    return this.#collect(node, (key, given) => {
      const first = this.address(key);
      const values = given
        .items()
        .map((item) => this.problems.attempt(() => readValue(item, width, 'a cell')) ?? 0n);
      if (values.length === 0 && given.content.kind === 'list' && given.content.items.length === 0) {
        refuse(given.location, 'this list has no values');
      }
      if (first === undefined) return [];
      if (first < 0n || first + BigInt(values.length) > size) {
        refuse(key.location, `this is outside the memory, whose last address is ${hex(size - 1n)}`);
      }
      return values.map((value, offset) => [
        first + BigInt(offset),
        value,
        `cell ${hex(first + BigInt(offset))}`,
      ]);
    });
  }

  #collect<Key>(
    node: DocumentNode | undefined,
    read: (key: DocumentNode, value: DocumentNode) => [place: Key, value: bigint, name: string][],
  ): Map<Key, bigint> {
    const values = new Map<Key, bigint>();
    const givenAt = new Map<Key, Location>();
    for (const { key, value } of node?.entries() ?? []) {
      for (const [place, number, name] of this.problems.attempt(() => read(key, value)) ?? []) {
        const earlier = givenAt.get(place);
        if (earlier && this.defaultKeys.has(earlier) === this.defaultKeys.has(key.location)) {
          this.problems.add(
            key.location,
            `${name} is given twice`,
            `It is first given on line ${earlier.line}.`,
          );
        }
        values.set(place, number);
        givenAt.set(place, key.location);
      }
    }
    return values;
  }

  address(key: DocumentNode): bigint | undefined {
    if (parseInteger(key.text) !== undefined) return key.integer();
    if (!this.program) return undefined;
    const { symbols } = this.program;
    const find = (name: string): bigint | undefined =>
      [name, `.${name}`, name.replace(/^\./, '')]
        .map((spelling) => symbols.get(symbolKey(this.isa, spelling)))
        .find((address) => address !== undefined);
    const [, label = key.text, sign = '+', digits = '0'] = LABEL_WITH_OFFSET.exec(key.text) ?? [];
    const [address, offset] = [find(label), parseInteger(sign + digits)];
    if (address !== undefined && offset !== undefined) return address + offset;
    const message = `${quote(key.text)} is neither an address nor a label of the program`;
    return refuse(key.location, message, suggest(label, symbols.keys()));
  }
}
