import { encodeInstruction } from '../../description/fields.js';
import { emulateTiered } from '../../emulator/emulate.js';
import { bareProgram, codeStart } from '../../generator/drafts/build.js';
import { packValues, variantsOf } from '../../generator/drafts/variants.js';
import { awkwardValue } from './tiers.js';

function operandValue(rng, { type, range: [least, greatest] }) {
  if (type.kind === 'register') return BigInt(rng.between(0, type.file.registers.length - 1));
  if (type.kind === 'names') return rng.pick([...type.names.values()]);
  const value = rng.chance(50) ? BigInt(rng.between(-6, 30)) * type.scale : awkwardValue(rng, 64);
  const count = greatest - least + 1n;
  return least + ((((value - least) % count) + count) % count);
}

function randomInstruction(rng, isa) {
  const variant = rng.pick(variantsOf(rng.pick(isa.instructions), isa));
  const values = variant.slots.map((slot) => operandValue(rng, slot));
  return { instruction: variant.instruction, values: packValues(variant, values) };
}

function programOf(isa, listed) {
  const program = bareProgram(
    isa,
    listed.flatMap((decoded) => encodeInstruction(isa, decoded)),
  );
  if (isa.isEncoded) return program;
  const instructions = new Map(listed.map((decoded, index) => [codeStart(isa) + BigInt(index), decoded]));
  return { ...program, segments: [], instructions };
}

/** Any instructions with any operands. Most of those that would cut the run short are left out. */
export function wildProgram(rng, isa, options, length) {
  const listed = [];
  for (let tries = 0; listed.length < length && tries < 3 * length; tries++) {
    listed.push(randomInstruction(rng, isa));
    const program = programOf(isa, listed);
    const { ending, machine } = emulateTiered(program, { ...options, steps: 4 * length }, Infinity);
    if ((ending !== 'end-of-program' || machine.pc !== program.end) && rng.chance(96)) listed.pop();
  }
  return programOf(isa, listed);
}
