import type { Ports } from '../../model/ports.js';
import { signedRange } from '../../text/numbers.js';

const NEWLINE = 0x0a;
const BLANKS = /[ \t-\r]*/y;
const INTEGER = /[-+]?\d+/y;
const FLOAT = /[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)/iy;

/** A run's input as a stream of bytes, read in the ways of C's `scanf` and `fgets`. */
export class StandardInput {
  /** The line in hand, with a character for each byte. The next is not asked for until this one is used up. */
  #text: string;
  #position = 0;
  readonly #bytes: readonly bigint[];
  #taken = 0;

  constructor({ input, values }: Ports) {
    const isText = typeof input === 'string';
    this.#text = isText ? '' : input.join('\n');
    this.#bytes = isText ? values : [];
  }

  get isAtEnd(): boolean {
    if (this.#position >= this.#text.length) [this.#text, this.#position] = [this.#nextLine(), 0];
    return this.#text === '';
  }

  byte(): number | undefined {
    return this.isAtEnd ? undefined : this.#text.charCodeAt(this.#position++);
  }

  /** A number beyond the signed 64-bit range gives the nearer end of it. */
  integer(): bigint | undefined {
    const text = this.#afterBlanks(INTEGER);
    if (text === undefined) return undefined;
    const [least, greatest] = signedRange(64);
    const value = Number.isFinite(Number(text)) ? BigInt(text) : Number(text);
    if (value < least) return least;
    return value > greatest ? greatest : BigInt(value);
  }

  float(): number | undefined {
    const text = this.#afterBlanks(FLOAT);
    return text === undefined ? undefined : Number(text.replace(/inf(inity)?/i, 'Infinity'));
  }

  /** How many bytes are left of this line, its newline included, up to a limit. */
  lineLength(most: number): number {
    if (this.isAtEnd) return 0;
    const ahead = this.#text.slice(this.#position, this.#position + most);
    return ahead.indexOf('\n') + 1 || ahead.length;
  }

  #nextLine(): string {
    const line: number[] = [];
    while (line.at(-1) !== NEWLINE) {
      const byte = this.#bytes[this.#taken];
      if (byte === undefined) break;
      line.push(Number(byte));
      this.#taken++;
    }
    return Buffer.from(line).toString('latin1');
  }

  #afterBlanks(pattern: RegExp): string | undefined {
    while (!this.isAtEnd) {
      if (!this.#take(BLANKS)) break;
    }
    return this.#take(pattern);
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    const text = pattern.exec(this.#text)?.[0];
    this.#position += text?.length ?? 0;
    return text;
  }
}
