import { expect } from 'vitest';
import { emulateTiered } from '../../emulator/emulate.js';

/** All that can be seen of a finished run. */
function stateOf({ ending, fault, steps, lastAddress, machine }) {
  return {
    ending,
    fault,
    steps,
    lastAddress,
    pc: machine.pc,
    registers: machine.stored.join(' | '),
    memories: machine.cells.map((cells) => cells.entries().join(' ')),
    unportable: [...machine.unportable],
    output: machine.output,
    inputRead: machine.ports.position,
  };
}

/** Runs a program with and without the compiler, expects the same of both, and gives the run that compiled. */
export function expectSameTiers(program, options, warmUp = 0, message = undefined) {
  const compiled = emulateTiered(program, options, warmUp);
  expect(stateOf(compiled), message).toEqual(stateOf(emulateTiered(program, options, Infinity)));
  return compiled;
}

export function compiledShare(runs) {
  const total = (key) => runs.reduce((sum, run) => sum + run[key], 0);
  return total('compiledSteps') / total('steps');
}

/** A value of this width, which is mostly small or close to a power of two. */
export function awkwardValue(rng, width) {
  if (rng.chance(25)) return rng.bits(width);
  const base = rng.pick([0n, 0n, 1n << BigInt(width - 1), 1n << BigInt(rng.between(0, width))]);
  return BigInt.asUintN(width, base + BigInt(rng.between(-2, 3)));
}

export function awkwardRegisters(rng, isa) {
  const ordinary = isa.registers.filter((register) => !register.write && register.reset === 0n);
  return new Map(ordinary.map((register) => [register, awkwardValue(rng, register.width)]));
}
