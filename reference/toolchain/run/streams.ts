import type { Program } from '../../assembler/program.js';
import type { Io } from '../../description/model.js';
import type { Machine } from '../../emulator/machine.js';
import { type Output, Ports } from '../../emulator/ports.js';
import type { Peripherals } from '../../isas/extension.js';
import { parseInteger } from '../../text/numbers.js';
import { quote, refuse } from '../../text/problems.js';

const READING_DEVICE = /^(read|line)/;

/** Where a run's input comes from and its output goes, while it runs. */
export interface Streams {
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

export function writeOut(output: Output, io: Io, streams: Streams): void {
  const text = typeof output === 'string' ? output : output.map((value) => `${value}\n`).join('');
  streams.write(text, io === 'bytes' ? 'latin1' : 'utf8');
}

/** Ports that keep no output, and wait for input only when a program looks past what they hold. */
class StreamPorts extends Ports {
  /** Until the run starts there is no input, so that nothing can wait for it. */
  isRunning = false;
  wasAskedEarly = false;
  readonly #io: Io;
  readonly #streams: Streams;
  readonly #held: bigint[] = [];
  #hasEnded = false;

  constructor(io: Io, streams: Streams) {
    super(io === 'numbers' ? [] : '', io);
    this.#io = io;
    this.#streams = streams;
    const get = (held: bigint[], key: string | symbol): unknown => {
      const index = key === 'length' ? this.position : Number(String(key));
      if (!Number.isNaN(index)) this.fillPast(index);
      return Reflect.get(held, key);
    };
    Object.assign(this, { values: new Proxy(this.#held, { get }) });
  }

  override write(value: bigint): void {
    if (this.#io === 'numbers') writeOut([value], this.#io, this.#streams);
    else super.write(value);
  }

  override print(text: string): void {
    writeOut(text, this.#io, this.#streams);
  }

  fillPast(index: number): void {
    this.wasAskedEarly ||= !this.isRunning;
    while (this.isRunning && !this.#hasEnded && index >= this.#held.length) {
      const bytes = this.#streams.read();
      this.#hasEnded = bytes === undefined;
      for (const value of bytes ? valuesIn(bytes, this.#io) : []) this.#held.push(value);
    }
  }
}

/** An extension that copies all its input at the start is attached again, when the program first reads. */
function withLateInput(early: Peripherals, ports: StreamPorts, attach: () => Peripherals): Peripherals {
  let late: Peripherals | undefined;
  const devices = { ...early.devices };
  for (const name of Object.keys(devices).filter((each) => READING_DEVICE.test(each))) {
    devices[name] = (...values): bigint => {
      ports.fillPast(Number.POSITIVE_INFINITY);
      late ??= attach();
      return late.devices[name]?.(...values) ?? 0n;
    };
  }
  return { ...early, devices };
}

/** The same program, on a machine whose ports are joined to streams. */
export function withStreams(program: Program, streams: Streams): Program {
  const { isa } = program;
  const attach = (machine: Machine): Peripherals => {
    const ports = new StreamPorts(isa.io, streams);
    Object.assign(machine, { ports });
    const attachOwn = (): Peripherals => isa.extension.attach?.(machine) ?? { devices: {} };
    const peripherals = attachOwn();
    ports.isRunning = true;
    return ports.wasAskedEarly ? withLateInput(peripherals, ports, attachOwn) : peripherals;
  };
  return { ...program, isa: { ...isa, extension: { ...isa.extension, attach } } };
}
