import type { Register } from '../../../../reference/model/isa.js';
import { lineAt } from '../../../../reference/model/program.js';
import { hex } from '../../../../reference/text/numbers.js';
import type { FinalState, Found, Job, Outcome, SimulatedTime, Write } from '../../../model/target.js';
import { incompleteOutcome, parseFound, parseTime, type SimulationResult } from '../simulators/index.js';
import type { Bench } from './bench.js';
import { initialCells, type Plan, presetsOf } from './inputs.js';

interface Stop {
  why: string;
  cycle: number;
  fetch: Found;
  time: SimulatedTime;
}

interface Recorded {
  state: FinalState;
  writes: Write[];
  stop: Stop | undefined;
  /** The first cycle with a store to an unknown address. */
  lostAt: number | undefined;
}

/** A flag may be kept in a wider register, where any value but 0 is true. */
function registerValue({ width }: Register, digits: string): Found {
  const value = parseFound(digits);
  return width === 1 && typeof value === 'bigint' ? BigInt(value !== 0n) : value;
}

function readRecord(lines: readonly string[], bench: Bench): Recorded {
  const [registers, memory] = [new Map<string, Found>(), new Map<bigint, Found>()];
  const state = { registers, memory, isWholeMemory: true };
  const recorded: Recorded = { state, writes: [], stop: undefined, lostAt: undefined };
  for (const line of lines) {
    const [kind, first = '', second = '', third = '', fourth = ''] = line.split(' ');
    const when = { cycle: Number(first), time: parseTime(fourth) };
    if (kind === 'write') {
      const number = parseFound(second);
      const register = typeof number === 'bigint' ? bench.registers[Number(number)] : undefined;
      if (!register || register.isFixed) continue;
      recorded.writes.push({ place: register.name, value: registerValue(register, third), ...when });
    } else if (kind === 'store') {
      recorded.writes.push({ place: BigInt(`0x${second}`), value: parseFound(third), ...when });
    } else if (kind === 'register') {
      const register = bench.registers[Number(first)] as Register;
      registers.set(register.name, registerValue(register, second));
    } else if (kind === 'cell') memory.set(BigInt(first), parseFound(second));
    else if (kind === 'lost') recorded.lostAt ??= Number(first);
    else if (kind === 'stop') {
      recorded.stop = { why: first, cycle: Number(second), fetch: parseFound(third), time: when.time };
    }
  }
  // A register and a cell that are written on one edge come in an order that is the simulator's choice.
  const rank = ({ place }: Write): number => Number(typeof place === 'bigint');
  recorded.writes.sort((a, b) => a.cycle - b.cycle || rank(a) - rank(b));
  return recorded;
}

/** The cycle of the last change of a wanted place. */
function cyclesTaken({ writes, state }: Recorded, lastCycle: number, job: Job, bench: Bench): number {
  const { wanted, program } = job;
  const values = new Map<string | bigint, Found>([
    ...bench.registers.map(({ name, reset }): [string, bigint] => [name, reset]),
    ...presetsOf(job),
    ...initialCells(job, program.isa.data),
  ]);
  const places = new Set<string | bigint>([...wanted.registers, ...wanted.memory]);
  let last = 0;
  for (const { place, value, cycle } of writes) {
    const isWanted = places.has(place) || (wanted.wholeMemory && typeof place === 'bigint');
    if (isWanted && value !== (values.get(place) ?? 0n)) last = cycle;
    values.set(place, value);
  }
  // A register that changed unseen may have done so at any time.
  return wanted.registers.every((name) => values.get(name) === state.registers.get(name)) ? last : lastCycle;
}

function describeAddress(address: Found, { program }: Job): string {
  if (typeof address === 'string') return `0x${address}, which is not a known value`;
  const location = lineAt(program, address)?.location;
  if (!location) return hex(address);
  return `${hex(address)} (${location.file}:${location.line}: ${location.excerpt.trim()})`;
}

function explainLimit({ why, cycle, fetch }: Stop, { job, ending }: Plan, bench: Bench): string[] {
  const places = [
    `The last fetch was from ${describeAddress(fetch, job)}.`,
    `The program should end at ${describeAddress(BigInt(ending.exit), job)}.`,
  ];
  if (why === 'strayed') return [`left the program at the wrong place, by cycle ${cycle}`, ...places];
  const message = `did not reach the end of the program within ${cycle} cycles`;
  if (why !== 'silent') return [message, ...places];
  const sign =
    bench.end.kind === 'halted'
      ? 'the output halted did not go high'
      : `the stores to ${ending.markers.join(' and ')} that the bench adds there never came`;
  return [message, `The end of the program was fetched, but ${sign}.`];
}

/** What a simulation under the standard bench says of a test. */
export function readOutcome(result: SimulationResult, plan: Plan, bench: Bench): Outcome {
  const recorded = readRecord(result.record, bench);
  const { state, writes, stop, lostAt } = recorded;
  if (result.stop !== 'complete' || !stop) return { ...incompleteOutcome(result), writes };
  const notes =
    lostAt === undefined
      ? []
      : [`In cycle ${lostAt}, address_dmem was unknown and wren was not 0, so every cell became unknown.`];
  const evidence = { state, writes, log: result.log, endTime: stop.time, waves: result.waves };
  if (stop.why === 'ended') {
    return {
      kind: 'finished',
      ...evidence,
      notes,
      cycles: cyclesTaken(recorded, stop.cycle, plan.job, bench),
    };
  }
  const [message = '', ...reasons] = explainLimit(stop, plan, bench);
  return { kind: 'limit', message, ...evidence, notes: [...reasons, ...notes] };
}
