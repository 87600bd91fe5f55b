import type { Register } from '../../model/isa.js';
import { memoize } from '../../text/memoize.js';
import { roll } from '../dice.js';
import { type Argument, fits, isLabel, type Line, registerAt, rewrite } from '../drafts/draft.js';
import { isOrdinary } from '../learning/numbers.js';
import type { Repertoire } from '../learning/repertoire.js';
import type { Jump } from '../learning/survey.js';
import { jumpLines } from './control.js';
import { Script } from './script.js';

const SEARCHES = 600;
const MOST_COUNTED = 24;
const CELLS_FOR_A_SEARCH = 256;
const TRIES = 3;
const TRIES_BY_LUCK = 20;
const LONGEST_LOOP = 6;

/** A loop that counts down and has no body yet. The body goes before the line `top`. */
interface CountedLoop {
  lines: readonly Line[];
  top: number;
}

/** Makes a jump test the counter, against zero if it takes a second operand. */
function testing({ dice }: Script, line: Line, jump: Jump, counter: Register): Line {
  const { slots } = line.variant;
  const free = [...slots.keys()].filter((slot) => slot !== jump.slot && !registerAt(line, slot)?.write);
  const chosen = dice.pick(
    free.filter((slot) => registerAt(line, slot) && !registerAt(jump.line, slot)?.write),
  );
  const values = slots.map(({ type }, slot): Argument => {
    if (slot === chosen && type.kind === 'register' && type.file.id === counter.file)
      return BigInt(counter.index);
    if (type.kind === 'names') return dice.pick([...type.names.values()]) ?? 0n;
    const zero = type.kind === 'register' ? type.file.registers.find(({ isFixed }) => isFixed)?.index : 0;
    return free.includes(slot) && zero !== undefined ? BigInt(zero) : (line.values[slot] ?? 0n);
  });
  const isAllowed = slots.every((slot, index) => isLabel(values[index]) || fits(slot, values[index] ?? 0n));
  return isAllowed ? { variant: line.variant, values } : line;
}

function addTurning(script: Script, lines: readonly Line[]): boolean {
  return script.add(lines, 'on', (steps) => steps.length > lines.length);
}

function guessCountedLoop(script: Script, jumps: readonly Jump[]): CountedLoop | undefined {
  const { dice, repertoire } = script;
  const jump = dice.pick(jumps);
  // Some ISAs compare only certain registers.
  const counter = dice.pick(
    (dice.chance(30) ? repertoire.implicit : repertoire.isa.registers).filter(isOrdinary),
  );
  const setting = script.set(counter, BigInt(dice.between(2, 3)));
  const decrement = counter && repertoire.constants.get(counter.file)?.decrement(counter);
  if (!jump || !counter || !setting || !decrement) return undefined;
  const back = jumpLines(script, jump, () => -decrement.length);
  const last = back?.pop();
  const lines = back && last && [...setting, ...decrement, ...back, testing(script, last, jump, counter)];
  return lines && addTurning(script, lines) ? { lines, top: setting.length } : undefined;
}

/** Few guesses make a loop that ends, so those that do are found once and kept. */
const countedLoopsOf = memoize((repertoire: Repertoire): CountedLoop[] => {
  const loops: CountedLoop[] = [];
  const jumps = repertoire.jumps.filter(({ isConditional }) => isConditional);
  const style = { length: 0, input: false, faults: false };
  roll(0, SEARCHES, (dice) => {
    if (loops.length >= MOST_COUNTED) return;
    const loop = guessCountedLoop(new Script(repertoire, style, CELLS_FOR_A_SEARCH, undefined, dice), jumps);
    if (loop) loops.push(loop);
  });
  return loops;
});

/** A counted loop, or a jump back over the last few lines. It is kept only if it is seen to turn and then to end. */
export function addLoop(script: Script): boolean {
  const { dice, repertoire } = script;
  const counted = countedLoopsOf(repertoire);
  for (let tries = counted.length > 0 ? TRIES : TRIES_BY_LUCK; tries > 0; tries--) {
    const loop = dice.chance(70) ? dice.pick(counted) : undefined;
    if (loop) {
      const body = script.plainLines(dice.between(1, 3));
      if (
        addTurning(
          script,
          rewrite(loop.lines, (line, index) => (index === loop.top ? [...body, line] : [line])),
        )
      )
        return true;
      continue;
    }
    const [jump, back] = [dice.pick(repertoire.jumps), dice.between(1, LONGEST_LOOP)];
    const lines = jump?.isConditional ? jumpLines(script, jump, () => -back) : undefined;
    if (lines && addTurning(script, lines)) return true;
  }
  return false;
}
