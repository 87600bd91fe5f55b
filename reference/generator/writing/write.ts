import type { Isa } from '../../model/isa.js';
import type { Input } from '../../model/ports.js';
import { codeStart } from '../drafts/build.js';
import type { Draft } from '../drafts/draft.js';
import type { Effects } from '../learning/effects.js';
import type { Repertoire } from '../learning/repertoire.js';
import type { Rng } from '../rng.js';
import { addCall, addEnding, addForwardJump } from './control.js';
import { addConstant, addCopyOut, addOperation } from './data.js';
import { addLoop } from './loops.js';
import { DraftWriter, type Style } from './writer.js';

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

function drawInput({ io, data }: Isa, rng: Rng): Input | undefined {
  const length = rng.between(2, 8);
  if (io === 'numbers') return Array.from({ length }, () => rng.bits(rng.between(1, data.width)));
  return io === 'none' ? undefined : `${Array.from({ length }, () => rng.pick(WORDS)).join(' ')}\n`;
}

function addSomething(writer: DraftWriter): void {
  const { rng, operands, repertoire } = writer;
  const kind = rng.between(0, 99);
  if (kind < 8) addConstant(writer, rng.pick(operands.inUse));
  else if (kind < 14)
    addCopyOut(writer, rng.pick(writer.run.steps.at(-rng.between(1, 3))?.writes ?? []), 'storers');
  else if (kind < 17) addLoop(writer);
  else if (kind < 19)
    addCall(
      writer,
      repertoire.jumps.filter(({ through }) => through !== 'number'),
    );
  else if (kind < 23) addForwardJump(writer, repertoire.jumps);
  else addInstruction(writer);
}

/** No choice of operands makes an instruction depend on a register that it does not name, so it is sought out. */
function pickReader({ rng, run, repertoire }: DraftWriter): Effects | undefined {
  const written = rng.pick(run.steps.at(rng.chance(70) ? -1 : -2)?.writes ?? []);
  return written && rng.pick(repertoire.readers.get(written) ?? []);
}

function addInstruction(writer: DraftWriter): void {
  const effects = (writer.rng.chance(25) ? pickReader(writer) : undefined) ?? writer.pickEffects();
  if (!effects) return;
  const { isJump, jumps } = effects;
  if (isJump && addForwardJump(writer, jumps)) return;
  const returns = jumps.filter(({ through }) => through === 'implicit');
  if (returns.length > 0 && addCall(writer, returns)) return;
  addOperation(writer, effects);
}

/** Ends the program with an instruction that faults, if one comes up. */
function addFault(writer: DraftWriter): boolean {
  for (let tries = 0; tries < FAULT_TRIES; tries++) {
    const effects = writer.pickEffects();
    if (effects && writer.add([writer.operands.line(effects)], 'faulted')) return true;
  }
  return false;
}

/** Writes one program, running each line as it goes. */
export function writeDraft(repertoire: Repertoire, style: Style, rng: Rng): Draft {
  const { isa, opening } = repertoire;
  const size = Math.min(...isa.instructions.map((instruction) => instruction.size));
  // Wrong values have less time to be overwritten in a short program.
  const wanted = rng.chance(20) ? Math.ceil(style.length / 3) : style.length;
  const most = Math.max(codeRoom(isa) - SPARE_INSTRUCTIONS * size, Math.ceil(codeRoom(isa) / 2));
  const room = Math.min((wanted + LINES_FOR_THE_ENDING) * size, most);
  const writer = new DraftWriter(repertoire, style, room, style.input ? drawInput(isa, rng) : undefined, rng);
  const { run, operands } = writer;
  const unseen = isa.registers.filter(({ name }) => style.visible && !style.visible.has(name));
  const reserve = Math.min(LINES_FOR_THE_ENDING * size * (unseen.length > 0 ? 3 : 1), room >> 2);

  writer.add(opening);
  for (const id of repertoire.constants.keys()) {
    const file = isa.registerFiles[id];
    for (let count = 0; file && count < 3; count++) addConstant(writer, operands.holder(file));
  }
  for (let turn = 1; run.freeCells > reserve && turn < wanted * 4; turn++) {
    addSomething(writer);
    if (turn % LINES_BETWEEN_ROTATIONS !== 0) continue;
    operands.rotate();
    addConstant(writer, operands.inUse.at(-1));
  }
  for (const register of operands.inUse.filter((each) => unseen.includes(each))) {
    addCopyOut(writer, register, 'senders');
    addCopyOut(writer, register, 'storers');
  }
  const faults = style.faults && rng.chance(15) && addFault(writer);
  if (!faults && (repertoire.halts.length > 0 || rng.chance(25))) addEnding(writer);
  const mayRead = run.steps.some(({ usesDevice }) => usesDevice);
  return { lines: run.lines, input: mayRead ? writer.input : undefined };
}
