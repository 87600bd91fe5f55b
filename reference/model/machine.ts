import { compileRoutine, type State } from '../behaviour/compile.js';
import { Fault } from '../behaviour/operations.js';
import { toUnsigned } from '../text/numbers.js';
import { Cells, joinCells, splitValue } from './cells.js';
import type { Peripherals } from './extension.js';
import type { Decoded, Isa, Memory, Register } from './isa.js';
import { type Devices, type Input, type Output, Ports } from './ports.js';
import type { Program } from './program.js';

export interface InitialState {
  registers?: ReadonlyMap<Register, bigint> | undefined;
  /** Cells of the data memory. */
  memory?: ReadonlyMap<bigint, bigint> | undefined;
  input?: Input | undefined;
}

/** Hears of what a run does. Addresses are given after wrapping. */
export interface Observer {
  /** Before each instruction. A word that is no instruction comes with nothing. */
  instruction?(address: bigint, decoded: Decoded | undefined): void;
  register?(register: Register, value: bigint): void;
  load?(memory: Memory, address: bigint): void;
  store?(memory: Memory, address: bigint, value: bigint): void;
}

export interface RunOptions extends InitialState {
  /** The most instructions to execute. */
  steps?: number | undefined;
  /** A run with an observer is never compiled. */
  observer?: Observer | undefined;
}

const NO_SUCH_REGISTER = 'illegal-instruction';

/** The state of one run, as behaviour sees and changes it. */
export class Machine implements State {
  readonly isa: Isa;
  pc: bigint;
  next: bigint;
  readonly programEnd: bigint;
  /** Where the instruction under way has jumped, if it has. */
  target: bigint | undefined;
  isHalted = false;
  /** Why this run cannot be asked of other implementations. */
  readonly unportable = new Set<string>();
  readonly ports: Ports;
  /** What each register holds, before any hook. */
  readonly stored: bigint[][];
  readonly cells: Cells[];
  observer: Observer | undefined;
  /** Hears of each store into the code memory. */
  onCodeChange: ((address: bigint) => void) | undefined;
  readonly #peripherals: Peripherals | undefined;
  readonly #devices: Devices;

  constructor(
    readonly program: Program,
    initial: InitialState = {},
  ) {
    const { isa } = program;
    this.isa = isa;
    this.pc = program.entry;
    this.next = program.entry;
    this.programEnd = program.end;
    this.stored = isa.registerFiles.map(({ registers }) => registers.map(({ reset }) => reset));
    this.cells = isa.memories.map((memory) => new Cells(memory));
    for (const { memory, address, cells } of program.segments) {
      const contents = this.cellsOf(memory);
      let at = address;
      for (const cell of cells) contents.set(at++, cell);
    }
    for (const [address, value] of initial.memory ?? []) this.cellsOf(isa.data).set(address, value);
    for (const [{ file, index }, value] of initial.registers ?? []) this.writeRegister(file, index, value);
    // Presetting a register that is the program counter moves the start.
    this.pc = this.target ?? this.pc;
    this.next = this.pc;
    this.ports = new Ports(initial.input ?? [], isa.io);
    this.#peripherals = isa.extension.attach?.(this);
    this.#devices = { ...this.ports.devices(), ...this.#peripherals?.devices };
  }

  get output(): Output {
    return this.#peripherals?.output?.() ?? this.ports.output;
  }

  cellsOf(memory: Memory): Cells {
    return this.#cells(memory.id);
  }

  read(register: Register): bigint {
    return this.readRegister(register.file, register.index);
  }

  jump(address: bigint): void {
    this.target = toUnsigned(address, this.isa.pc.width);
  }

  halt(): void {
    this.isHalted = true;
  }

  noteUnportable(reason: string): void {
    this.unportable.add(reason);
  }

  readRegister(file: number, index: number): bigint {
    const register = this.isa.registerFiles[file]?.registers[index];
    const stored = this.stored[file]?.[index];
    if (!register || stored === undefined) throw new Fault(NO_SUCH_REGISTER);
    return register.read ? toUnsigned(compileRoutine(register.read)(this, [stored]), register.width) : stored;
  }

  writeRegister(file: number, index: number, value: bigint): void {
    const register = this.isa.registerFiles[file]?.registers[index];
    const values = this.stored[file];
    if (!register || !values) throw new Fault(NO_SUCH_REGISTER);
    if (register.isFixed) return;
    let written = toUnsigned(value, register.width);
    if (register.write) {
      const given = compileRoutine(register.write)(this, [written, values[index] ?? 0n]);
      if (!register.write.givesValue) return;
      written = toUnsigned(given, register.width);
    }
    values[index] = written;
    this.observer?.register?.(register, written);
  }

  load(memory: number, address: bigint, count: number): bigint {
    const cells = this.#cells(memory);
    if (count === 1) return this.#loadCell(cells, cells.resolve(address));
    const values = this.#addresses(cells, address, count).map((each) => this.#loadCell(cells, each));
    return joinCells(values, cells.memory.width, cells.memory.byteOrder);
  }

  store(memory: number, address: bigint, count: number, value: bigint): void {
    const cells = this.#cells(memory);
    const { width, byteOrder } = cells.memory;
    if (count === 1) {
      this.#storeCell(cells, cells.resolve(address), toUnsigned(value, width));
      return;
    }
    const values = splitValue(value, count, width, byteOrder);
    // Every address is resolved first, so that a store which faults writes nothing.
    for (const [offset, each] of this.#addresses(cells, address, count).entries()) {
      this.#storeCell(cells, each, values[offset] ?? 0n);
    }
  }

  /** Reads code without telling the observer. */
  fetch(address: bigint, count: number): bigint {
    const { code } = this.isa;
    const cells = this.cellsOf(code);
    if (count === 1) return cells.get(cells.resolve(address));
    const values: bigint[] = [];
    for (let at = address; values.length < count; at++) values.push(cells.get(cells.resolve(at)));
    return joinCells(values, code.width, code.byteOrder);
  }

  isFilled(memory: number, address: bigint): boolean {
    const cells = this.#cells(memory);
    return cells.find(cells.resolve(address)) !== undefined;
  }

  callDevice(name: string, values: bigint[]): bigint {
    const device = this.#devices[name];
    if (!device) throw new Error(`The extension of ${this.isa.id} lacks its device ${name}.`);
    return device(...values) ?? 0n;
  }

  #cells(memory: number): Cells {
    const cells = this.cells[memory];
    if (!cells) throw new Error(`${this.isa.id} has no memory ${memory}.`);
    return cells;
  }

  #addresses(cells: Cells, first: bigint, count: number): bigint[] {
    const addresses: bigint[] = [];
    for (let at = first; addresses.length < count; at++) addresses.push(cells.resolve(at));
    return addresses;
  }

  #loadCell(cells: Cells, address: bigint): bigint {
    this.observer?.load?.(cells.memory, address);
    return cells.get(address);
  }

  #storeCell(cells: Cells, address: bigint, value: bigint): void {
    cells.set(address, value);
    if (cells.memory === this.isa.code) this.onCodeChange?.(address);
    this.observer?.store?.(cells.memory, address, value);
  }
}
