import type { DocumentNode, Entry } from '../../../../reference/documents/node.js';
import type { Isa, Register } from '../../../../reference/model/isa.js';
import { type Problems, quote, refuse } from '../../../../reference/text/problems.js';
import { suggest } from '../../../../reference/text/suggest.js';
import { PC } from '../../../model/state.js';
import type { SelectAccess, SignalAccess } from '../rig/model.js';
import { mainOf, optionalPath, readPath, readTies } from './names.js';

/** How one register is read. */
export type SingleAccess = SignalAccess | SelectAccess;

export function fillTemplate(template: string, { index, name }: Register): string {
  return template.replaceAll('{n}', String(index)).replaceAll('{name}', name);
}

function accessOf(node: DocumentNode, register: Register | undefined): SingleAccess {
  const template = mainOf(node, 'path');
  const select = optionalPath(node.get('select'));
  if (select && node.flag('preset'))
    refuse(node.location, 'a register read through "select" cannot be preset');
  const path = readPath(template, register ? fillTemplate(template.text, register) : template.text);
  const [common, ties] = [
    { name: register?.name ?? PC, register, path, isFlag: node.flag('flag') },
    readTies(node),
  ];
  return select
    ? { kind: 'select', ...common, select, ties }
    : { kind: 'signal', ...common, canPreset: node.flag('preset') };
}

/** The registers of the file that a key names, if it names a file of several. */
function fileNamed(isa: Isa, name: string): Register[] | undefined {
  const file = isa.registerFiles.find((each) => !each.isSingle && each.name === name);
  return file?.registers.filter((register) => isa.registers.includes(register));
}

function readFile({ value }: Entry, registers: readonly Register[]): SingleAccess[] {
  const template = mainOf(value, 'path');
  if (!value.has('select') && !/\{(n|name)\}/.test(template.text)) {
    refuse(
      template.location,
      'the path for a register file needs {n} or {name}',
      'For instance: "bank.r{n}.q"',
    );
  }
  return registers.map((register) => accessOf(value, register));
}

function readOne({ key, value }: Entry, isa: Isa): SingleAccess {
  const name = key.text.toLowerCase();
  const register =
    isa.registers.find((each) => each.name.toLowerCase() === name) ??
    isa.registers.find(({ file, index }) => isa.registerFiles[file]?.indexes.get(name) === index);
  if (!register && name !== PC) {
    const files = isa.registerFiles.filter(({ isSingle }) => !isSingle);
    const known = [...files, ...isa.registers].map((each) => each.name);
    refuse(key.location, `${isa.name} has no register ${quote(key.text)}`, suggest(key.text, known));
  }
  return accessOf(value, register);
}

/** An entry for one register wins over the template of its file. */
export function readRegisters(root: DocumentNode, isa: Isa, problems: Problems): SingleAccess[] {
  const fromFiles: SingleAccess[] = [];
  const single: SingleAccess[] = [];
  for (const entry of root.entriesOf('registers')) {
    const file = fileNamed(isa, entry.key.text);
    problems.attempt(() =>
      file ? fromFiles.push(...readFile(entry, file)) : single.push(readOne(entry, isa)),
    );
  }
  return [...new Map([...fromFiles, ...single].map((access) => [access.name, access])).values()];
}
