import { describe, expect, it } from 'vitest';
import { loadIsa, parseIsa } from '../loading/load.js';
import { packagePath } from '../text/paths.js';
import { sourceFromText } from '../text/source.js';
import { traitsOf } from './traits.js';

const DESCRIPTION = `io: numbers
registers:
  A: { width: 8 }
  B: { width: 8 }
memories:
  M: { size: 256, width: 8 }
functions:
  key(): input()
  nextKey(): key()
  stop(): halt()
  stopWith(code): stop()
  asphalt(): A = 1
  push(value): M[B] = value
formats:
  I: { opcode: 7:0 }
instructions:
  - syntax: it
    encoding: { format: I, opcode: 1 }
    behaviour: `;

/** The names of the traits that hold. */
function held(instruction) {
  const traits = traitsOf(instruction);
  return Object.keys(traits).filter((name) => traits[name]);
}

describe('the traits of a behaviour', () => {
  it.each([
    ['A = A + B', []],
    ['A = M[B]', ['loads']],
    ['M[A] = B', ['stores']],
    ['M[A] += 1', ['loads', 'stores']],
    ['M[M[A]] = 0', ['loads', 'stores']],
    ['A = pc', []],
    ['if (A == 0) pc = B', ['jumps']],
    ['push(next); pc = A', ['stores', 'jumps']],
    ['A = A % B', ['isSlow']],
    ['A = 4 * B', []],
    ['A = hasInput()', ['readsInput']],
    ['A = input ()', ['readsInput']],
    ['A = nextKey()', ['readsInput']],
    ['output(A) // and no input()', []],
    ['halt()', ['mayHalt', 'onlyHalts']],
    ['{ halt() } // the end', ['mayHalt', 'onlyHalts']],
    ['stopWith(3)', ['mayHalt', 'onlyHalts']],
    ['stopWith(key())', ['readsInput', 'mayHalt']],
    ['if (A == 0) halt()', ['mayHalt']],
    ['A = 0; halt()', ['mayHalt']],
    ['for (const i of range(2)) if (bit(A, i)) stop()', ['mayHalt']],
    ['asphalt()', []],
    ["fault('halt()')", []],
    [';', []],
  ])('%s', (behaviour, expected) => {
    const isa = parseIsa(sourceFromText(DESCRIPTION + JSON.stringify(behaviour), 'cpu.yaml'));
    expect(held(isa.instructions[0])).toEqual(expected);
  });
});

describe('the traits of an instruction', () => {
  const named = (isa, name) => loadIsa(isa).instructions.find((each) => each.name === name);

  it.each([
    ['ece350', 'add', []],
    ['ece350', 'lw', ['loads']],
    ['ece350', 'sw', ['stores']],
    ['ece350', 'jal', ['jumps']],
    ['ece350', 'mul', ['isSlow']],
    ['minisrc', 'in', ['readsInput']],
    ['minisrc', 'out', []],
    ['minisrc', 'nop', []],
    ['minisrc', 'halt', ['mayHalt', 'onlyHalts']],
  ])('%s %s', (isa, name, expected) => {
    expect(held(named(isa, name))).toEqual(expected);
  });

  it('include the devices that the LC-3 maps into its memory', () => {
    const lc3 = packagePath('examples', 'isas', 'lc3.yaml');
    expect(held(named(lc3, 'ld'))).toEqual(['loads', 'readsInput']);
    expect(held(named(lc3, 'st'))).toEqual(['stores', 'mayHalt']);
  });
});
