import type { AssemblyRules } from '../model/assembly.js';
import { parseDigits } from '../text/numbers.js';
import { type Location, type Problems, quote } from '../text/problems.js';
import type { Source } from '../text/source.js';
import type { AssemblyValue } from './values.js';

export interface Token {
  /** A `value` comes only from a pseudo-instruction or an extension, and needs no parsing. */
  kind: 'word' | 'mark' | 'string' | 'character' | 'value' | 'end';
  /** For a string or a character, its contents with the escapes resolved. */
  text: string;
  isSpaced: boolean;
  source: Source;
  line: number;
  column: number;
  value?: AssemblyValue;
  /** For a string: its UTF-8, in which a numeric escape is one byte. */
  bytes?: readonly number[];
}

export type TokenPlace = Pick<Token, 'source' | 'line' | 'column'>;

const WORD = /\d+\.\d*[eE][-+]\d+|[\p{L}\p{N}_.]+/uy;
const NUMERIC_ESCAPE_LENGTH = 4;
const MARK = /<<|>>|./suy;
const BLANK = /[^\S\n]|[\u200B\u2060]|\cZ/y;
/** What a word processor makes of a minus sign. */
const DASHES = '\u2010\u2011\u2012\u2013\u2014\u2212';
const QUOTES: ReadonlyMap<string, string> = new Map([
  ['"', '"'],
  ["'", "'"],
  ['\u201C', '\u201D'],
  ['\u2018', '\u2019'],
]);

export function locate({ source, line, column }: TokenPlace): Location {
  return source.locate(line, column);
}

export function isMark(token: Token | undefined, text: string): boolean {
  return token?.kind === 'mark' && token.text === text;
}

export function describeToken(token: Token | undefined): string {
  if (!token) return 'the end of the line';
  return token.kind === 'string' ? 'a string' : quote(token.text);
}

class Scanner {
  readonly tokens: Token[] = [];
  #offset = 0;
  #line = 1;
  #lineStart = 0;
  #isSpaced = true;

  constructor(
    private readonly source: Source,
    private readonly rules: AssemblyRules,
    private readonly problems: Problems,
  ) {
    while (this.#offset < source.text.length) this.#scan();
    this.#add('end', '', 0);
  }

  #sees(text: string | undefined): boolean {
    return text !== undefined && text !== '' && this.source.text.startsWith(text, this.#offset);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    return pattern.exec(this.source.text)?.[0];
  }

  #lineEnd(): number {
    const end = this.source.text.indexOf('\n', this.#offset);
    return end < 0 ? this.source.text.length : end;
  }

  #add(kind: Token['kind'], text: string, length: number): Token {
    const column = this.#offset - this.#lineStart + 1;
    const token = { kind, text, isSpaced: this.#isSpaced, source: this.source, line: this.#line, column };
    this.tokens.push(token);
    this.#offset += length;
    this.#isSpaced = kind === 'end';
    return token;
  }

  #skipTo(end: number): void {
    for (; this.#offset < end; this.#offset++) {
      if (this.source.text[this.#offset] !== '\n') continue;
      this.#add('end', '', 0);
      this.#line++;
      this.#lineStart = this.#offset + 1;
    }
    this.#isSpaced = true;
  }

  #complain(message: string, offset = this.#offset): void {
    this.problems.add(this.source.locate(this.#line, offset - this.#lineStart + 1), message);
  }

  #scan(): void {
    const { blockComment, comments, separator } = this.rules;
    const closer = QUOTES.get(this.source.text[this.#offset] ?? '');
    if (this.#sees('\n') || this.#match(BLANK)) this.#skipTo(this.#offset + 1);
    else if (blockComment && this.#sees(blockComment[0])) this.#skipBlockComment(...blockComment);
    else if (comments.some((opener) => this.#sees(opener))) this.#skipTo(this.#lineEnd());
    else if (separator && this.#sees(separator)) this.#add('end', separator, separator.length);
    else if (closer) this.#scanQuoted(closer);
    else this.#scanPlain();
  }

  #scanPlain(): void {
    const word = this.#match(WORD);
    const text = word ?? this.#match(MARK) ?? '?';
    this.#add(word ? 'word' : 'mark', DASHES.includes(text) ? '-' : text, text.length);
  }

  #skipBlockComment(open: string, close: string): void {
    const end = this.source.text.indexOf(close, this.#offset + open.length);
    if (end < 0) this.#complain(`this comment is never closed with ${close}`);
    this.#skipTo(end < 0 ? this.source.text.length : end + close.length);
  }

  #scanQuoted(closer: string): void {
    const { text } = this.source;
    let contents = '';
    const bytes: number[] = [];
    let at = this.#offset + 1;
    const isInside = (): boolean => at < text.length && text[at] !== '\n';
    while (isInside() && text[at] !== closer) {
      const plain = String.fromCodePoint(text.codePointAt(at) ?? 0);
      const [character, length] = plain === '\\' ? this.#escape(at) : [plain, plain.length];
      bytes.push(...Buffer.from(character, length === NUMERIC_ESCAPE_LENGTH ? 'latin1' : 'utf8'));
      contents += character;
      at += length;
    }
    if (!isInside()) this.#complain('this quotation is never closed');
    const kind = closer === '"' || closer === '\u201D' ? 'string' : 'character';
    this.#add(kind, contents, at - this.#offset + (isInside() ? 1 : 0)).bytes = bytes;
  }

  #escape(at: number): [character: string, length: number] {
    const { text } = this.source;
    const letter = text[at + 1] ?? '\n';
    const radix = this.rules.numericEscapes.get(letter);
    const code = radix === undefined ? undefined : parseDigits(text.slice(at + 2, at + 4), radix);
    if (code !== undefined) return [String.fromCharCode(Number(code)), NUMERIC_ESCAPE_LENGTH];
    const character = this.rules.escapes.get(letter);
    if (character === undefined) this.#complain(`unknown escape \\${letter.trim()}`, at);
    return [character ?? '', letter === '\n' ? 1 : 2];
  }
}

/** The tokens of a source, without comments. An `end` token closes every line and statement. */
export function tokenise(source: Source, rules: AssemblyRules, problems: Problems): Token[] {
  return new Scanner(source, rules, problems).tokens;
}
