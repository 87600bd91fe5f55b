import { findRegister } from '../../../../reference/description/registers.js';
import type { Isa } from '../../../../reference/model/isa.js';
import {
  hex,
  inRange,
  parseDigits,
  parseInteger,
  patternRange,
  toUnsigned,
} from '../../../../reference/text/numbers.js';
import { quote } from '../../../../reference/text/problems.js';
import { memoryPlace } from '../../../model/compare.js';
import { placeNamed, placesByIndex } from './abilities.js';
import { Unreadable } from './patterns.js';
import type { StateRules } from './settings.js';

/** Digits in the radix, or a number with a prefix. In hex, `0b1` is digits. */
export function readNumber(written: string, radix: number): bigint {
  const text = written.trim();
  const magnitude = parseDigits(text.replace(/^[-+]/, ''), radix);
  const plain = magnitude !== undefined && text.startsWith('-') ? -magnitude : magnitude;
  const value = plain ?? (/^[-+]?0[xbo]/i.test(text) ? parseInteger(text) : undefined);
  if (value === undefined)
    throw new Unreadable(`the target gave ${quote(text)} for a number in base ${radix}`);
  return value;
}

/** A value too wide for its place is kept as it is, and so equals nothing that a test expects. */
export function asPattern(value: bigint, width: number): bigint {
  return inRange(value, patternRange(width)) ? toUnsigned(value, width) : value;
}

/** The registers and cells that have been read so far. */
export class StateRecord {
  readonly registers = new Map<string, bigint>();
  readonly memory = new Map<bigint, bigint>();
  /** Whether there was a listing of memory, be it empty. */
  hasMemoryListing = false;
  #places: string[] | undefined;

  constructor(
    readonly isa: Isa,
    readonly rules: StateRules,
  ) {}

  get isWholeMemory(): boolean {
    return BigInt(this.memory.size) >= this.isa.data.size || (this.rules.isSparse && this.hasMemoryListing);
  }

  /** A name that the ISA does not know is passed over, and then this gives false. */
  setRegister(written: string, value: () => bigint): boolean {
    const name = placeNamed(this.isa, written.trim());
    if (name === undefined) return false;
    const width = findRegister(this.isa, name)?.width ?? this.isa.pc.width;
    this.#set(this.registers, name, name, asPattern(value(), width));
    return true;
  }

  registerAt(index: number): string {
    this.#places ??= placesByIndex(this.isa);
    return this.#places[index] ?? '';
  }

  setCells(first: bigint, values: readonly bigint[]): void {
    const { size, width } = this.isa.data;
    for (const [offset, value] of values.entries()) {
      const address = first + BigInt(offset);
      if (address >= 0n && address < size)
        this.#set(this.memory, address, memoryPlace(address), asPattern(value, width));
    }
  }

  #set<Key>(values: Map<Key, bigint>, key: Key, place: string, value: bigint): void {
    const earlier = values.get(key);
    if (earlier !== undefined && earlier !== value && !this.rules.takesLast) {
      const advice = 'set "state.after" or "state.repeats" to say which is final';
      throw new Unreadable(`the target gave ${place} as both ${hex(earlier)} and ${hex(value)}; ${advice}`);
    }
    values.set(key, value);
  }
}
