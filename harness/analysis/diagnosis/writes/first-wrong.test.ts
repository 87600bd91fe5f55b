import { expect, it } from 'vitest';
import { assemble } from '../../../../reference/assembler/assemble.js';
import { loadIsa } from '../../../../reference/loading/load.js';
import { traceOf } from '../trace.js';
import { findWrongWrite } from './first-wrong.js';

const isa = loadIsa('ece350');
const INIT = { registers: new Map(), memory: new Map(), input: undefined };

/** Each write is `[place, value, cycle]`. Gives the kind, and the number of the instruction that is named. */
function judge(program, ...listed) {
  const writes = listed.map(([place, value, cycle]) => ({ place, value: BigInt(value), cycle }));
  const final = writes.map(({ place, value }) => [place, value]);
  const registers = new Map([...isa.registers.map(({ name }) => [name, 0n]), ...final]);
  const state = { registers, memory: new Map(final), isWholeMemory: true };
  const wrong = findWrongWrite(traceOf(assemble(isa, program), INIT, 100), { writes, state });
  return wrong && [wrong.kind, wrong.due?.step.index];
}

const THREE = 'addi $1, $0, 5\naddi $2, $0, 6\nsw $1, 3($0)';

it('accepts a store that overtakes a register, and a repeated write', () => {
  expect(judge(THREE, ['r1', 5, 5], [3n, 5, 5], ['r1', 5, 6], ['r2', 6, 7])).toBeUndefined();
});

it('accepts the partial results of a multiplier', () => {
  expect(judge('addi $1, $0, 5\nmul $2, $1, $1', ['r1', 5, 5], ['r2', 1, 6], ['r2', 25, 9])).toBeUndefined();
});

it('blames the earlier instruction where a wrong store lands first', () => {
  expect(judge(THREE, ['r1', 5, 5], [3n, 9, 6], ['r2', 9, 7])).toEqual(['value', 1]);
});

it('tells a missing write from a misplaced one and an extra one', () => {
  expect(judge(THREE, ['r1', 5, 5], [3n, 5, 6])).toEqual(['missing', 1]);
  expect(judge(THREE, ['r1', 5, 5], ['r4', 6, 6], [3n, 5, 6])).toEqual(['place', 1]);
  expect(judge(THREE, ['r4', 1, 4], ['r1', 5, 5], ['r2', 6, 6], [3n, 5, 6])).toEqual(['extra', undefined]);
});

it('does not take the next write of a register for a wrong value of a lost one', () => {
  expect(judge('addi $1, $0, 5\naddi $1, $0, 6', ['r1', 6, 6])).toEqual(['missing', 0]);
});

it('names an instruction that should have left its register as it was', () => {
  expect(
    judge('addi $1, $0, 5\nsub $2, $1, $1\naddi $3, $0, 1', ['r1', 5, 5], ['r2', 4, 6], ['r3', 1, 7]),
  ).toEqual(['value', 1]);
});

it('names the instruction whose result should have been dropped', () => {
  const trace = traceOf(assemble(isa, 'addi $1, $0, 5\ndiv $1, $1, $0'), INIT, 100);
  const writes = [
    { place: 'r1', value: 5n, cycle: 5 },
    { place: 'r1', value: 0n, cycle: 6 },
    { place: 'r30', value: 5n, cycle: 40 },
  ];
  expect(findWrongWrite(trace, { writes, state: undefined })).toMatchObject({
    kind: 'extra',
    discarding: { index: 1 },
  });
});
