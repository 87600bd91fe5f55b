import type { Output } from '../../../../reference/model/ports.js';
import { hex } from '../../../../reference/text/numbers.js';
import { quote } from '../../../../reference/text/problems.js';

export const PROTOCOL = 1;
export const LONGEST_LINE = 64 << 20;

export const FEATURES = [
  'set-registers',
  'set-memory',
  'input',
  'pc',
  'memory',
  'output',
  'faults',
  'assemble',
  'parallel',
] as const;

export type Feature = (typeof FEATURES)[number];

const HEX = /^0x[0-9a-f]{1,32}$/i;

/** The other side broke the protocol. */
export class ProtocolError extends Error {
  override readonly name = 'ProtocolError';
}

/** A value of a message, which knows its path so that a complaint can name it. */
export class MessageValue {
  constructor(
    readonly value: unknown,
    readonly path = '',
  ) {}

  get isPresent(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  refuse(expected: string): never {
    if (!this.isPresent) throw new ProtocolError(`"${this.path}" is missing`);
    const kind = Array.isArray(this.value) ? 'a list' : 'an object';
    const scalar =
      typeof this.value === 'string'
        ? quote(this.value)
        : String(typeof this.value === 'object' ? kind : this.value);
    throw new ProtocolError(`${quote(this.path)} must be ${expected}, but is ${scalar}`);
  }

  get(key: string): MessageValue {
    const object = this.#object();
    return new MessageValue(Object.hasOwn(object, key) ? object[key] : undefined, this.#pathTo(key));
  }

  optional(key: string): MessageValue | undefined {
    const part = this.get(key);
    return part.isPresent ? part : undefined;
  }

  entries(): [string, MessageValue][] {
    return Object.entries(this.#object()).map(([key, value]) => [
      key,
      new MessageValue(value, this.#pathTo(key)),
    ]);
  }

  items(): MessageValue[] {
    if (!Array.isArray(this.value)) return this.refuse('a list');
    return this.value.map((item, index) => new MessageValue(item, this.#pathTo(String(index))));
  }

  text(): string {
    return typeof this.value === 'string' ? this.value : this.refuse('a string');
  }

  choice<T extends string>(choices: readonly T[]): T {
    return choices.find((choice) => choice === this.value) ?? this.refuse(`one of ${choices.join(', ')}`);
  }

  count(): number {
    const { value } = this;
    return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0
      ? value
      : this.refuse('a count');
  }

  hex(): bigint {
    const { value } = this;
    return typeof value === 'string' && HEX.test(value)
      ? BigInt(value)
      : this.refuse('a hex string such as "0x1F"');
  }

  /** An input or a constant, which alone can be negative. */
  signedHex(): bigint {
    const { value, path } = this;
    return typeof value === 'string' && value.startsWith('-')
      ? -new MessageValue(value.slice(1), path).hex()
      : this.hex();
  }

  cells(): Map<bigint, bigint> {
    const cells = new Map<bigint, bigint>();
    for (const [key, value] of this.entries()) {
      const address = new MessageValue(key, `an address in ${this.path}`).hex();
      if (cells.has(address)) throw new ProtocolError(`"${this.path}" gives ${hex(address)} twice`);
      cells.set(address, value.hex());
    }
    return cells;
  }

  textOrNumbers(): Output {
    return typeof this.value === 'string' ? this.value : this.items().map((item) => item.signedHex());
  }

  #object(): Record<string, unknown> {
    return isObject(this.value) ? this.value : this.refuse('an object');
  }

  #pathTo(key: string): string {
    return this.path === '' ? key : `${this.path}.${key}`;
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function parseLine(line: string): MessageValue {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    // Refused below, with the rest of what is no object.
  }
  if (!isObject(value)) throw new ProtocolError(`the line ${quote(line)} is not a JSON object`);
  return new MessageValue(value);
}

export function writeValues(values: Iterable<readonly [string, bigint]>): Record<string, string> {
  return Object.fromEntries([...values].map(([name, value]) => [name, hex(value)]));
}

export function writeCells(cells: Iterable<readonly [bigint, bigint]>): Record<string, string> {
  return writeValues([...cells].map(([address, value]) => [hex(address), value]));
}

export function writeTextOrNumbers(values: Output): string | string[] {
  return typeof values === 'string' ? values : values.map((value) => hex(value));
}
