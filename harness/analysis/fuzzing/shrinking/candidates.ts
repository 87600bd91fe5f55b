import {
  type DraftLine,
  fits,
  isLabel,
  isSameLine,
  registerAt,
  rewrite,
  withValue,
} from '../../../../reference/generator/drafts/draft.js';
import { choicesFor, isOrdinary } from '../../../../reference/generator/learning/numbers.js';
import type { Repertoire } from '../../../../reference/generator/learning/repertoire.js';
import type { DraftRun } from '../../../../reference/generator/running/draft-run.js';
import type { LineStep } from '../../../../reference/generator/running/machine.js';
import type { Register } from '../../../../reference/model/isa.js';

const LONGEST_TAIL = 6;
/** A load may read part of what a store at a nearby address wrote. */
const WIDEST_ACCESS = 8n;

export type Candidates = Iterable<readonly DraftLine[]>;

/** The first ordinary register of a file that the lines leave alone. */
function spareRegister(
  lines: readonly DraftLine[],
  file: number,
  { isa, implicit }: Repertoire,
): Register | undefined {
  const used = lines.flatMap((line) => line.values.map((_, slot) => registerAt(line, slot)));
  return isa.registerFiles[file]?.registers.find(
    (each) => isOrdinary(each) && !used.includes(each) && !implicit.includes(each),
  );
}

/** The plainest way to show that a line ran: to put 1 in a register that nothing else uses. */
function marker(lines: readonly DraftLine[], repertoire: Repertoire): DraftLine[] | undefined {
  const [file, constants] = [...repertoire.constants][0] ?? [];
  const register = file === undefined ? undefined : spareRegister(lines, file, repertoire);
  return register && constants?.set(register, 1n);
}

/** Smaller is simpler: instructions that do something, then lines, then kinds of instruction, then operands. */
export function weightOf(lines: readonly DraftLine[], repertoire: Repertoire): number {
  const { nop, effects } = repertoire;
  const plainest = marker([], repertoire)?.at(-1)?.variant;
  const working = lines.filter((line) => !isSameLine(line, nop));
  const digits = working.flatMap((line) =>
    line.variant.slots.map((slot, index) => {
      const [value = 0n, register] = [line.values[index], registerAt(line, index)];
      // A result that is thrown away is a special case, which should stay only if the bug needs it.
      if (register && !isOrdinary(register) && effects.get(line.variant)?.destinations.has(index)) return 3;
      if (register) return register.isFixed ? 0 : 1 + Math.min(register.index, 63) / 64;
      if (isLabel(value)) return 3;
      if (value === choicesFor(slot)[0]) return 0;
      return slot.type.kind === 'names' ? 1 : value.toString(2).length;
    }),
  );
  const unusual = working.filter(({ variant }) => variant !== plainest).length;
  return (
    working.length * 1e9 + lines.length * 1e6 + unusual * 1e3 + digits.reduce((sum, each) => sum + each, 0)
  );
}

export function without(lines: readonly DraftLine[], from: number, to = lines.length): DraftLine[] {
  return rewrite(lines, (line, index) => (index >= from && index < to ? [] : [line]));
}

function isNear(a: bigint | undefined, b: bigint | undefined, cellWidth: number): boolean {
  if (a === undefined || b === undefined) return false;
  return cellWidth > 8 ? a === b : a - b < WIDEST_ACCESS && b - a < WIDEST_ACCESS;
}

/** The last lines, after only what makes their inputs: as constants where `folds` allows and the ISA can. */
function slice(
  { lines, steps, path }: DraftRun,
  repertoire: Repertoire,
  length: number,
  folds: boolean,
  filler: readonly DraftLine[],
): DraftLine[] {
  const start = lines.length - length;
  const cut = path.findIndex((index) => index >= start);
  const needed = new Set<Register>();
  const loads: LineStep[] = [];
  const kept = new Map<number, readonly DraftLine[]>();
  const keep = (step: LineStep): void => {
    for (const register of step.reads) if (!register.isFixed) needed.add(register);
    if (step.loads) loads.push(step);
  };
  for (let turn = steps.length - 1; turn >= 0; turn--) {
    const [step, index = 0] = [steps[turn], path[turn]];
    if (!step) continue;
    const given = step.writes.filter((register) => needed.delete(register));
    const feedsLoad =
      step.stores && loads.some(({ address }) => isNear(address, step.address, repertoire.isa.data.width));
    if (cut >= 0 && turn >= cut) keep(step);
    if ((cut >= 0 && turn >= cut) || kept.has(index) || (given.length === 0 && !feedsLoad)) continue;
    const [only] = given;
    const isFoldable =
      folds && given.length === 1 && only === step.writes[0] && !feedsLoad && !step.line.values.some(isLabel);
    const constant =
      isFoldable && only ? repertoire.constants.get(only.file)?.set(only, step.result ?? 0n) : undefined;
    kept.set(index, constant ?? [step.line]);
    if (!constant) keep(step);
  }
  return rewrite(lines, (line, index) =>
    index >= start || index < repertoire.opening.length ? [line] : (kept.get(index) ?? filler),
  );
}

/** Guesses that the fault is in the last few lines. A right guess saves most of the runs that dropping would take. */
export function* slices(draftRun: DraftRun, repertoire: Repertoire): Candidates {
  const longest = Math.min(LONGEST_TAIL, draftRun.lines.length - repertoire.opening.length);
  for (let length = 1; length <= longest; length++) yield slice(draftRun, repertoire, length, true, []);
  yield slice(draftRun, repertoire, longest, false, []);
  if (repertoire.nop) yield slice(draftRun, repertoire, longest, false, [repertoire.nop]);
}

/** Each line as a constant, without the lines that fed it: the one that it gives, or a plain one. */
export function* foldings({ lines, steps, path }: DraftRun, { constants, opening }: Repertoire): Candidates {
  for (const [turn, { reads, writes, result }] of steps.entries()) {
    const [register] = writes;
    if (!register || register.isFixed) continue;
    const feeders = path
      .slice(0, turn)
      .filter((_, when) => steps[when]?.writes.some((each) => reads.includes(each)));
    for (const value of [result ?? 0n, -1n, 1n]) {
      const constant = constants.get(register.file)?.set(register, value);
      if (!constant) continue;
      yield rewrite(lines, (each, index) => {
        if (index === path[turn]) return constant;
        return index >= opening.length && feeders.includes(index) ? [] : [each];
      });
    }
  }
}

/** The lines in the order in which they ran, with no jumps. A call and its return can only go together. */
export function* straightenings({ steps }: DraftRun): Candidates {
  yield steps.flatMap(({ line, target }) =>
    target === undefined && !line.values.some(isLabel) ? [line] : [],
  );
}

/** A store and the load that needs it must move together. The base may be any operand, so each is tried. */
export function* relocations({ lines, steps, path }: DraftRun): Candidates {
  const accesses = new Set(path.filter((_, turn) => steps[turn]?.address !== undefined));
  const slotCount = Math.max(0, ...[...accesses].map((index) => lines[index]?.values.length ?? 0));
  for (let base = 0; accesses.size > 1 && base < slotCount; base++) {
    yield lines.map((line, index) => {
      if (!accesses.has(index)) return line;
      const values = line.variant.slots.map((slot, position) => {
        const { type } = slot;
        const fixed =
          type.kind === 'register' && position === base
            ? type.file.registers.find(({ isFixed }) => isFixed)
            : undefined;
        const plain = type.kind === 'number' ? 0n : fixed && BigInt(fixed.index);
        return plain !== undefined && fits(slot, plain) ? plain : (line.values[position] ?? 0n);
      });
      return { variant: line.variant, values };
    });
  }
}

/** Runs of `size` lines dropped, the last first, among the lines before `end`. */
export function* drops(lines: readonly DraftLine[], first: number, size: number, end: number): Candidates {
  for (let to = Math.min(end, lines.length); to > first; to -= size)
    yield without(lines, Math.max(first, to - size), to);
}

export function* blanks(lines: readonly DraftLine[], nop: DraftLine | undefined): Candidates {
  if (!nop) return;
  for (const position of lines.keys())
    yield rewrite(lines, (line, index) => [index === position ? nop : line]);
}

/** The ordinary registers renamed to the first few, in order of use. */
export function* renamings(lines: readonly DraftLine[], { isa, implicit, nop }: Repertoire): Candidates {
  const isFree = (register: Register): boolean => isOrdinary(register) && !implicit.includes(register);
  const names = new Map<Register, Register | undefined>();
  const rename = (register: Register): Register | undefined => {
    const taken = [...names.values()];
    const all = isa.registerFiles[register.file]?.registers ?? [];
    if (!names.has(register))
      names.set(
        register,
        all.find((each) => each.index > 0 && isFree(each) && !taken.includes(each)),
      );
    return names.get(register);
  };
  yield lines.map((line) => {
    if (isSameLine(line, nop)) return line;
    const values = line.variant.slots.map((slot, index) => {
      const register = registerAt(line, index);
      const renamed = register && isFree(register) ? rename(register) : undefined;
      return renamed && fits(slot, BigInt(renamed.index))
        ? BigInt(renamed.index)
        : (line.values[index] ?? 0n);
    });
    return { variant: line.variant, values };
  });
}

/** One line, or one of its operands, made plainer. */
export function* simplifications(
  lines: readonly DraftLine[],
  position: number,
  repertoire: Repertoire,
): Candidates {
  const line = lines[position];
  const mark = marker(lines, repertoire);
  const isLate = position >= lines.length - 2;
  if (mark && isLate) yield rewrite(lines, (each, index) => (index === position ? mark : [each]));
  for (const [index, slot] of line?.variant.slots.entries() ?? []) {
    const { type } = slot;
    if (!line || (isLabel(line.values[index]) && line.variant !== mark?.at(-1)?.variant)) continue;
    let plainer = [0n, 1n, -1n, 2n];
    if (type.kind === 'names') plainer = choicesFor(slot).slice(0, 1);
    if (type.kind === 'register') {
      const { registers } = type.file;
      const spare = spareRegister(lines, type.file.id, repertoire);
      const isPlain = registers.some((each) => each === registerAt(line, index) && isOrdinary(each));
      plainer = registers
        .filter((each) => each.isFixed || (each === spare && !isPlain))
        .map((each) => BigInt(each.index));
    }
    for (const value of plainer)
      if (fits(slot, value)) yield lines.with(position, withValue(line, index, value));
  }
}
