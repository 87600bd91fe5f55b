import type { Output } from '../../reference/model/ports.js';
import { lineAt, type Program } from '../../reference/model/program.js';
import { hex } from '../../reference/text/numbers.js';
import type { Difference, SourceReference } from './results.js';
import type { Expected } from './state.js';
import type { FinalState, Found, WritePlace } from './target.js';

/** A program of one line stands after its key. */
const PROGRAM_KEY = /^[ -]*program: /;
const NOTHING = 'none';
const LONGEST_OUTPUT_SHOWN = 2000;

export interface Comparison {
  differences: Difference[];
  /** Wanted places of which the target gave no record. */
  missing: string[];
}

export function memoryPlace(address: bigint): string {
  return `memory[${hex(address)}]`;
}

export function finalValue(state: FinalState | undefined, place: WritePlace): Found | undefined {
  if (typeof place === 'string') return state?.registers.get(place);
  return state?.memory.get(place) ?? (state?.isWholeMemory ? 0n : undefined);
}

/** Leaves out the places whose values are not known. */
export function knownValues<Key extends WritePlace>(
  state: FinalState,
  keys: Iterable<Key>,
): Map<Key, bigint> {
  const values = new Map<Key, bigint>();
  for (const key of keys) {
    const value = finalValue(state, key);
    if (typeof value === 'bigint') values.set(key, value);
  }
  return values;
}

export function sourceAt(program: Program, address: bigint): SourceReference | undefined {
  const location = lineAt(program, address)?.location;
  return (
    location && {
      file: location.file,
      line: location.line,
      text: location.excerpt.replace(PROGRAM_KEY, '').trim(),
    }
  );
}

function show(value: Found | undefined, width: number): string {
  if (value === undefined) return NOTHING;
  return typeof value === 'string' ? `0x${value}` : hex(value, width);
}

export function compareWords(
  expected: readonly bigint[],
  found: readonly bigint[],
  program: Program,
): Difference[] {
  const { wordWidth: width, code } = program.isa;
  const differences: Difference[] = [];
  for (let index = 0; index < Math.max(expected.length, found.length); index++) {
    if (expected[index] === found[index]) continue;
    const address = program.span.start + BigInt((index * width) / code.width);
    differences.push({
      kind: 'word',
      place: `word ${index}`,
      expected: show(expected[index], width),
      found: show(found[index], width),
      width,
      source: differences.length < 20 ? sourceAt(program, address) : undefined,
    });
  }
  return differences;
}

function outputText(output: Output): string {
  return typeof output === 'string' ? output : `[${output.map((value) => hex(value)).join(', ')}]`;
}

/** A long output is cut to the part around the first difference, so that the cut cannot hide it. */
function compareOutput(expectedOutput: Output, foundOutput: Output): Difference[] {
  const [expected, found] = [outputText(expectedOutput), outputText(foundOutput)];
  if (expected === found && typeof expectedOutput === typeof foundOutput) return [];
  let first = 0;
  while (first < expected.length && expected[first] === found[first]) first++;
  const from = Math.max(0, first - LONGEST_OUTPUT_SHOWN / 2);
  const cut = (text: string): string => text.slice(from, from + LONGEST_OUTPUT_SHOWN);
  const place = from === 0 ? 'output' : `output from character ${from + 1}`;
  return [{ kind: 'output', place, expected: cut(expected), found: cut(found) }];
}

export function compareFault(expected: string | undefined, found: string | undefined): Difference[] {
  if (expected === found) return [];
  return [{ kind: 'fault', place: 'fault', expected: expected ?? NOTHING, found: found ?? NOTHING }];
}

/** Compares a final state with a test's expectation. A value that is not known equals nothing. */
export function compareState(expected: Expected, state: FinalState, { isa }: Program): Comparison {
  const differences = compareFault(expected.fault, state.fault);
  const missing: string[] = [];
  const check = (
    kind: Difference['kind'],
    place: string,
    width: number,
    value: bigint,
    found?: Found,
  ): void => {
    if (found === undefined) missing.push(place);
    else if (found !== value)
      differences.push({ kind, place, expected: show(value, width), found: show(found, width), width });
  };

  // Most places are right, and are passed before any work goes into naming them.
  expected.registers.forEach((value, name) => {
    const found = state.registers.get(name);
    if (found === value) return;
    const { width } = isa.registers.find((register) => register.name === name) ?? isa.pc;
    check('register', name, width, value, found);
  });
  const checkCell = (value: bigint, address: bigint): void => {
    const found = state.memory.get(address) ?? (state.isWholeMemory ? 0n : undefined);
    if (found !== value) check('memory', memoryPlace(address), isa.data.width, value, found);
  };
  expected.memory.forEach(checkCell);
  for (const address of expected.isWholeMemory ? state.memory.keys() : []) {
    if (!expected.memory.has(address)) checkCell(0n, address);
  }
  if (expected.isWholeMemory && !state.isWholeMemory) missing.push('the whole memory');
  if (expected.output !== undefined) {
    if (state.output === undefined) missing.push('the output');
    else differences.push(...compareOutput(expected.output, state.output));
  }
  return { differences, missing };
}
