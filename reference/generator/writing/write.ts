import type { Isa } from '../../model/isa.js';
import type { Input } from '../../model/ports.js';
import type { Dice } from '../dice.js';
import { codeStart } from '../drafts/build.js';
import type { Draft } from '../drafts/draft.js';
import type { Repertoire } from '../learning/repertoire.js';
import type { Traits } from '../learning/survey.js';
import { addCall, addEnding, addForwardJump } from './control.js';
import { addConstant, addOperation, addReveal } from './data.js';
import { addLoop } from './loops.js';
import { Script, type Style } from './script.js';

/** A pipeline fetches past the end, and must not come round to the start of a small memory. */
const SPARE_INSTRUCTIONS = 8;
const LINES_FOR_THE_ENDING = 4;
const LINES_BETWEEN_ROTATIONS = 7;
const FAULT_TRIES = 40;
const WORDS = ['0', '7', '-3', '42', '255', '100000', 'a', 'Zq', '1.5'];

/** The cells that the code may fill. */
function codeRoom(isa: Isa): number {
  const cells = isa.assembly.sections[0].size ?? isa.code.size - codeStart(isa);
  return Number(cells < 1_000_000n ? cells : 1_000_000n);
}

function drawInput({ io, data }: Isa, dice: Dice): Input | undefined {
  const length = dice.between(2, 8);
  if (io === 'numbers') return Array.from({ length }, () => dice.bits(dice.between(1, data.width)));
  return io === 'none' ? undefined : `${Array.from({ length }, () => dice.pick(WORDS)).join(' ')}\n`;
}

function addSomething(script: Script): void {
  const { dice, operands, repertoire } = script;
  const kind = dice.between(0, 99);
  if (kind < 8) addConstant(script, dice.pick(operands.inUse));
  else if (kind < 14)
    addReveal(script, dice.pick(script.rehearsal.steps.at(-dice.between(1, 3))?.writes ?? []), 'storers');
  else if (kind < 17) addLoop(script);
  else if (kind < 19)
    addCall(
      script,
      repertoire.jumps.filter(({ through }) => through !== 'number'),
    );
  else if (kind < 23) addForwardJump(script, repertoire.jumps);
  else addInstruction(script);
}

/** No choice of operands makes an instruction depend on a register that it does not name, so it is sought out. */
function pickReader({ dice, rehearsal, repertoire }: Script): Traits | undefined {
  const written = dice.pick(rehearsal.steps.at(dice.chance(70) ? -1 : -2)?.writes ?? []);
  return written && dice.pick(repertoire.readers.get(written) ?? []);
}

function addInstruction(script: Script): void {
  const traits = (script.dice.chance(25) ? pickReader(script) : undefined) ?? script.pickTraits();
  if (!traits) return;
  const { isJump, jumps } = traits;
  if (isJump && addForwardJump(script, jumps)) return;
  const returns = jumps.filter(({ through }) => through === 'implicit');
  if (returns.length > 0 && addCall(script, returns)) return;
  addOperation(script, traits);
}

/** Ends the program with an instruction that faults, if one comes up. */
function addFault(script: Script): boolean {
  for (let tries = 0; tries < FAULT_TRIES; tries++) {
    const traits = script.pickTraits();
    if (traits && script.add([script.operands.line(traits)], 'faulted')) return true;
  }
  return false;
}

/** Writes one program, running each line as it goes. */
export function writeDraft(repertoire: Repertoire, style: Style, dice: Dice): Draft {
  const { isa, opening } = repertoire;
  const size = Math.min(...isa.instructions.map((instruction) => instruction.size));
  // Wrong values have less time to be overwritten in a short program.
  const wanted = dice.chance(20) ? Math.ceil(style.length / 3) : style.length;
  const most = Math.max(codeRoom(isa) - SPARE_INSTRUCTIONS * size, Math.ceil(codeRoom(isa) / 2));
  const room = Math.min((wanted + LINES_FOR_THE_ENDING) * size, most);
  const script = new Script(repertoire, style, room, style.input ? drawInput(isa, dice) : undefined, dice);
  const { rehearsal, operands } = script;
  const unseen = isa.registers.filter(({ name }) => style.visible && !style.visible.has(name));
  const reserve = Math.min(LINES_FOR_THE_ENDING * size * (unseen.length > 0 ? 3 : 1), room >> 2);

  script.add(opening);
  for (const id of repertoire.constants.keys()) {
    const file = isa.registerFiles[id];
    for (let count = 0; file && count < 3; count++) addConstant(script, operands.holder(file));
  }
  for (let turn = 1; rehearsal.freeCells > reserve && turn < wanted * 4; turn++) {
    addSomething(script);
    if (turn % LINES_BETWEEN_ROTATIONS !== 0) continue;
    operands.rotate();
    addConstant(script, operands.inUse.at(-1));
  }
  for (const register of operands.inUse.filter((each) => unseen.includes(each))) {
    addReveal(script, register, 'senders');
    addReveal(script, register, 'storers');
  }
  const faults = style.faults && dice.chance(15) && addFault(script);
  if (!faults && (repertoire.halts.length > 0 || dice.chance(25))) addEnding(script);
  const mayRead = rehearsal.steps.some(({ usesDevice }) => usesDevice);
  return { lines: rehearsal.lines, input: mayRead ? script.input : undefined };
}
