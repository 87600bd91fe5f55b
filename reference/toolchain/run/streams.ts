import type { Peripherals } from '../../model/extension.js';
import type { Io } from '../../model/isa.js';
import type { Machine } from '../../model/machine.js';
import { type Output, Ports } from '../../model/ports.js';
import type { Program } from '../../model/program.js';
import { parseInteger } from '../../text/numbers.js';
import { quote, refuse } from '../../text/problems.js';

/** Where a run's input comes from and its output goes, while it runs. */
export interface RunStreams {
  /** Waits for one or more whole lines, and gives nothing at the end of the input. */
  read(): Buffer | undefined;
  write(text: string, encoding: 'utf8' | 'latin1'): void;
}

function numbersIn(text: string): bigint[] {
  const advice = 'This ISA reads numbers, with blanks or commas between them.';
  return (text.match(/[^\s,]+/g) ?? []).map(
    (item) => parseInteger(item) ?? refuse(undefined, `the input ${quote(item)} is not a number`, advice),
  );
}

function valuesIn(bytes: Buffer, io: Io): bigint[] {
  if (io === 'bytes') return [...bytes].map(BigInt);
  const text = bytes.toString();
  return io === 'numbers' ? numbersIn(text) : [...text].map((each) => BigInt(each.codePointAt(0) ?? 0));
}

export function writeOut(output: Output, io: Io, streams: RunStreams): void {
  const text = typeof output === 'string' ? output : output.map((value) => `${value}\n`).join('');
  streams.write(text, io === 'bytes' ? 'latin1' : 'utf8');
}

/** Ports that keep no output, and wait for input only when a program looks past what they hold. */
class StreamPorts extends Ports {
  readonly #held: bigint[] = [];
  #hasEnded = false;

  constructor(
    io: Io,
    private readonly streams: RunStreams,
  ) {
    super(io === 'numbers' ? [] : '', io);
    const get = (held: bigint[], key: string | symbol): unknown => {
      const index = key === 'length' ? this.position : Number(String(key));
      if (!Number.isNaN(index)) this.#fillPast(index);
      return Reflect.get(held, key);
    };
    Object.assign(this, { values: new Proxy(this.#held, { get }) });
  }

  override write(value: bigint): void {
    if (this.io === 'numbers') writeOut([value], this.io, this.streams);
    else super.write(value);
  }

  override print(text: string): void {
    writeOut(text, this.io, this.streams);
  }

  #fillPast(index: number): void {
    while (!this.#hasEnded && index >= this.#held.length) {
      const bytes = this.streams.read();
      this.#hasEnded = bytes === undefined;
      for (const value of bytes ? valuesIn(bytes, this.io) : []) this.#held.push(value);
    }
  }
}

/** The same program, on a machine whose ports are joined to streams. */
export function withStreams(program: Program, streams: RunStreams): Program {
  const { isa } = program;
  const attach = (machine: Machine): Peripherals => {
    Object.assign(machine, { ports: new StreamPorts(isa.io, streams) });
    return isa.extension.attach?.(machine) ?? { devices: {} };
  };
  return { ...program, isa: { ...isa, extension: { ...isa.extension, attach } } };
}
