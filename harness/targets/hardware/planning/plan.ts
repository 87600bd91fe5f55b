import { Machine } from '../../../../reference/model/machine.js';
import { hex, toUnsigned } from '../../../../reference/text/numbers.js';
import type { Job } from '../../../model/target.js';
import { ofKind, type Rig } from '../rig/model.js';
import { type EpiloguePlan, planEpilogue } from './epilogue.js';
import { type EndedProgram, endProgram, unchanged } from './planting.js';

/** A fetch address that stands still for longer than this is no stall. */
const LONGEST_STALL = 20;
const MOST_CYCLES = 2 ** 30;

interface Allowance {
  /** The cycles that a run may take, `settle` among them. */
  cycleLimit: number;
  /** The cycles from the sign of the end to the reading of the state. */
  settle: number;
  /** The most cycles for which the fetch address may stand still. */
  longestStall: number;
}

/** One test, made ready for the bench. */
export interface PlannedTest extends EndedProgram, Allowance {
  job: Job;
  /** The state in which the run begins. */
  start: Machine;
  epilogue?: EpiloguePlan | undefined;
}

function usualSettle({ end, budget }: Rig, { trace, hasCodeAfter }: EndedProgram): number {
  // Whether a halt holds is a matter for the tests that put code after it.
  const isAtHalt = trace.run.ending !== 'jump-to-self' && !hasCodeAfter;
  return isAtHalt && ofKind(end, 'instruction') && !ofKind(end, 'pc') ? 1 : budget.perInstruction;
}

function allowanceOf(job: Job, rig: Rig, ended: EndedProgram): Allowance {
  const { perInstruction, spare, slow, settle: given } = rig.budget;
  const { run, counts } = ended.trace;
  let slowSteps = 0;
  for (const [{ name }, count] of counts) if (slow?.instructions.has(name)) slowSteps += count;
  const { cycles, drain } = slow && slowSteps > 0 ? slow : { cycles: 0, drain: 0 };
  const longestStall = LONGEST_STALL + cycles;
  const usual = Math.max(perInstruction * run.steps + cycles * slowSteps, job.limit.cycles ?? 0);
  const allowed = Math.min(usual + spare + (slowSteps > 0 ? longestStall : 0), MOST_CYCLES);
  const settle = (given ?? usualSettle(rig, ended)) + drain;
  return { cycleLimit: allowed + settle, settle, longestStall };
}

/** Decides how the end of the program will show, and how long to wait for it. Gives the reason if it cannot. */
export function planTest(job: Job, rig: Rig): PlannedTest | string {
  const { wanted, reference, program, init } = job;
  if (wanted.fault || reference.fault !== undefined) return 'the target cannot report a fault';
  if (program.entry !== rig.isa.pc.reset) return `the target cannot start at ${hex(program.entry)}`;
  const [sign, marker] = [ofKind(rig.end, 'epilogue'), ofKind(rig.end, 'marker')];
  const ended = sign ? unchanged(job) : endProgram(job, rig.end);
  if (typeof ended === 'string') return ended;
  const epilogue = sign && planEpilogue(job, ended.trace, sign);
  if (sign && !epilogue)
    return 'the target has no room for the instructions that show the end of this program';

  const start = new Machine(ended.program, init);
  if (marker) {
    const cells = start.cellsOf(program.isa.data);
    const stores = ended.trace.stored.filter((address) => address === marker.address);
    if (stores.length !== 1 || cells.find(marker.address) !== undefined) {
      return `the program uses the cell ${hex(marker.address)}, which marks its end on this target`;
    }
    // The marker's store must change its cell.
    cells.set(marker.address, toUnsigned(~marker.value, program.isa.data.width));
  }
  return { ...ended, ...allowanceOf(job, rig, ended), job, start, epilogue };
}
