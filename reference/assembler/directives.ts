import type { DataDirective, Directive } from '../model/assembly.js';
import { splitValue } from '../model/cells.js';
import { inRange, patternRange } from '../text/numbers.js';
import { refuse } from '../text/problems.js';
import { Expressions } from './expressions.js';
import type { Pass } from './pass.js';
import { describeToken, isMark, locate, type Token } from './tokens.js';
import { type AssemblyValue, integerOf, plainValue } from './values.js';

const MOST_SECTIONS = 256;

/** An operand of a directive. A string has no value. */
interface DirectiveOperand {
  token: Token;
  value: AssemblyValue | undefined;
}

/** Reads items that commas or blanks separate. `tokens` are those after `head`. */
function readItems(head: Token, tokens: readonly Token[], { isa, symbols }: Pass): DirectiveOperand[] {
  const expressions = new Expressions(tokens, isa, symbols, true);
  const items: DirectiveOperand[] = [];
  let position = 0;
  do {
    if (items.length > 0 && isMark(tokens[position], ',')) position++;
    const token = tokens[position];
    const parsed = expressions.at(position);
    if (!token || (!parsed && token.kind !== 'string')) {
      refuse(
        locate(token ?? tokens.at(-1) ?? head),
        `expected a number or a label, found ${describeToken(token)}`,
      );
    }
    items.push({ token, value: parsed?.value });
    position = parsed?.end ?? position + 1;
  } while (position < tokens.length);
  return items;
}

/** The one expression that `tokens` hold. */
export function readValue(head: Token, tokens: readonly Token[], pass: Pass): AssemblyValue {
  const [first, extra] = readItems(head, tokens, pass);
  if (extra) refuse(locate(extra.token), `expected the end of the line, found ${describeToken(extra.token)}`);
  if (!first?.value)
    return refuse(locate(first?.token ?? head), 'expected a number or a label, found a string');
  integerOf(first.value, 64, () => locate(first.token));
  return first.value;
}

function readCount(head: Token, tokens: readonly Token[], least: bigint, pass: Pass): bigint {
  const location = locate(tokens[0] ?? head);
  const count = integerOf(readValue(head, tokens, pass), undefined, () => location);
  return count >= least ? count : refuse(location, `expected a number of at least ${least}, found ${count}`);
}

function characterCodes({ text, bytes }: Token, width: number, directive: DataDirective): bigint[] {
  const codes = [...text].map((character) => character.codePointAt(0) ?? 0);
  const needsUtf8 = directive.isUtf8 || (width < 16 && codes.some((code) => code > 0xff));
  const items = needsUtf8 ? (bytes ?? [...Buffer.from(text)]) : codes;
  return [...items, ...(directive.strings === 'terminated' ? [0] : [])].map(BigInt);
}

function emitData(directive: DataDirective, head: Token, operands: readonly Token[], pass: Pass): void {
  const { layout, problems } = pass;
  const { memory, name: section } = layout.current;
  const isNamed = directive.namedIn.includes(section);
  const [name] = operands;
  if (isNamed) {
    if (name?.kind !== 'word' || operands.length < 2)
      refuse(locate(name ?? head), `expected a name and a value after ${head.text}`);
    pass.defineLabel(name);
  }
  const tokens = isNamed ? operands.slice(isMark(operands[1], ',') ? 2 : 1) : operands;

  const width = directive.width ?? memory.width;
  const size = Math.ceil(width / memory.width);
  const cellsOf = (number: bigint): bigint[] =>
    splitValue(number, size, memory.width, directive.byteOrder ?? memory.byteOrder);
  const checked = (value: AssemblyValue, token: Token): bigint => {
    const number = integerOf(value, directive.floatWidth, () => locate(token));
    const range = patternRange(width);
    if (directive.truncates || inRange(number, range)) return number;
    return refuse(locate(token), `${number} is outside ${range[0]}..${range[1]}`);
  };
  for (const { token, value } of readItems(head, tokens, pass)) {
    if (!value && directive.strings === 'none') refuse(locate(token), `${head.text} takes no strings`);
    const values = value ? [value] : characterCodes(token, width, directive).map(plainValue);
    // A value in error still takes its room, so that later labels stay where they belong.
    const cells = values.flatMap((each) => cellsOf(problems.attempt(() => checked(each, token)) ?? 0n));
    layout.emit(cells, head, value?.symbols);
  }
}

function emitZeros(count: bigint, head: Token, { layout }: Pass): void {
  layout.emit(new Array(layout.checkRoom(count, head)).fill(0n), head);
}

function enterSection(
  name: string | undefined,
  head: Token,
  operands: readonly Token[],
  { layout }: Pass,
): void {
  const [written] = name === undefined ? operands : [];
  const extra = operands[name === undefined ? 1 : 0];
  if (name === undefined && written?.kind !== 'word') refuse(locate(head), 'expected the name of a section');
  if (extra) refuse(locate(extra), `expected the end of the line, found ${describeToken(extra)}`);
  if (layout.sections.size > MOST_SECTIONS)
    refuse(locate(head), `there are more than ${MOST_SECTIONS} sections`);
  layout.enter(name ?? written?.text.replace(/^\./, '') ?? '');
}

/** `name: .equ value`, `name .equ value` or `.equ name, value`. */
export function defineConstant(label: Token | undefined, head: Token, operands: Token[], pass: Pass): void {
  const name = label ?? operands[0] ?? refuse(locate(head), `expected a name and a value after ${head.text}`);
  const rest = label ? operands : operands.slice(isMark(operands[1], ',') ? 2 : 1);
  pass.symbols.define(name, readValue(head, rest, pass), undefined);
}

export function applyDirective(directive: Directive, head: Token, operands: Token[], pass: Pass): void {
  const { layout } = pass;
  if (directive.kind === 'data') {
    emitData(directive, head, operands, pass);
  } else if (directive.kind === 'section') {
    enterSection(directive.name, head, operands, pass);
  } else if (directive.kind === 'origin') {
    const address = readCount(head, operands, 0n, pass);
    const { size } = layout.current.memory;
    if (address >= size) refuse(locate(operands[0] ?? head), `the last address is ${size - 1n}`);
    layout.current.cursor = address;
  } else if (directive.kind === 'space') {
    emitZeros(readCount(head, operands, 0n, pass), head, pass);
  } else if (directive.kind === 'align' || directive.kind === 'align-power') {
    const isPower = directive.kind === 'align-power';
    const count = readCount(head, operands, isPower ? 0n : 1n, pass);
    const multiple = isPower ? 1n << (count < 64n ? count : 64n) : count;
    emitZeros((multiple - (layout.address % multiple)) % multiple, head, pass);
  }
}
