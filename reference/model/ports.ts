import { Fault } from '../behaviour/operations.js';
import type { Io } from './isa.js';

export type Input = string | readonly bigint[];
export type Output = string | readonly bigint[];

/** The functions that behaviour may call in one run, by name. One that gives nothing reads as 0. */
// biome-ignore lint/suspicious/noConfusingVoidType: a device may pass on the result of a method that has none
export type Devices = Record<string, (...values: bigint[]) => bigint | void>;

/** The functions that behaviour has when its description states `io`. */
export const STANDARD_DEVICES: Record<string, readonly string[]> = {
  input: [],
  hasInput: [],
  output: ['value'],
  outputDecimal: ['value'],
};

const LONGEST_OUTPUT = 1 << 24;
const LAST_CODE_POINT = 0x10ffffn;
const REPLACEMENT = '\uFFFD';

function inputValues(input: Input, io: Io): readonly bigint[] {
  if (typeof input !== 'string') return input;
  const codes = [...input].map((character) => character.codePointAt(0) ?? 0);
  const needsUtf8 = io === 'bytes' && codes.some((code) => code > 0xff);
  return (needsUtf8 ? [...Buffer.from(input)] : codes).map(BigInt);
}

/** A run's input and output. */
export class Ports {
  /** The input as numbers: a text gives the code of each character. */
  readonly values: readonly bigint[];
  /** How many of `values` have been read. */
  position = 0;
  #text = '';
  readonly #numbers: bigint[] = [];

  constructor(
    readonly input: Input,
    protected readonly io: Io,
  ) {
    this.values = inputValues(input, io);
  }

  get output(): Output {
    return this.io === 'numbers' ? this.#numbers : this.#text;
  }

  get hasInput(): boolean {
    return this.position < this.values.length;
  }

  /** The next value, or 0 once there is none. */
  read(): bigint {
    return this.hasInput ? (this.values[this.position++] ?? 0n) : 0n;
  }

  write(value: bigint): void {
    if (this.io === 'numbers') {
      if (this.#numbers.push(value) > LONGEST_OUTPUT) throw new Fault('output-limit');
    } else if (this.io === 'bytes') {
      this.print(String.fromCharCode(Number(value & 0xffn)));
    } else {
      this.print(value >= 0n && value <= LAST_CODE_POINT ? String.fromCodePoint(Number(value)) : REPLACEMENT);
    }
  }

  print(text: string): void {
    if (this.#text.length + text.length > LONGEST_OUTPUT) throw new Fault('output-limit');
    this.#text += text;
  }

  devices(): Devices {
    return {
      input: () => this.read(),
      hasInput: () => (this.hasInput ? 1n : 0n),
      output: (value) => this.write(value),
      outputDecimal: (value) => (this.io === 'numbers' ? this.write(value) : this.print(String(value))),
    };
  }
}
