import type { Register } from '../../model/isa.js';
import { memoize } from '../../text/memoize.js';
import { type Argument, type DraftLine, fitsSlots, registerAt, rewrite } from '../drafts/draft.js';
import type { Jump } from '../learning/effects.js';
import { isOrdinary } from '../learning/numbers.js';
import type { Repertoire } from '../learning/repertoire.js';
import { sampleSeeded } from '../rng.js';
import { jumpLines } from './control.js';
import { DraftWriter } from './writer.js';

const SEARCHES = 600;
const MOST_COUNTED = 24;
const CELLS_FOR_A_SEARCH = 256;
const TRIES = 3;
const TRIES_BY_LUCK = 20;
const LONGEST_LOOP = 6;

/** A loop that counts down and has no body yet. The body goes before the line `top`. */
interface CountedLoop {
  lines: readonly DraftLine[];
  top: number;
}

/** Makes a jump test the counter, against zero if it takes a second operand. */
function withCounterTest({ rng }: DraftWriter, line: DraftLine, jump: Jump, counter: Register): DraftLine {
  const { slots } = line.variant;
  const free = [...slots.keys()].filter((slot) => slot !== jump.slot && !registerAt(line, slot)?.write);
  const chosen = rng.pick(
    free.filter((slot) => registerAt(line, slot) && !registerAt(jump.line, slot)?.write),
  );
  const values = slots.map(({ type }, slot): Argument => {
    if (slot === chosen && type.kind === 'register' && type.file.id === counter.file)
      return BigInt(counter.index);
    if (type.kind === 'names') return rng.pick([...type.names.values()]) ?? 0n;
    const zero = type.kind === 'register' ? type.file.registers.find(({ isFixed }) => isFixed)?.index : 0;
    return free.includes(slot) && zero !== undefined ? BigInt(zero) : (line.values[slot] ?? 0n);
  });
  const tested = { variant: line.variant, values };
  return fitsSlots(tested) ? tested : line;
}

function addIfItLoops(writer: DraftWriter, lines: readonly DraftLine[]): boolean {
  return writer.add(lines, 'on', (steps) => steps.length > lines.length);
}

function guessCountedLoop(writer: DraftWriter, jumps: readonly Jump[]): CountedLoop | undefined {
  const { rng, repertoire } = writer;
  const jump = rng.pick(jumps);
  // Some ISAs compare only certain registers.
  const counter = rng.pick(
    (rng.chance(30) ? repertoire.implicit : repertoire.isa.registers).filter(isOrdinary),
  );
  const setting = writer.set(counter, BigInt(rng.between(2, 3)));
  const decrement = counter && repertoire.constants.get(counter.file)?.decrement(counter);
  if (!jump || !counter || !setting || !decrement) return undefined;
  const back = jumpLines(writer, jump, () => -decrement.length);
  const last = back?.pop();
  const lines = back &&
    last && [...setting, ...decrement, ...back, withCounterTest(writer, last, jump, counter)];
  return lines && addIfItLoops(writer, lines) ? { lines, top: setting.length } : undefined;
}

/** Few guesses make a loop that ends, so those that do are found once and kept. */
const countedLoopsOf = memoize((repertoire: Repertoire): CountedLoop[] => {
  const loops: CountedLoop[] = [];
  const jumps = repertoire.jumps.filter(({ isConditional }) => isConditional);
  const style = { length: 0, input: false, faults: false };
  sampleSeeded(0, SEARCHES, (rng) => {
    if (loops.length >= MOST_COUNTED) return;
    const writer = new DraftWriter(repertoire, style, CELLS_FOR_A_SEARCH, undefined, rng);
    const loop = guessCountedLoop(writer, jumps);
    if (loop) loops.push(loop);
  });
  return loops;
});

/** A counted loop, or a jump back over the last few lines. It is kept only if it is seen to turn and then to end. */
export function addLoop(writer: DraftWriter): boolean {
  const { rng, repertoire } = writer;
  const counted = countedLoopsOf(repertoire);
  for (let tries = counted.length > 0 ? TRIES : TRIES_BY_LUCK; tries > 0; tries--) {
    const loop = rng.chance(70) ? rng.pick(counted) : undefined;
    if (loop) {
      const body = writer.plainLines(rng.between(1, 3));
      const lines = rewrite(loop.lines, (line, index) => (index === loop.top ? [...body, line] : [line]));
      if (addIfItLoops(writer, lines)) return true;
      continue;
    }
    const [jump, back] = [rng.pick(repertoire.jumps), rng.between(1, LONGEST_LOOP)];
    const lines = jump?.isConditional ? jumpLines(writer, jump, () => -back) : undefined;
    if (lines && addIfItLoops(writer, lines)) return true;
  }
  return false;
}
