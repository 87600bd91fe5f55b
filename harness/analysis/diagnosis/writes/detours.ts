import type { Write } from '../../../model/target.js';
import { destinationOf } from '../programs/operands.js';
import { nextAddress, type RunTrace, registersOf, type TracedStep, traceOf } from '../trace.js';

const LONGEST_DETOUR = 12;
const MOST_JUMPS_TRIED = 6;

/** A path that the reference does not take, and the instruction on it that gives a certain write. */
export interface Detour {
  jump: TracedStep;
  writer: TracedStep;
}

/** Runs from another address, in the state that the reference has just after a step. */
function branchOff(trace: RunTrace, jump: TracedStep, entry: bigint): RunTrace {
  const byName = registersOf(trace.program.isa);
  const [registers, memory] = [new Map(trace.init.registers), new Map(trace.init.memory)];
  for (const { writes } of trace.steps.slice(0, jump.index + 1)) {
    for (const [place, value] of writes) {
      const register = typeof place === 'string' ? byName.get(place) : undefined;
      if (typeof place === 'bigint') memory.set(place, value);
      else if (register && !register.write) registers.set(register, value);
    }
  }
  return traceOf({ ...trace.program, entry }, { ...trace.init, registers, memory }, LONGEST_DETOUR);
}

function writerOn({ steps, initial }: RunTrace, { place, value }: Write): TracedStep | undefined {
  const first = steps.find(({ writes }) => [...writes].some(([each, given]) => given !== initial(each)));
  return first?.writes.get(place) === value ? first : undefined;
}

function otherWays({ program }: RunTrace, jump: TracedStep): bigint[] {
  const next = nextAddress(jump);
  if (jump.jumpedTo === undefined) return [destinationOf(jump) ?? []].flat();
  const secondSlot = next + (next - jump.address);
  return program.isa.isPipelined ? [next, secondSlot] : [next];
}

/** The one instruction that would give this write if a jump among these steps went wrong. */
export function findDetour(trace: RunTrace, window: readonly TracedStep[], write: Write): Detour | undefined {
  const jumps = window.filter(({ role }) => role?.jumps).slice(0, MOST_JUMPS_TRIED);
  const detours = jumps.flatMap((jump) =>
    otherWays(trace, jump).flatMap((entry): Detour[] => {
      const writer = writerOn(branchOff(trace, jump, entry), write);
      return writer ? [{ jump, writer }] : [];
    }),
  );
  const writers = new Set(detours.map(({ writer }) => writer.address));
  const distance = ({ jump, writer }: Detour): number => Math.abs(Number(writer.address - jump.address));
  return writers.size === 1 ? detours.sort((a, b) => distance(a) - distance(b))[0] : undefined;
}
