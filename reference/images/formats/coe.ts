import { refuse } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { suggest } from '../../text/suggest.js';
import { type Image, type ImageShape, WordStore } from '../image.js';
import { denseWords, textFile, wordDigits } from '../layout.js';
import { type ImageToken, refuseToken, TokenReader, wordIn } from '../text.js';

const RADIX = 'memory_initialization_radix';
const VECTOR = 'memory_initialization_vector';

/** A semicolon takes the rest of its line with it, as a comment. Commas only separate. */
const TOKEN = /;[^\n]*|=|[^\s,;=]+/g;

function isSemicolon(token: ImageToken): boolean {
  return token.text.startsWith(';');
}

function nextKeyword(reader: TokenReader): ImageToken {
  let token = reader.next(`"${VECTOR}"`);
  while (isSemicolon(token)) token = reader.next(`"${VECTOR}"`);
  if (![RADIX, VECTOR].includes(token.text.toLowerCase())) {
    refuseToken(token, 'a keyword', suggest(token.text, [RADIX, VECTOR]));
  }
  reader.expect('=');
  return token;
}

/** Reads up to the first word, and gives the radix. */
function readHeader(reader: TokenReader): number {
  let radix: number | undefined;
  let keyword = nextKeyword(reader);
  for (; keyword.text.toLowerCase() === RADIX; keyword = nextKeyword(reader)) {
    const value = reader.next('a radix');
    if (!['2', '10', '16'].includes(value.text)) refuseToken(value, 'a radix of 2, 10 or 16');
    radix = Number(value.text);
  }
  return radix ?? refuse(keyword.place(), `"${RADIX}" must come before the vector`);
}

export function readCoe(source: Source, shape: ImageShape): Image {
  const reader = new TokenReader(source, TOKEN);
  const radix = readHeader(reader);
  const store = new WordStore(shape);
  for (let word = reader.next('";"'); !isSemicolon(word); word = reader.next('";"')) {
    store.put(BigInt(store.words.size), wordIn(word, radix, shape.width), word.place);
  }
  const advice = 'Separate words with commas: the first ";" ends the vector.';
  for (const extra of reader.rest) {
    if (!isSemicolon(extra)) refuseToken(extra, 'nothing after the vector', advice);
  }
  return { words: store.words };
}

export function writeCoe(image: Image, shape: ImageShape): Uint8Array {
  const words = denseWords(image, shape).map((value) => wordDigits(value, shape.width, 16));
  return textFile([`${RADIX}=16;`, `${VECTOR}=`, `${words.join(',\n')};`]);
}
