import type { DocumentNode, Entry } from '../documents/node.js';
import type { ByteOrder, Memory, Register, RegisterFile } from '../model/isa.js';
import { inRange, patternRange, toUnsigned } from '../text/numbers.js';
import { type Problems, quote, refuse } from '../text/problems.js';
import { suggest } from '../text/suggest.js';
import { type Constants, checkedName } from './constants.js';

export const WIDEST_VALUE = 64;
const MOST_REGISTERS = 65_536;
const LARGEST_MEMORY = 1n << 64n;

function numbered(pattern: DocumentNode, count: number): string[] {
  if (!pattern.text.includes('{n}')) {
    refuse(pattern.location, 'a pattern of names needs {n}', 'Write it as "r{n}", or list the names.');
  }
  return Array.from({ length: count }, (_, index) => pattern.text.replaceAll('{n}', String(index)));
}

function readNames({ key, value }: Entry, constants: Constants): string[] {
  const names = value.get('names');
  const count = value.get('count');
  if (names?.kind === 'list') {
    const listed = names.items().map((item) => item.text);
    if (count && constants.count(count, MOST_REGISTERS) !== listed.length) {
      refuse(names.location, `there are ${listed.length} names for ${count.text} registers`);
    }
    return listed;
  }
  if (names) return numbered(names, constants.count(value.need('count'), MOST_REGISTERS));
  if (!count) return [key.text.toLowerCase()];
  const stem = key.text.toLowerCase();
  return Array.from({ length: constants.count(count, MOST_REGISTERS) }, (_, index) => `${stem}${index}`);
}

function readIndexes(node: DocumentNode, names: string[], constants: Constants): Map<string, number> {
  const indexes = new Map<string, number>();
  const add = (name: string, index: number, where: DocumentNode): void => {
    const earlier = indexes.get(name.toLowerCase()) ?? index;
    if (earlier !== index) refuse(where.location, `${quote(name)} names two registers`);
    indexes.set(name.toLowerCase(), index);
  };
  for (const [index, name] of names.entries()) add(name, index, node.get('names') ?? node);
  for (const pattern of node.itemsOf('numbered')) {
    for (const [index, name] of numbered(pattern, names.length).entries()) add(name, index, pattern);
  }
  for (const { key, value } of node.entriesOf('aliases')) {
    if (value.isNull) continue;
    const named = indexes.get(value.text.toLowerCase());
    add(key.text, named ?? Number(constants.between(value, 0n, BigInt(names.length - 1))), key);
  }
  return indexes;
}

/** The register that a description names, by a name, an alias or its number. */
export function namedRegister(file: RegisterFile, { text, location }: DocumentNode): Register {
  const index = file.indexes.get(text.toLowerCase()) ?? (/^\d+$/.test(text) ? Number(text) : -1);
  return (
    file.registers[index] ??
    refuse(location, `${file.name} has no register ${quote(text)}`, suggest(text, file.indexes.keys()))
  );
}

function readValues(file: RegisterFile, node: DocumentNode, constants: Constants): void {
  const fitted = (given: DocumentNode): bigint => {
    const value = constants.value(given);
    if (!inRange(value, patternRange(file.width))) {
      refuse(given.location, `${value} does not fit in ${file.width} bits`);
    }
    return toUnsigned(value, file.width);
  };
  for (const key of ['reset', 'fixed']) {
    const given = node.get(key);
    if (!given) continue;
    const values: [Register, DocumentNode][] =
      given.kind === 'map'
        ? given.entries().map((entry) => [namedRegister(file, entry.key), entry.value])
        : file.registers.map((register) => [register, given]);
    for (const [register, value] of values) {
      if (value.isNull) continue;
      register.reset = fitted(value);
      register.isFixed = key === 'fixed';
    }
  }
}

function readRegisterFile(entry: Entry, id: number, constants: Constants): RegisterFile {
  const node = entry.value;
  const width = constants.count(node.need('width'), WIDEST_VALUE);
  const names = readNames(entry, constants);
  const registers = names.map((name, index): Register => {
    return { name, spelling: name, file: id, index, width, reset: 0n, isFixed: false, isTransient: false };
  });
  const file: RegisterFile = {
    id,
    name: checkedName(entry.key.text, entry.key.location),
    width,
    isSingle: !node.get('count') && !node.get('names'),
    registers,
    indexes: readIndexes(node, names, constants),
  };
  readValues(file, node, constants);
  for (const item of node.itemsOf('transient')) namedRegister(file, item).isTransient = true;
  for (const item of node.itemsOf('printed')) namedRegister(file, item).spelling = item.text;
  return file;
}

/** The entries under a key, without those that an extending description has taken away. */
export function presentEntries(root: DocumentNode, key: string): Entry[] {
  return root.entriesOf(key).filter(({ value }) => !value.isNull);
}

export function readRegisterFiles(
  root: DocumentNode,
  constants: Constants,
  problems: Problems,
): RegisterFile[] {
  const files: RegisterFile[] = [];
  for (const entry of presentEntries(root, 'registers')) {
    problems.attempt(() => {
      const file = readRegisterFile(entry, files.length, constants);
      const taken = (name: string): boolean => files.some((other) => other.indexes.has(name.toLowerCase()));
      const clash = file.registers.find(({ name }) => taken(name));
      if (clash) refuse(entry.key.location, `${quote(clash.name)} names two registers`);
      files.push(file);
    });
  }
  return files;
}

function readMemory({ key, value }: Entry, id: number, constants: Constants): Memory {
  const outside = value.get('outside')?.text ?? 'wrap';
  return {
    id,
    name: checkedName(key.text, key.location),
    size: constants.between(value.need('size'), 0n, LARGEST_MEMORY),
    width: constants.count(value.need('width'), WIDEST_VALUE),
    byteOrder: (value.get('byteOrder')?.text ?? 'big') as ByteOrder,
    outsideFault: outside === 'wrap' ? undefined : outside,
  };
}

export interface Memories {
  memories: Memory[];
  code: Memory;
  data: Memory;
}

export function readMemories(root: DocumentNode, constants: Constants): Memories {
  const { location } = root.need('memories');
  const entries = presentEntries(root, 'memories');
  const memories = entries.map((entry, id) => readMemory(entry, id, constants));
  const holding = (role: string): Memory => {
    const [only, second] = memories.filter(({ id }) =>
      [role, 'both'].includes(entries[id]?.value.get('holds')?.text ?? 'both'),
    );
    const advice = 'Give each memory "holds": code, data, both or device.';
    return only && !second ? only : refuse(location, `exactly one memory must hold ${role}`, advice);
  };
  return { memories, code: holding('code'), data: holding('data') };
}
