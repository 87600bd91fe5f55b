import type { Job } from '../../../model/target.js';
import type { BenchEnd } from './bench.js';
import type { Survey } from './survey.js';

/** How far the fetch address may run ahead of the instruction that decides where it goes. */
export const FETCH_LEAD = 5;
export const MARKERS = 2;
export const EPILOGUE_LENGTH = FETCH_LEAD + MARKERS;
/**
 * Addresses with few bits set come first. A design whose stores are right only for small offsets should lose
 * the tests of stores, and not every test.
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
 * How the bench will see one program end. The epilogue is laid over the fetch port and never written to
 * memory, so neither the program nor the final state can see it.
 */
export interface Ending {
  /** Where the reference left the program. */
  exit: number;
  entry: number;
  arrival: Arrival;
  epilogue: readonly bigint[];
  markers: readonly number[];
  /** A word for the fetch port to give at `exit`, in place of the program's. */
  patch?: bigint | undefined;
}

type Markers = Extract<BenchEnd, { kind: 'markers' }>;
type Route = Pick<Ending, 'entry' | 'arrival' | 'patch'>;

/** Addresses that the test leaves alone, or else those that it used longest ago. */
function chooseMarkers({ program, init, wanted }: Job, { lastUses }: Survey): number[] {
  const size = Number(program.isa.data.size);
  const named = new Set([...init.memory.keys(), ...wanted.memory].map(Number));
  const lastUse = (address: number): number => lastUses.get(address) ?? (named.has(address) ? 0 : -1);
  const candidates = MARKER_ADDRESSES.filter((address) => address < size);
  return candidates.sort((a, b) => lastUse(a) - lastUse(b)).slice(0, MARKERS);
}

/** The run left the program, so the epilogue can stand where it went. */
function routeOfLeaving(exit: number, { program, reference }: Job, survey: Survey): Route | undefined {
  const size = Number(program.isa.code.size);
  const covered = Array.from({ length: EPILOGUE_LENGTH }, (_, offset) => (exit + offset) % size);
  if (covered.some((address) => survey.landings.has(address))) return undefined;
  const distance = (exit - Number(reference.lastAddress ?? -1n) + size) % size;
  if (survey.visits.has(exit)) {
    // A program that fills the memory leaves it at its own first word.
    return exit === 0 && distance === 1 ? { entry: exit, arrival: Arrival.ByStep } : undefined;
  }
  return { entry: exit, arrival: distance > FETCH_LEAD ? Arrival.ByJump : Arrival.Any };
}

/** The run stopped at an instruction. One that always stops there can be made a jump to the epilogue. */
function routeOfStopping(exit: number, job: Job, end: Markers, survey: Survey): Route | undefined {
  const { program, reference } = job;
  const { code, data } = program.isa;
  const isSpin = reference.ending === 'jump-to-self';
  const entry = Math.max(Number(program.end), exit + 1) + FETCH_LEAD + 1;
  const isPlain = !isSpin || reference.machine.fetch(BigInt(exit), 1) === end.jump(exit, exit);
  const isFree = entry + EPILOGUE_LENGTH <= code.size && [...survey.visits.keys()].every((at) => at < entry);
  const isFixed = code !== data || survey.visits.get(exit) === 1;
  const patch = isPlain && isFree && isFixed ? end.jump(exit, entry) : undefined;
  if (patch !== undefined) return { entry, arrival: Arrival.ByJump, patch };
  return isSpin ? { entry: exit, arrival: Arrival.Spinning } : undefined;
}

/** Gives nothing where there is no room for an epilogue. */
export function planEnding(job: Job, end: BenchEnd, survey: Survey): Ending | undefined {
  const { machine, ending } = job.reference;
  const exit = Number(machine.pc % machine.isa.code.size);
  if (end.kind === 'halted') {
    const halts = ending !== 'jump-to-self' && machine.fetch(BigInt(exit), 1) === end.halt;
    const arrival = ending === 'jump-to-self' ? Arrival.Spinning : Arrival.Any;
    const epilogue = halts || ending === 'halt' ? [] : [end.halt];
    return { exit, entry: exit, arrival, epilogue, markers: [] };
  }
  const route =
    ending === 'end-of-program' ? routeOfLeaving(exit, job, survey) : routeOfStopping(exit, job, end, survey);
  const markers = chooseMarkers(job, survey);
  const stores = markers.flatMap((address) => end.marker(address) ?? []);
  if (!route || stores.length < MARKERS) return undefined;
  return { exit, ...route, epilogue: [...Array(FETCH_LEAD).fill(end.nop), ...stores], markers };
}
