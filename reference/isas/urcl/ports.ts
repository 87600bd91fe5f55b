import { Fault } from '../../behaviour/operations.js';
import type { Peripherals } from '../../model/extension.js';
import type { Machine } from '../../model/machine.js';
import { toSigned, toUnsigned } from '../../text/numbers.js';

export const INPUT_EXHAUSTED = 'input-exhausted';
export const PORT_DEVICES = { readPort: ['port'], writePort: ['port', 'value'] };

const PORT = {
  text: 1n,
  numb: 2n,
  supported: 5n,
  ascii8: 16n,
  ascii7: 19n,
  utf8: 20n,
  int: 24n,
  uint: 25n,
  bin: 26n,
  hex: 27n,
  rng: 40n,
};
const SUPPORTED_PORTS = new Set(Object.values(PORT));

/** The bits of a character's code that each text port keeps. */
const TEXT_BITS = new Map([
  [PORT.text, 64],
  [PORT.utf8, 64],
  [PORT.ascii8, 8],
  [PORT.ascii7, 7],
]);
const RADIXES = new Map([
  [PORT.numb, 10],
  [PORT.uint, 10],
  [PORT.int, 10],
  [PORT.hex, 16],
  [PORT.bin, 2],
]);

/** The ports of one run. */
class UrclPorts {
  readonly #width: number;
  /** The port that %SUPPORTED was last asked about. */
  #asked = 0n;
  #seed = 0n;

  constructor(private readonly machine: Machine) {
    this.#width = machine.isa.data.width;
  }

  write(port: bigint, value: bigint): void {
    const { ports } = this.machine;
    const [bits, radix] = [TEXT_BITS.get(port), RADIXES.get(port)];
    if (bits) ports.write(toUnsigned(value, bits));
    else if (port === PORT.int) ports.print(String(toSigned(value, this.#width)));
    else if (radix) ports.print(this.#digits(value, radix));
    else if (port === PORT.supported) this.#asked = value;
    else if (port === PORT.rng) this.#seed = value;
  }

  read(port: bigint): bigint {
    if (port === PORT.supported) return SUPPORTED_PORTS.has(this.#asked) ? 1n : 0n;
    if (port === PORT.rng) return this.#random();
    const { ports } = this.machine;
    // A run that is given no input has an empty list.
    const isList = typeof ports.input !== 'string' && ports.input.length > 0;
    if (isList || TEXT_BITS.has(port)) {
      if (!ports.hasInput) throw new Fault(INPUT_EXHAUSTED);
      return ports.read();
    }
    const radix = RADIXES.get(port);
    return radix ? this.#readNumber(radix) : 0n;
  }

  #digits(value: bigint, radix: number): string {
    const length = radix === 10 ? 0 : Math.ceil(this.#width / Math.log2(radix));
    return value.toString(radix).padStart(length, '0');
  }

  #readNumber(radix: number): bigint {
    const { ports } = this.machine;
    const characterAt = (index: number): string => String.fromCodePoint(Number(ports.values[index] ?? 0n));
    const digitAt = (index: number): number => Number.parseInt(characterAt(index), radix);
    let position = ports.position;
    while (/\s/.test(characterAt(position))) position++;
    const isNegative = characterAt(position) === '-';
    if (isNegative) position++;
    if (Number.isNaN(digitAt(position))) throw new Fault(INPUT_EXHAUSTED);
    let value = 0n;
    for (; !Number.isNaN(digitAt(position)); position++) {
      value = toUnsigned(value * BigInt(radix) + BigInt(digitAt(position)), this.#width);
    }
    ports.position = position;
    return isNegative ? -value : value;
  }

  /** SplitMix64, whose low bits are as good as its high ones. */
  #random(): bigint {
    this.machine.noteUnportable('the values of %RNG');
    this.#seed = toUnsigned(this.#seed + 0x9e3779b97f4a7c15n, 64);
    const first = toUnsigned((this.#seed ^ (this.#seed >> 30n)) * 0xbf58476d1ce4e5b9n, 64);
    const second = toUnsigned((first ^ (first >> 27n)) * 0x94d049bb133111ebn, 64);
    return second ^ (second >> 31n);
  }
}

export function attachPorts(machine: Machine): Peripherals {
  const ports = new UrclPorts(machine);
  return {
    devices: {
      readPort: (port) => toUnsigned(ports.read(port), machine.isa.data.width),
      writePort: (port, value) => ports.write(port, value),
    },
  };
}
