import { chunks } from '../../text/group-by.js';
import { refuse } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { suggest } from '../../text/suggest.js';
import { ByteStore } from '../bytes.js';
import { type Image, type ImageShape, type LazyPlace, WordStore } from '../image.js';
import { denseWords, textFile, wordDigits } from '../layout.js';
import {
  endPlace,
  type ImageToken,
  lines,
  numberIn,
  refuseToken,
  tokens,
  withoutComments,
  wordIn,
} from '../text.js';

export const LOGISIM_COMMENT = /#[^\n]*/g;
const HEADER = '"v2.0 raw", "v3.0 hex words" or "v3.0 hex bytes"';
const TAG_CHOICES = [
  ['v2.0', 'v3.0'],
  ['raw', 'hex'],
  ['words', 'bytes'],
  ['plain', 'addressed'],
  ['big-endian', 'little-endian'],
];
const WORDS_A_LINE = 8;
const SHORTEST_REPEAT = 4;

function readTags(code: Source, header: ImageToken): Set<string> {
  const tags = new Set<string>();
  for (const token of tokens(code, /\S+/g, header)) {
    const tag = token.text.toLowerCase();
    const choices = TAG_CHOICES.find((pair) => pair.includes(tag));
    if (!choices) refuseToken(token, 'a word of a Logisim header', suggest(tag, TAG_CHOICES.flat()));
    const rival = choices.find((choice) => choice !== tag && tags.has(choice));
    if (rival) refuse(token.place(), `the header cannot say both "${rival}" and "${tag}"`);
    tags.add(tag);
  }
  const complete = tags.has('raw') || (tags.has('hex') && (tags.has('words') || tags.has('bytes')));
  if (!complete) refuseToken({ ...header, text: header.text.trim() }, HEADER);
  return tags;
}

function withoutPrefix(digits: string): string {
  return digits.replace(/^0x/i, '');
}

/**
 * Some assemblers head a list of bytes, one a line, with `v2.0 raw` whatever the word width.
 * No program consists only of words that small, so the list is taken for what it is.
 */
function isListOfBytes(rows: Iterable<ImageToken>, width: number): boolean {
  if (width <= 8 || width % 8 !== 0) return false;
  let count = 0;
  let longest = 0;
  for (const { text } of rows) {
    if (!/^[0-9a-f]{1,2}\s*$/i.test(text)) return false;
    count += 1;
    longest = Math.max(longest, text.trim().length);
  }
  return longest === 2 && count % (width / 8) === 0;
}

function readRaw(code: Source, store: WordStore): Image {
  const { width, byteOrder } = store.shape;
  if (isListOfBytes(bodyLines(code), width)) {
    const stream = new ByteStore(store, byteOrder, width);
    for (const row of bodyLines(code)) stream.put(numberIn(row, 16, row.text.trim()), row.place);
    return stream.image();
  }
  for (const token of bodyItems(code, false)) {
    const star = token.text.indexOf('*');
    const count = star < 0 ? 1n : numberIn(token, 10, token.text.slice(0, star));
    const value = wordIn(token, 16, width, withoutPrefix(token.text.slice(star + 1)));
    store.fill(BigInt(store.words.size), count, [value], token.place);
  }
  return { words: store.words };
}

function bodyLines(code: Source): Generator<ImageToken, undefined> {
  const all = lines(code);
  all.next();
  return all;
}

/** The data, and before each addressed line's data its address. */
function* bodyItems(code: Source, addressed: boolean): Generator<ImageToken & { address?: bigint }> {
  for (const line of bodyLines(code)) {
    if (!addressed) {
      yield* tokens(code, /\S+/g, line);
      continue;
    }
    const [label = '', digits = ''] = /^([^\s:]*)\s*:?\s*/.exec(line.text) ?? [];
    yield { ...line, address: numberIn({ ...line, text: label.trim() }, 16, withoutPrefix(digits)) };
    // Two spaces end the data, which leaves room for the text column of a hex dump.
    const [text = ''] = line.text.slice(label.length).split('  ', 1);
    yield* tokens(code, /\S+/g, { ...line, text, offset: line.offset + label.length });
  }
}

function readWords(code: Source, addressed: boolean, store: WordStore): Image {
  let address = 0n;
  for (const item of bodyItems(code, addressed)) {
    if (item.address !== undefined) address = item.address;
    else store.put(address++, wordIn(item, 16, store.shape.width, withoutPrefix(item.text)), item.place);
  }
  return { words: store.words };
}

function readBytes(code: Source, addressed: boolean, stream: ByteStore): Image {
  let half: { value: bigint; place: LazyPlace } | undefined;
  function checkWholeBytes(): void {
    if (half) refuse(half.place(), 'the hex digits end in the middle of a byte');
  }
  for (const item of bodyItems(code, addressed)) {
    if (item.address !== undefined) {
      checkWholeBytes();
      stream.position = item.address;
      continue;
    }
    for (const digit of withoutPrefix(item.text)) {
      const value = numberIn(item, 16, digit);
      if (half) stream.put(half.value * 16n + value, item.place);
      half = half ? undefined : { value, place: item.place };
    }
  }
  checkWholeBytes();
  return stream.image();
}

export function readLogisim(source: Source, shape: ImageShape): Image {
  const code = withoutComments(source, LOGISIM_COMMENT);
  const header =
    lines(code).next().value ?? refuse(endPlace(code)(), `expected ${HEADER}, but the file ends`);
  const tags = readTags(code, header);
  const store = new WordStore(shape);
  if (tags.has('raw')) return readRaw(code, store);
  const addressed = tags.has('addressed') || (!tags.has('plain') && code.text.includes(':'));
  if (tags.has('words')) return readWords(code, addressed, store);
  const byteOrder = tags.has('little-endian') ? 'little' : 'big';
  return readBytes(code, addressed, new ByteStore(store, byteOrder, shape.width));
}

/** Writes `v2.0 raw`, the one form that every version of Logisim loads. */
export function writeLogisim(image: Image, shape: ImageShape): Uint8Array {
  const words = denseWords(image, shape);
  const items: string[] = [];
  for (let start = 0; start < words.length; ) {
    let count = 1;
    while (words[start + count] === words[start]) count += 1;
    if (count < SHORTEST_REPEAT) count = 1;
    const digits = wordDigits(words[start] ?? 0n, shape.width, 16).toLowerCase();
    items.push(count === 1 ? digits : `${count}*${digits}`);
    start += count;
  }
  return textFile(['v2.0 raw', ...chunks(items, WORDS_A_LINE).map((row) => row.join(' '))]);
}
