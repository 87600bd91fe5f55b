import { type SignalPath, type Tie, TOP_INSTANCE } from '../rig/model.js';

export function inside({ text }: SignalPath): string {
  return `${TOP_INSTANCE}.${text}`;
}

/** The braces keep a signed signal from being sign-extended. */
export function unsigned(path: SignalPath): string {
  return `{${inside(path)}}`;
}

/** The variable behind an input, or behind some bits of one. */
export function driver({ text }: SignalPath): string {
  return `assay_in_${text}`;
}

export function applyTies(ties: readonly Tie[]): string[] {
  return ties.map(({ pin, value }) => `${driver(pin)} = ${value.toString(2).length}'d${value};`);
}

export function range(width: number): string {
  return `[${width - 1}:0]`;
}

/** The bits that number `count` things. */
export function bitsFor(count: bigint): number {
  return (count - 1n).toString(2).length;
}

export function delay(nanoseconds: number): string {
  return `#${nanoseconds.toFixed(2)};`;
}

export function countTo(limit: string | number | bigint, statement: string): string {
  return `for (assay_index = 0; assay_index < ${limit}; assay_index = assay_index + 1) ${statement}`;
}

/** A list is an array of the bench, which is filled from a file for each test. */
export function declareList(name: string, length: number | bigint, width = 64): string {
  return `reg ${range(width)} assay_${name} [0:${BigInt(length) - 1n}];`;
}

export function clearList(name: string, length: number | bigint): string {
  return countTo(length, `assay_${name}[assay_index] = 0;`);
}

export function readList(name: string): string {
  return `$readmemh("${fileOf(name)}", assay_${name});`;
}

export function fileOf(name: string): string {
  return `assay-${name}.hex`;
}

/** Text for `$readmemh`. With an address on each line, a simulator does not warn that the file is short. */
export function hexFile(values: Iterable<[bigint | number, bigint | number]>): string {
  const lines = Array.from(values, ([index, value]) => `@${index.toString(16)} ${value.toString(16)}\n`);
  return lines.join('') || '@0 0\n';
}
