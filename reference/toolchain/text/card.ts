import { fieldRange } from '../../assembler/values.js';
import { fieldMask, readField } from '../../description/fields.js';
import type { Directive } from '../../model/assembly.js';
import type { Field, Form, Isa, Operand, Pseudo, RegisterFile } from '../../model/isa.js';
import { chunks } from '../../text/group-by.js';
import { hex } from '../../text/numbers.js';
import { formatNames } from '../files/outputs.js';

const MOST_REGISTERS_LISTED = 64;
const NAMES_A_ROW = 8;

/** A titled table. */
export interface CardPart {
  title: string;
  rows: string[][];
}

function registerRows(file: RegisterFile, isa: Isa): string[][] {
  const prefix = file.isSingle ? '' : isa.assembly.registerPrefix;
  const aliases = file.registers.map((): string[] => []);
  for (const [name, index] of file.indexes) aliases[index]?.push(name);
  const rows = file.registers.map(({ name, index, width, reset, isFixed }) => {
    const others = aliases[index]?.filter((alias) => alias !== name.toLowerCase()) ?? [];
    const start = reset === 0n ? '' : `starts at ${hex(reset)}`;
    return [
      file.isSingle ? file.name : `${file.name}[${index}]`,
      [name, ...others].map((each) => prefix + each).join(' '),
      width === 1 ? '1 bit' : `${width} bits`,
      isFixed ? `always ${reset}` : start,
    ];
  });
  return rows.length > MOST_REGISTERS_LISTED ? [...rows.slice(0, 2), ['...'], ...rows.slice(-1)] : rows;
}

function memoryRows({ memories, code, data, isEncoded }: Isa): string[][] {
  const shown = memories.filter((memory) => isEncoded || memory === data || memory !== code);
  return shown.map((memory) => {
    const roles = [...(memory === code ? ['code'] : []), ...(memory === data ? ['data'] : [])];
    return [
      memory.name,
      roles.join(' and ') || 'device',
      `${memory.size} cells of ${memory.width} bits`,
      `${memory.byteOrder}-endian`,
      memory.outsideFault ? `an address past the end is the fault ${memory.outsideFault}` : 'addresses wrap',
    ];
  });
}

function fieldText({ name, slices }: Field): string {
  const ranges = slices.map(({ low, width }) => (width === 1 ? `${low}` : `${low + width - 1}:${low}`));
  return `${name}[${ranges.join(',')}]`;
}

function syntaxTexts({ syntaxes }: Form): string[] {
  return syntaxes.map(({ text }) => text.replace(/\{\s*(\w+)\s*:\s*\w+\s*\}/g, '{$1}'));
}

function encodingText({ encoding }: Form): string {
  if (!encoding) return '';
  const fixed = [...encoding.format.fields.values()]
    .filter((field) => (fieldMask(field) & encoding.mask) !== 0n)
    .map(
      (field) => `${field.name}=${readField(field, encoding.match).toString(2).padStart(field.width, '0')}`,
    );
  return [encoding.format.name, ...fixed].join(' ');
}

/** Columns of lines, side by side. */
function sideBySide(...columns: string[][]): string[][] {
  const height = Math.max(...columns.map((lines) => lines.length));
  return Array.from({ length: height }, (_, row) => columns.map((lines) => lines[row] ?? ''));
}

function operandLines({ type, field }: Operand, isEncoded: boolean): string[] {
  if (type.kind === 'register') return [`a register of ${type.file.name}`];
  if (type.kind === 'forms') {
    const written = (form: Form): string => syntaxTexts(form).join(' or ');
    return type.forms.map((form) =>
      isEncoded ? `${written(form)}  (${encodingText(form)})` : written(form),
    );
  }
  if (type.kind === 'names') {
    const names = [...type.names].map(([name, value]) => `${name || '(nothing)'}=${value}`);
    return chunks(names, NAMES_A_ROW).map((row) => row.join(' '));
  }
  const range = type.range ?? (field && isEncoded ? fieldRange(type, field) : undefined);
  const plain = type.needsLabel ? 'a label' : 'a number';
  if (!range) return [plain];
  const direct = type.needsLabel ? 'a label, at an address' : plain;
  const what = type.relativeTo ? 'a label, at an offset' : direct;
  const steps = type.scale === 1n ? '' : ` in steps of ${type.scale}`;
  return [`${what} from ${range[0]} to ${range[1]}${steps}`];
}

/** Operands that are alike share a row. */
function operandRows({ instructions, isEncoded }: Isa): string[][] {
  const outer = instructions.flatMap(({ operands }) => operands);
  const forms = new Set(outer.flatMap(({ type }) => (type.kind === 'forms' ? type.forms : [])));
  const names = new Map<string, Set<string>>();
  for (const operand of [...outer, ...[...forms].flatMap(({ operands }) => operands)]) {
    const text = operandLines(operand, isEncoded).join('\n');
    names.set(text, (names.get(text) ?? new Set<string>()).add(`{${operand.name}}`));
  }
  return [...names].flatMap(([text, alike]) => sideBySide([[...alike].join(' ')], text.split('\n')));
}

function expansionLines({ steps }: Pseudo): string[] {
  const emitted = steps.filter(({ action }) => action === 'emit');
  return emitted.flatMap(({ text, when }) => text.split('\n').map((line) => (when ? `[${line}]` : line)));
}

const DIRECTIVE_TEXTS = {
  origin: 'goes on at an address',
  space: 'reserves cells of zeros',
  align: 'fills up to a multiple of its operand',
  'align-power': 'fills up to a multiple of 2 to the power of its operand',
  constant: 'names a value',
  ignore: 'is accepted, and does nothing',
  end: 'ends the source',
};

function directiveText(directive: Directive, isa: Isa): string {
  if (directive.kind === 'section') return `enters ${directive.name ? `the ${directive.name}` : 'a'} section`;
  if (directive.kind !== 'data') return DIRECTIVE_TEXTS[directive.kind];
  const strings = { none: '', plain: ', or strings', terminated: ', or strings with a zero after each' };
  return `values of ${directive.width ?? isa.code.width} bits${strings[directive.strings]}`;
}

function generalRows(isa: Isa): string[][] {
  const formats = formatNames(isa).map((name) => (name === isa.imageFormat ? `${name} (default)` : name));
  const rows = [
    ['pc', `${isa.pc.width} bits, starts at ${hex(isa.pc.reset)}`],
    ['comments', [...isa.assembly.comments, isa.assembly.blockComment?.join(' ... ') ?? ''].join(' ').trim()],
    ['input, output', isa.io === 'none' ? '' : isa.io],
    ['faults', [...isa.faults].sort().join(', ')],
    ['images', formats.join(', ')],
  ];
  return rows.filter(([, text]) => text !== '');
}

/** What a description says, as tables for a reader. */
export function referenceCard(isa: Isa): CardPart[] {
  const shown = new Set(isa.registers.map(({ file }) => file));
  const inForce = isa.profile?.split(',') ?? [];
  const tables: Record<string, string[][]> = {
    Registers: isa.registerFiles.filter(({ id }) => shown.has(id)).flatMap((file) => registerRows(file, isa)),
    Memories: memoryRows(isa),
    Formats: [...(isa.isEncoded ? isa.formats.values() : [])].map(({ name, width, fields }) => [
      name,
      `${width} bits`,
      [...fields.values()].map(fieldText).join(' '),
    ]),
    Operands: operandRows(isa),
    Instructions: isa.instructions.flatMap((each) =>
      sideBySide(
        syntaxTexts(each),
        ...(isa.isEncoded ? [[encodingText(each)]] : []),
        each.behaviourText.split('\n'),
      ),
    ),
    'Pseudo-instructions ([ ] marks a line that only some operands need)': isa.pseudos
      .filter((pseudo) => expansionLines(pseudo).length > 0)
      .flatMap((pseudo) => sideBySide(syntaxTexts(pseudo), expansionLines(pseudo))),
    Directives: [...isa.assembly.directives].map(([name, directive]) => [
      name,
      directiveText(directive, isa),
    ]),
    Profiles: [...isa.profiles].map(([name, text]) => [
      inForce.includes(name) ? `${name} (in force)` : name,
      text.trim().replaceAll('\n', ' '),
    ]),
    General: generalRows(isa),
  };
  return Object.entries(tables)
    .map(([title, rows]) => ({ title, rows }))
    .filter(({ rows }) => rows.length > 0);
}
