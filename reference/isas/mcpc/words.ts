import { isMark, locate, type Token } from '../../assembler/tokens.js';
import { plainValue } from '../../assembler/values.js';
import { quote, refuse } from '../../text/problems.js';

export function isLabel(token: Token | undefined): boolean {
  return token?.kind === 'word' && token.text.startsWith('.');
}

export function isWord(token: Token | undefined, text: string): boolean {
  return token?.kind === 'word' && token.text.toUpperCase() === text;
}

/** One or two characters, the first in the low byte. */
function packCharacters(token: Token): Token {
  const codes = [...token.text].map((character) => character.codePointAt(0) ?? 0);
  const [low, high = 0, extra] = codes;
  if (low === undefined || extra !== undefined) {
    refuse(locate(token), 'a character literal holds one or two characters');
  }
  if (codes.some((code) => code > 0xff)) refuse(locate(token), 'each character must fit in a byte');
  const number = BigInt(low | (high << 8));
  return { ...token, kind: 'value', text: `'${token.text}'`, value: plainValue(number) };
}

function check(token: Token): Token {
  if (token.kind === 'character') return packCharacters(token);
  if (token.kind === 'mark' && !['#', ',', '-'].includes(token.text)) {
    refuse(locate(token), `${quote(token.text)} has no meaning here`, 'A label is written ".name".');
  }
  if (isLabel(token) && token.text.endsWith(':')) {
    refuse(locate(token), 'a label has no colon', 'Write ".name INSTRUCTION" or ".name __LABEL_SET".');
  }
  return token;
}

/** The tokens of a line as MCPC reads them: a label runs to the next blank, and characters are a number. */
export function readWords(line: readonly Token[]): Token[] {
  const words: Token[] = [];
  for (const token of line) {
    const before = words.at(-1);
    const isPlain = token.kind === 'word' || (token.kind === 'mark' && !isMark(token, ','));
    if (before && isLabel(before) && isPlain && !token.isSpaced) before.text += token.text;
    else words.push({ ...token });
  }
  return words.map(check);
}
