import { assemble } from '../assembler/assemble.js';
import { findRegister } from '../description/registers.js';
import { emulate } from '../emulator/emulate.js';
import { loadIsa } from '../loading/load.js';
import { wordsOf } from '../model/program.js';
import { InputError } from '../text/problems.js';

const isaOf = (isa) => (typeof isa === 'string' ? loadIsa(isa) : isa);

/** The words of a program, as plain numbers where they fit. */
export function words(isa, text) {
  const program = assemble(isaOf(isa), text);
  return wordsOf(program).map((word) => (program.isa.wordWidth <= 32 ? Number(word) : word));
}

/** Runs a program, and adds `register(name)` and `cell(address)` to the run. */
export function run(isa, text, options) {
  const result = emulate(assemble(isaOf(isa), text), options);
  const { machine } = result;
  return {
    ...result,
    register: (name) => machine.read(findRegister(machine.isa, name)),
    cell: (address) => machine.cellsOf(machine.isa.data).get(BigInt(address)),
  };
}

export function problemsOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  return [];
}

/** Every problem that an action is refused with, as `line:column message`. */
export function errorsOf(action) {
  return problemsOf(action).map(
    ({ location, message }) => `${location?.line}:${location?.column} ${message}`,
  );
}
