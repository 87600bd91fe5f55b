import { basename } from 'node:path';
import { printInstruction } from '../../disassembler/disassemble.js';
import type { Decoded, Memory, Register } from '../../model/isa.js';
import type { Observer } from '../../model/machine.js';
import type { Program } from '../../model/program.js';
import { hex } from '../../text/numbers.js';
import { addressDigits } from '../text/cells.js';

const STEP_WIDTH = 6;
const TEXT_WIDTH = 26;
const WRITES_WIDTH = 26;

/** Gives a line for each instruction: its number, address and text, what it wrote, and its source. */
export class Tracer implements Observer {
  readonly #sources = new Map<bigint, string>();
  readonly #shown: ReadonlySet<Register>;
  #steps = 0;
  #start = 'start'.padStart(STEP_WIDTH);
  #source = '';
  #writes: string[] = [];

  constructor(
    private readonly program: Program,
    private readonly print: (line: string) => void,
  ) {
    this.#shown = new Set(program.isa.registers);
    for (const { memory, address, location } of program.lines) {
      const text = `${basename(location.file)}:${location.line}: ${location.excerpt.trim()}`;
      if (memory === program.isa.code) this.#sources.set(address, text);
    }
  }

  instruction(address: bigint, decoded: Decoded | undefined): void {
    this.finish();
    const { isa } = this.program;
    const text = decoded ? printInstruction(isa, decoded, address) : '(no instruction)';
    const step = String(++this.#steps).padStart(STEP_WIDTH);
    this.#start = `${step}  ${addressDigits(isa.code, address)}  ${text.padEnd(TEXT_WIDTH)}`;
    this.#source = this.#sources.get(address) ?? '';
  }

  register(register: Register, value: bigint): void {
    if (!this.#shown.has(register)) return;
    this.#writes.push(`${register.name}=${register.width === 1 ? value : hex(value, register.width)}`);
  }

  store(memory: Memory, address: bigint, value: bigint): void {
    this.#writes.push(`${memory.name}[${hex(address)}]=${hex(value, memory.width)}`);
  }

  /** Prints the instruction under way, whose writes are only known once it is over. */
  finish(): void {
    if (this.#steps === 0 && this.#writes.length === 0) return;
    this.print(`${this.#start}  ${this.#writes.join(' ').padEnd(WRITES_WIDTH)}  ${this.#source}`.trimEnd());
    this.#writes = [];
  }
}
