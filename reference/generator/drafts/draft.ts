import { workOut } from '../../description/constants.js';
import type { Register } from '../../model/isa.js';
import type { Input } from '../../model/ports.js';
import { toBigInt, toNumber } from '../../text/narrow.js';
import { inRange } from '../../text/numbers.js';
import type { InstructionVariant, Slot } from './variants.js';

/** The address of the line that is so many lines on. It stays right as lines come and go. */
export interface DraftLabel {
  ahead: number;
}

export type Argument = bigint | DraftLabel;

export interface DraftLine {
  variant: InstructionVariant;
  /** One for each slot. */
  values: readonly Argument[];
}

/** A program whose lines have no addresses yet. */
export interface Draft {
  lines: readonly DraftLine[];
  input: Input | undefined;
}

export function isLabel(argument: Argument | undefined): argument is DraftLabel {
  return typeof argument === 'object';
}

export function isSameLine(line: DraftLine, other: DraftLine | undefined): boolean {
  return line.variant === other?.variant && hasSameValues(line, other);
}

function hasSameValues(line: DraftLine, other: DraftLine): boolean {
  return line.values.every((value, slot) => value === other.values[slot]);
}

export function withValue(line: DraftLine, slot: number, value: Argument): DraftLine {
  return { variant: line.variant, values: line.values.with(slot, value) };
}

export function registerAt({ variant, values }: DraftLine, slot: number): Register | undefined {
  const type = variant.slots[slot]?.type;
  const value = values[slot];
  return type?.kind === 'register' && typeof value === 'bigint'
    ? type.file.registers[toNumber(value)]
    : undefined;
}

export function takesRegister({ type, range }: Slot, { file, index }: Register): boolean {
  return (
    type.kind === 'register' &&
    type.file.id === file &&
    !type.except.has(index) &&
    toBigInt(index) <= range[1]
  );
}

export function fits({ type, range }: Slot, value: bigint): boolean {
  if (type.kind === 'register' && type.except.has(toNumber(value))) return false;
  return inRange(value, range) && (type.kind !== 'number' || type.scale === 1n || value % type.scale === 0n);
}

/** Labels are not checked, since they have no address yet. */
export function fitsSlots({ variant, values }: DraftLine): boolean {
  return variant.slots.every((slot, index) => isLabel(values[index]) || fits(slot, values[index] ?? 0n));
}

/** Replaces each line with any number of lines. A label of a line that goes moves to the next one. */
export function rewrite(
  lines: readonly DraftLine[],
  change: (line: DraftLine, index: number) => readonly DraftLine[],
): DraftLine[] {
  const rewritten: DraftLine[] = [];
  const starts = [0];
  lines.forEach((line, index) => {
    starts.push(rewritten.push(...change(line, index)));
  });
  let index = 0;
  return rewritten.map((line, position) => {
    while ((starts[index + 1] ?? Infinity) <= position) index++;
    if (!line.values.some(isLabel)) return line;
    const moved = (label: DraftLabel): DraftLabel => {
      const target = Math.min(index + label.ahead, lines.length);
      return { ahead: (starts[target] ?? target) - position };
    };
    return { variant: line.variant, values: line.values.map((each) => (isLabel(each) ? moved(each) : each)) };
  });
}

/** The address of each line, and then of the end. */
export function addressesOf(lines: readonly DraftLine[], start: bigint): bigint[] {
  const addresses = [start];
  let address = start;
  for (const { variant } of lines) {
    address += toBigInt(variant.instruction.size);
    addresses.push(address);
  }
  return addresses;
}

/** What a number operand at `pc` must hold to stand for an address. */
export function valueForAddress({ type }: Slot, address: bigint, pc: bigint, next: bigint): bigint {
  return type.kind === 'number' && type.relativeTo ? address - workOut(type.relativeTo, [pc, next]) : address;
}

/** The values of a line's slots, or nothing if a label is out of reach. */
export function resolveLine(
  line: DraftLine,
  index: number,
  addresses: readonly bigint[],
): readonly bigint[] | undefined {
  return line.values.some(isLabel)
    ? resolveLabels(line, index, addresses)
    : (line.values as readonly bigint[]);
}

function resolveLabels(line: DraftLine, index: number, addresses: readonly bigint[]): bigint[] | undefined {
  const pc = addresses[index] ?? 0n;
  const next = addresses[index + 1] ?? 0n;
  const values = line.variant.slots.map((slot, position) => {
    const argument = line.values[position] ?? 0n;
    const given = isLabel(argument) ? addresses[index + argument.ahead] : argument;
    if (given === undefined) return undefined;
    const value = isLabel(argument) ? valueForAddress(slot, given, pc, next) : given;
    return fits(slot, value) ? value : undefined;
  });
  return values.includes(undefined) ? undefined : (values as bigint[]);
}
