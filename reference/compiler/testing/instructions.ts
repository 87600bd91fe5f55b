import { emulateTiered } from '../../emulator/emulate.js';
import { bareProgram, cellsOf, codeStart } from '../../generator/drafts/build.js';
import { packValues, variantsOf } from '../../generator/drafts/variants.js';
import { awkwardValue } from './tiers.js';

function operandValue(dice, { type, range: [least, greatest] }) {
  if (type.kind === 'register') return BigInt(dice.between(0, type.file.registers.length - 1));
  if (type.kind === 'names') return dice.pick([...type.names.values()]);
  const value = dice.chance(50) ? BigInt(dice.between(-6, 30)) * type.scale : awkwardValue(dice, 64);
  const count = greatest - least + 1n;
  return least + ((((value - least) % count) + count) % count);
}

function randomInstruction(dice, isa) {
  const variant = dice.pick(variantsOf(dice.pick(isa.instructions), isa));
  const values = variant.slots.map((slot) => operandValue(dice, slot));
  return { instruction: variant.instruction, values: packValues(variant, values) };
}

function programOf(isa, listed) {
  const program = bareProgram(
    isa,
    listed.flatMap((decoded) => cellsOf(isa, decoded)),
  );
  if (isa.isEncoded) return program;
  const instructions = new Map(listed.map((decoded, index) => [codeStart(isa) + BigInt(index), decoded]));
  return { ...program, segments: [], instructions };
}

/** Any instructions with any operands. Most of those that would cut the run short are left out. */
export function wildProgram(dice, isa, options, length) {
  const listed = [];
  for (let tries = 0; listed.length < length && tries < 3 * length; tries++) {
    listed.push(randomInstruction(dice, isa));
    const program = programOf(isa, listed);
    const { ending, machine } = emulateTiered(program, { ...options, steps: 4 * length }, Infinity);
    if ((ending !== 'end-of-program' || machine.pc !== program.end) && dice.chance(96)) listed.pop();
  }
  return programOf(isa, listed);
}
