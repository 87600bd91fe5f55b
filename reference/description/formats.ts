import type { DocumentNode, Entry } from '../documents/node.js';
import type { Encoding, Field, Format } from '../model/isa.js';
import { allOnes, inRange, patternRange } from '../text/numbers.js';
import { type Location, type Problems, quote, refuse } from '../text/problems.js';
import { suggest } from '../text/suggest.js';
import type { Constants } from './constants.js';
import { fieldMask, placeField } from './fields.js';
import { presentEntries } from './state.js';

const WIDEST_FORMAT = 128;
const SLICE = /^(\d+)(?:\s*(?::|\.\.)\s*(\d+))?$/;
const UNUSED = 'unused';

function readSlice(node: DocumentNode): Field['slices'][number] {
  const [, first, second] = SLICE.exec(node.text) ?? [];
  const [high, low] = [Number(first), Number(second ?? first)];
  if (first === undefined || low > high) {
    const advice = 'Write the high bit first, as in 31:27, or one bit, as in 5.';
    refuse(node.location, `${quote(node.text)} is no range of bits`, advice);
  }
  if (high >= WIDEST_FORMAT) refuse(node.location, `a format has at most ${WIDEST_FORMAT} bits`);
  return { low, width: high - low + 1 };
}

function listBits(bits: bigint): string {
  const digits = bits.toString(2);
  const runs = [...digits.matchAll(/1+/g)].map((run) => {
    const high = digits.length - 1 - run.index;
    return run[0].length === 1 ? `${high}` : `${high}:${high - run[0].length + 1}`;
  });
  return runs.join(', ');
}

function readFormat({ key, value }: Entry): Format {
  const fields = new Map<string, Field>();
  let covered = 0n;
  for (const entry of value.entries()) {
    if (entry.value.isNull) continue;
    const slices = entry.value.items().map(readSlice);
    for (const { low, width } of slices) {
      const bits = allOnes(width) << BigInt(low);
      if (covered & bits) refuse(entry.value.location, `two fields share bits ${listBits(covered & bits)}`);
      covered |= bits;
    }
    const width = slices.reduce((sum, slice) => sum + slice.width, 0);
    fields.set(entry.key.text, { name: entry.key.text, slices, width });
  }
  const width = covered.toString(2).length;
  if (covered !== allOnes(width)) {
    const gap = listBits(covered ^ allOnes(width));
    const advice = 'Put bits that mean nothing in a field called "unused".';
    refuse(key.location, `format ${key.text} does not account for bits ${gap}`, advice);
  }
  return { name: key.text, width, fields };
}

export function readFormats(root: DocumentNode, problems: Problems): Map<string, Format> {
  const formats = presentEntries(root, 'formats').map((entry) => problems.attempt(() => readFormat(entry)));
  return new Map(formats.flatMap((format) => (format ? [[format.name, format]] : [])));
}

export function fieldNamed({ name, fields }: Format, text: string, location: Location): Field {
  const field = fields.get(text);
  return (
    field ?? refuse(location, `format ${name} has no field ${quote(text)}`, suggest(text, fields.keys()))
  );
}

/** Reads the fixed bits, and checks that they and the operands' fields account for the whole format. */
export function readEncoding(
  node: DocumentNode,
  format: Format,
  operandFields: readonly Field[],
  constants: Constants,
): Encoding {
  const encoding: Encoding = { format, mask: 0n, match: 0n, filler: 0n };
  const open = new Set(format.fields.values());
  for (const field of operandFields) {
    if (!open.delete(field)) refuse(node.location, `two operands use the field ${quote(field.name)}`);
  }
  for (const { key, value } of node.entries()) {
    if (key.text === 'format' || value.isNull) continue;
    const field = fieldNamed(format, key.text, key.location);
    if (!open.delete(field)) refuse(key.location, `the field ${quote(key.text)} holds an operand`);
    if (value.text === UNUSED) continue;
    const given = value.kind === 'map' ? value.need('ignored') : value;
    const number = constants.value(given);
    if (!inRange(number, patternRange(field.width))) {
      refuse(given.location, `${given.text} does not fit in the ${field.width} bits of ${field.name}`);
    }
    if (value.kind === 'map') {
      encoding.filler |= placeField(field, number);
    } else {
      encoding.mask |= fieldMask(field);
      encoding.match |= placeField(field, number);
    }
  }
  const missing = [...open].find(({ name }) => name !== UNUSED);
  if (missing) {
    const advice = `Give it a value, or write "${missing.name}: unused" if execution ignores it.`;
    refuse(node.location, `nothing accounts for the field ${quote(missing.name)}`, advice);
  }
  return encoding;
}
