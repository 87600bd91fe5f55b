import type { Ports } from '../../emulator/ports.js';
import { signedRange } from '../../text/numbers.js';

const BLANKS = /[ \t-\r]*/y;
const INTEGER = /[-+]?\d+/y;
const FLOAT = /[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)/iy;

/** A run's input as a stream of bytes, read in the ways of C's `scanf` and `fgets`. */
export class StandardInput {
  /** A character for each byte. */
  readonly #text: string;
  #position = 0;

  constructor({ input, values }: Ports) {
    this.#text =
      typeof input === 'string' ? Buffer.from(values.map(Number)).toString('latin1') : input.join('\n');
  }

  get isAtEnd(): boolean {
    return this.#position >= this.#text.length;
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
    const ahead = this.#text.slice(this.#position, this.#position + most);
    return ahead.indexOf('\n') + 1 || ahead.length;
  }

  #afterBlanks(pattern: RegExp): string | undefined {
    this.#take(BLANKS);
    return this.#take(pattern);
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    const text = pattern.exec(this.#text)?.[0];
    this.#position += text?.length ?? 0;
    return text;
  }
}
