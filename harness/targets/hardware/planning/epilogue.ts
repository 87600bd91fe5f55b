import type { Register } from '../../../../reference/model/isa.js';
import type { Program } from '../../../../reference/model/program.js';
import type { Job } from '../../../model/target.js';
import type { EpilogueSign, HaltingEpilogue, StoringEpilogue } from '../rig/model.js';
import { wordFor, writesOf } from './instructions.js';
import type { ReferenceTrace } from './trace.js';

/** How far the fetch address may run ahead of the instruction that decides where it goes. */
export const FETCH_LEAD = 5;
export const MARKERS = 2;
export const EPILOGUE_LENGTH = FETCH_LEAD + MARKERS;
/**
 * Addresses with few bits set come first. A design whose stores are right only for small offsets then needs no
 * second run.
 */
const MARKER_ADDRESSES = [1, 2, 3, 128, 256, 512, 1024, 4, 8, 16, 32, 64, 0];

/** How the fetch address must come to the entry for the epilogue to appear there. */
export enum Arrival {
  Any = 0,
  ByJump = 1,
  ByStep = 2,
  /** It keeps coming back, as it does on a jump to itself. */
  Spinning = 3,
}

/**
 * The epilogue for one program. It is laid over the fetch port and never written to memory, so neither the
 * program nor the final state can see it.
 */
export interface EpiloguePlan {
  /** Where the reference left the program, and how often it executed that address. */
  exit: number;
  exitVisits: number;
  entry: number;
  arrival: Arrival;
  words: readonly bigint[];
  /** A word for the fetch port to give at `exit`, in place of the program's. */
  patch?: bigint | undefined;
  /** The addresses that the epilogue stores to, or the numbers of the registers that it writes. */
  markers: readonly number[];
  /** Where registers are the markers, the words that write each of them. */
  writes?: readonly (readonly bigint[])[] | undefined;
}

type Route = Pick<EpiloguePlan, 'entry' | 'arrival' | 'patch'>;

/** Where the reference goes on its way through a program. */
interface Itinerary {
  exit: number;
  exitVisits: number;
  /** Each address that it executes, in order. */
  executed: number[];
}

/** Addresses that the test leaves alone, or else those that it used longest ago. */
function chooseMarkers({ program, init, wanted }: Job, { lastUses }: ReferenceTrace): number[] {
  const named = new Set([...init.memory.keys(), ...wanted.memory].map(Number));
  const lastUse = (address: number): number => lastUses.get(BigInt(address)) ?? (named.has(address) ? 0 : -1);
  const candidates = MARKER_ADDRESSES.filter((address) => address < program.isa.data.size);
  return candidates.sort((a, b) => lastUse(a) - lastUse(b)).slice(0, MARKERS);
}

/** The run left the program, so the epilogue can stand where it went. */
function routeOfLeaving({ exit, exitVisits, executed }: Itinerary, { program }: Job): Route | undefined {
  const size = Number(program.isa.code.size);
  const jumpsIntoEpilogue = executed.some((address, step) => {
    const isJumpedTo = step > 0 && address !== (executed[step - 1] as number) + 1;
    return isJumpedTo && (address - exit + size) % size < EPILOGUE_LENGTH;
  });
  if (jumpsIntoEpilogue) return undefined;
  const distance = (exit - (executed.at(-1) ?? -1) + size) % size;
  if (exitVisits > 0) {
    // A program that fills the memory leaves it at its own first word.
    return exit === 0 && distance === 1 ? { entry: exit, arrival: Arrival.ByStep } : undefined;
  }
  return { entry: exit, arrival: distance > FETCH_LEAD ? Arrival.ByJump : Arrival.Any };
}

/** The run stopped at an instruction. One that always stops there can be made a jump to the epilogue. */
function routeOfStopping(way: Itinerary, { program, reference }: Job, jump?: string): Route | undefined {
  const { exit, exitVisits, executed } = way;
  const { isa } = program;
  const jumpTo = (to: number): bigint | undefined => (jump ? wordFor(isa, jump, to, exit) : undefined);
  const isSpin = reference.ending === 'jump-to-self';
  const entry = Math.max(Number(program.end), exit + 1) + FETCH_LEAD + 1;
  const isPlain = !isSpin || reference.machine.fetch(BigInt(exit), 1) === jumpTo(exit);
  const isFree = entry + EPILOGUE_LENGTH <= isa.code.size && executed.every((address) => address < entry);
  const isFixed = isa.code !== isa.data || exitVisits === 1;
  const patch = isPlain && isFree && isFixed ? jumpTo(entry) : undefined;
  if (patch !== undefined) return { entry, arrival: Arrival.ByJump, patch };
  return isSpin ? { entry: exit, arrival: Arrival.Spinning } : undefined;
}

function planStores(
  way: Itinerary,
  job: Job,
  trace: ReferenceTrace,
  sign: StoringEpilogue,
): EpiloguePlan | undefined {
  const hasLeft = job.reference.ending === 'end-of-program';
  const route = hasLeft ? routeOfLeaving(way, job) : routeOfStopping(way, job, sign.jump);
  const markers = chooseMarkers(job, trace);
  const stores = markers.flatMap((address) => wordFor(job.program.isa, sign.store, address) ?? []);
  if (!route || stores.length < MARKERS) return undefined;
  return { ...way, ...route, words: [...Array(FETCH_LEAD).fill(sign.nop), ...stores], markers };
}

function planHalt(way: Itinerary, { reference }: Job, { halt }: HaltingEpilogue): EpiloguePlan {
  const isSpin = reference.ending === 'jump-to-self';
  const halts =
    reference.ending === 'halt' || (!isSpin && reference.machine.fetch(BigInt(way.exit), 1) === halt);
  const arrival = isSpin ? Arrival.Spinning : Arrival.Any;
  return { ...way, entry: way.exit, arrival, words: halts ? [] : [halt], markers: [] };
}

/** Gives nothing where there is no room for an epilogue. */
export function planEpilogue(
  job: Job,
  trace: ReferenceTrace,
  { epilogue }: EpilogueSign,
): EpiloguePlan | undefined {
  const { machine, steps } = trace.run;
  const exit = Number(machine.pc % machine.isa.code.size);
  const executed = trace.addresses.slice(0, steps).map(Number);
  const way = { exit, exitVisits: executed.filter((address) => address === exit).length, executed };
  return epilogue.kind === 'halts' ? planHalt(way, job, epilogue) : planStores(way, job, trace, epilogue);
}

/** The same epilogue for a design that cannot store: `nop`s alone, and after them writes to two of the registers. */
export function withWrites(
  plan: EpiloguePlan,
  program: Program,
  registers: readonly Register[],
): EpiloguePlan | undefined {
  const [markers, writes]: [number[], bigint[][]] = [[], []];
  for (const [number, register] of registers.entries()) {
    const words = register.isFixed ? [] : writesOf(program, register).flat();
    if (words.length === 0) continue;
    markers.push(number);
    writes.push(words);
    if (markers.length === MARKERS)
      return { ...plan, words: plan.words.map(() => plan.words[0] ?? 0n), markers, writes };
  }
  return undefined;
}
