import { describe, expect, it } from 'vitest';
import { runText } from '../testing/suites.js';
import { functionTarget } from './function.js';

const SUITE = `isa: ece350
tests:
  - name: a
    program: addi $2, $1, -3
    init: { registers: { r1: 1 }, memory: { 4: 9 } }
    expect: { registers: { r2: -2, r3: 0 }, memory: { 4: 9, 5: 0 } }
`;

/** Runs addi alone, as an author would write it in JavaScript. */
function addiOnly({ words, registers, memory }) {
  const file = Int32Array.from({ length: 32 }, (_, index) => Number(registers[`r${index}`] ?? 0));
  for (const word of words.map(Number))
    file[(word >> 22) & 31] = file[(word >> 17) & 31] + ((word << 15) >> 15);
  return { registers: file, memory };
}

const outcome = async (emulator) => (await runText(SUITE, { target: functionTarget(emulator) })).tests[0];

describe('a function as a target', () => {
  it('passes with signed numbers in a typed array, and with names', async () => {
    expect((await outcome(addiOnly)).status).toBe('passed');
    const named = async () => ({ registers: { v0: 0xfffffffen, $3: 0 }, memory: [0, 0, 0, 0, 9] });
    expect((await outcome(named)).status).toBe('passed');
  });

  it.each([
    ['NaN', (request) => ({ ...addiOnly(request), registers: { r2: -2, r3: Number.NaN } }), 'failed'],
    [
      'a value too wide',
      (request) => ({ ...addiOnly(request), registers: { r2: -2, r3: 2 ** 32 } }),
      'failed',
    ],
    ['a run that did not end', (request) => ({ ...addiOnly(request), ended: false }), 'failed'],
    ['no memory', (request) => ({ registers: addiOnly(request).registers }), 'errored'],
    ['nothing', () => undefined, 'errored'],
    ['an exception', () => JSON.parse('{'), 'errored'],
  ])('does not pass with %s', async (_name, emulator, status) => {
    expect((await outcome(emulator)).status).toBe(status);
  });
});
