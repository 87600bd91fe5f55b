import { hex } from '../../text/numbers.js';
import { quote, refuse } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { suggest } from '../../text/suggest.js';
import { type Image, type ImageShape, MOST_WORDS, refuseSize, WordStore } from '../image.js';
import { endOf, paddedDepth, runsOf, textFile, wordDigits } from '../layout.js';
import { type ImageToken, numberIn, refuseToken, TokenReader, withoutComments, wordIn } from '../text.js';

export const MIF_COMMENT = /--[^\n]*|%[^%]*%/g;
const TOKEN = /\.\.|[^\s=;:[\].%]+|\S/g;
const SETTINGS = ['DEPTH', 'WIDTH', 'ADDRESS_RADIX', 'DATA_RADIX'];
const RADIXES: ReadonlyMap<string, number> = new Map([
  ['BIN', 2],
  ['OCT', 8],
  ['DEC', 10],
  ['UNS', 10],
  ['HEX', 16],
]);

interface Header {
  depth: bigint;
  addressRadix: number;
  dataRadix: number;
}

function radixOf(token: ImageToken | undefined): number {
  if (!token) return 16;
  const radix = RADIXES.get(token.text.toUpperCase());
  return radix ?? refuseToken(token, 'a radix', suggest(token.text, RADIXES.keys()));
}

function readHeader(reader: TokenReader, shape: ImageShape): Header {
  const settings = new Map<string, ImageToken>();
  let key = reader.next('"CONTENT"');
  for (; key.text.toUpperCase() !== 'CONTENT'; key = reader.next('"CONTENT"')) {
    if (!SETTINGS.includes(key.text.toUpperCase())) {
      refuseToken(key, 'a setting or "CONTENT"', suggest(key.text, [...SETTINGS, 'CONTENT']));
    }
    reader.expect('=');
    settings.set(key.text.toUpperCase(), reader.next('a value'));
    reader.expect(';');
  }
  reader.expect('BEGIN');

  const required = (name: string): ImageToken =>
    settings.get(name) ?? refuse(key.place(), `${name} must be set before ${quote(key.text)}`);
  const width = required('WIDTH');
  if (numberIn(width, 10) !== BigInt(shape.width)) {
    refuse(width.place(), `the file has words of ${width.text} bits, but the memory's have ${shape.width}`);
  }
  return {
    depth: numberIn(required('DEPTH'), 10),
    addressRadix: radixOf(settings.get('ADDRESS_RADIX')),
    dataRadix: radixOf(settings.get('DATA_RADIX')),
  };
}

function readRange(reader: TokenReader, radix: number): [first: bigint, last: bigint] {
  const first = numberIn(reader.next('an address'), radix);
  reader.expect('..');
  const lastToken = reader.next('an address');
  const last = numberIn(lastToken, radix);
  if (last < first) refuse(lastToken.place(), 'this range ends before it starts');
  reader.expect(']');
  return [first, last];
}

function readValues(reader: TokenReader, radix: number, width: number): bigint[] {
  reader.expect(':');
  const values = [wordIn(reader.next('a word'), radix, width)];
  for (let token = reader.next('";"'); token.text !== ';'; token = reader.next('";"')) {
    if (/^(:|\[|end)$/i.test(token.text)) refuseToken(token, '";"', 'The entry before this one lacks it.');
    if (values.push(wordIn(token, radix, width)) > MOST_WORDS) refuseSize(token.place);
  }
  return values;
}

function readEntry(start: ImageToken, reader: TokenReader, header: Header, store: WordStore): void {
  const { addressRadix, dataRadix, depth } = header;
  const [first, last] =
    start.text === '[' ? readRange(reader, addressRadix) : [numberIn(start, addressRadix)];
  const values = readValues(reader, dataRadix, store.shape.width);
  const count = last === undefined ? BigInt(values.length) : last - first + 1n;
  if (values.length > count)
    refuse(start.place(), `${values.length} words do not fit in a range of ${count}`);
  if (first + count > depth) {
    refuse(start.place(), `word address ${hex(first + count - 1n)} is past the file's DEPTH of ${depth}`);
  }
  store.fill(first, count, values, start.place);
}

export function readMif(source: Source, shape: ImageShape): Image {
  const reader = new TokenReader(withoutComments(source, MIF_COMMENT), TOKEN);
  const header = readHeader(reader, shape);
  const store = new WordStore(shape);
  for (let start = reader.next('"END"'); start.text.toUpperCase() !== 'END'; start = reader.next('"END"')) {
    readEntry(start, reader, header, store);
  }
  for (const extra of reader.rest) {
    if (extra.text !== ';') refuseToken(extra, 'nothing after "END"');
  }
  return { words: store.words };
}

function declaredDepth(image: Image, { depth }: ImageShape): bigint {
  // A whole address space is no memory that Quartus could build.
  if (depth !== undefined && depth <= MOST_WORDS) return depth;
  return endOf(image) || 1n;
}

export function writeMif(image: Image, shape: ImageShape): Uint8Array {
  const padded = paddedDepth(shape);
  const depth = padded ?? declaredDepth(image, shape);
  const written = [
    `DEPTH = ${depth};`,
    `WIDTH = ${shape.width};`,
    'ADDRESS_RADIX = DEC;',
    'DATA_RADIX = BIN;',
  ];
  written.push('CONTENT', 'BEGIN');

  const label = (address: bigint): string => String(address).padStart(String(depth - 1n).length, '0');
  const row = (where: string, value: bigint): string => `${where} : ${wordDigits(value, shape.width, 2)};`;
  let next = 0n;
  function padTo(end: bigint): void {
    if (padded !== undefined && next < end) written.push(row(`[${label(next)} .. ${label(end - 1n)}]`, 0n));
    next = end;
  }
  for (const { first, values } of runsOf(image, { ...shape, pad: false })) {
    padTo(first);
    for (const value of values) written.push(row(label(next++), value));
  }
  padTo(depth);
  return textFile([...written, 'END;']);
}
