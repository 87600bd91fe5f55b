import { cellsPerWord } from '../../../../reference/model/cells.js';
import { cellsIn, filledEnd, lineAt, type Program } from '../../../../reference/model/program.js';
import { PC } from '../../../model/state.js';
import type { Job } from '../../../model/target.js';
import { type EndSign, ofKind } from '../rig/model.js';
import { haltsOf, jumpsOf, type MachineCode } from './instructions.js';
import { type ReferenceTrace, traceOf } from './trace.js';

const MOST_TRIED = 6;
const SPARE_STEPS = 200;

/** A program that ends in a way that the hardware can show. */
export interface EndedProgram {
  program: Program;
  trace: ReferenceTrace;
  /** The cells of the code memory that were added or replaced. */
  planted: ReadonlyMap<bigint, bigint>;
  /** Hardware that does not stop at the end would run more of the program. */
  hasCodeAfter: boolean;
}

type Planting = Map<bigint, bigint>;

function plant(address: bigint, cells: MachineCode): Planting {
  return new Map(cells.map((cell, offset) => [address + BigInt(offset), cell]));
}

function stopsAt(program: Program, address: bigint, end: readonly EndSign[]): MachineCode[] {
  return [...haltsOf(program), ...(ofKind(end, 'signal') ? [] : jumpsOf(program, address, address))];
}

/** The marker follows the program where there is room, and otherwise is reached by a jump. */
function markerPlantings(
  program: Program,
  last: bigint,
  end: readonly EndSign[],
  marker: MachineCode,
): Planting[] {
  const at = (address: bigint): Planting[] =>
    stopsAt(program, address + BigInt(marker.length), end).map((stop) =>
      plant(address, [...marker, ...stop]),
    );
  const word = BigInt(cellsPerWord(program.isa));
  const free = ((filledEnd(program, program.isa.code) + word - 1n) / word) * word;
  if (last + word >= free) return at(last);
  const [far = new Map()] = at(free);
  return jumpsOf(program, last, free).map((jump) => new Map([...plant(last, jump), ...far]));
}

function withCells(program: Program, planted: Planting): Program {
  const memory = program.isa.code;
  const added = [...planted].map(([address, cell]) => ({ memory, address, cells: [cell] }));
  const end = [...planted.keys()].reduce(
    (most, address) => (address >= most ? address + 1n : most),
    program.end,
  );
  return { ...program, segments: [...program.segments, ...added], end };
}

/** The changed program must take the same path to the same registers, and then stay among the new cells. */
function keepsMeaning(original: ReferenceTrace, changed: ReferenceTrace, planted: Planting): boolean {
  const { isa } = original.run.machine;
  const before = original.addresses.length - 1;
  const isData = (address: bigint): boolean => isa.code === isa.data && original.lastUses.has(address);
  return (
    ![...planted.keys()].some((address) => address >= isa.code.size || isData(address)) &&
    !['fault', 'step-limit'].includes(changed.run.ending) &&
    changed.addresses.length > before &&
    changed.addresses.every((address, step) => planted.has(address) === step >= before) &&
    isa.registers.every(
      (register) =>
        register.name === PC || original.run.machine.read(register) === changed.run.machine.read(register),
    )
  );
}

export function unchanged({ program, init, reference }: Job): EndedProgram {
  const trace = traceOf(program, init, reference.steps + SPARE_STEPS);
  return { program, trace, planted: new Map(), hasCodeAfter: false };
}

/**
 * Hardware knows no end of the program, so one that runs past its last instruction gets a halt or a jump to
 * itself there. Gives the reason if the end cannot be made to show.
 */
export function endProgram(job: Job, end: readonly EndSign[]): EndedProgram | string {
  const { program, init, reference } = job;
  const { trace } = unchanged(job);
  const marker = ofKind(end, 'marker');
  const last = trace.addresses.at(-1) ?? program.entry;
  const next = last + BigInt(cellsPerWord(program.isa));
  const hasCodeAfter = lineAt(program, next)?.isInstruction ?? cellsIn(program, program.isa.code).has(next);
  const spinShows = reference.ending === 'jump-to-self' && !ofKind(end, 'signal');
  const stopsItself = reference.ending === 'halt' || spinShows;
  if (stopsItself && !marker) return { program, trace, planted: new Map(), hasCodeAfter };
  if (marker && reference.ending === 'halt' && hasCodeAfter) {
    return 'a marker takes the place of the halt, so it cannot show that the code after the halt does not run';
  }
  const plantings = marker
    ? markerPlantings(program, last, end, marker.cells)
    : stopsAt(program, last, end).map((stop) => plant(last, stop));
  for (const planted of plantings.slice(0, MOST_TRIED)) {
    const changed = withCells(program, planted);
    const changedTrace = traceOf(changed, init, reference.steps + SPARE_STEPS);
    if (keepsMeaning(trace, changedTrace, planted))
      return { program: changed, trace: changedTrace, planted, hasCodeAfter };
  }
  return 'the target cannot show the end of this program: no instruction that stops it can be put there';
}
