import { Ports } from '../../../../../reference/model/ports.js';
import { PC } from '../../../../model/state.js';
import type { FinalState, Found, Job, Outcome } from '../../../../model/target.js';
import { incompleteOutcome, parseTime, type SimulationResult } from '../../simulators/index.js';
import type { Fitted } from '../design/fit.js';
import { parseBits, toCells } from '../design/store.js';
import { changesOf, type Lines, lastWantedCycle, linesOf, registerValue } from './changes.js';
import type { Plan } from './plan.js';

function memoryOf(
  lines: Lines,
  { wanted }: Job,
  { dataStore }: Fitted,
  { borrowed }: Plan,
): Map<bigint, Found> {
  if (!dataStore) return new Map();
  const elements = new Map(lines('element').map(([element, bits = '']) => [Number(element), bits]));
  const cells = toCells(dataStore, elements);
  for (const [address, { ours, theirs }] of borrowed) {
    if ((cells.get(address) ?? 0n) === ours) cells.set(address, theirs);
  }
  for (const address of wanted.memory) cells.set(address, cells.get(address) ?? 0n);
  return cells;
}

function stateOf(lines: Lines, sent: readonly Found[], job: Job, fitted: Fitted, plan: Plan): FinalState {
  const registers = new Map<string, Found>();
  for (const [number, bits = ''] of lines('register')) {
    const place = fitted.registers[Number(number)];
    if (place) registers.set(place.name, registerValue(place, bits));
  }
  const ports = new Ports([], fitted.isa.io);
  for (const value of sent) if (typeof value === 'bigint') ports.write(value);
  return {
    registers,
    memory: memoryOf(lines, job, fitted, plan),
    isWholeMemory: fitted.dataStore !== undefined,
    output: fitted.output && ports.output,
  };
}

function signsInWords({ end }: Fitted): string {
  return [
    end.instruction && `${end.instruction.text} to hold the last instruction`,
    end.pc && `${end.pc.path.text} to stay at the last instruction`,
    end.signal && `${end.signal.path.text} to go ${end.signal.isActiveLow ? 'low' : 'high'} and stay so`,
    end.marker && 'the marker to be stored',
  ]
    .filter(Boolean)
    .join(', and for ');
}

function judgeRecord(lines: Lines, log: string, job: Job, fitted: Fitted, plan: Plan): Outcome {
  const sent = lines('output').map(([, bits = '']) => parseBits(bits));
  const state = stateOf(lines, sent, job, fitted, plan);
  const changes = changesOf(lines, fitted);
  // A list with gaps would point at the wrong instruction.
  const writes = plan.seesAllWrites
    ? changes.filter(({ place }) => place !== PC && !plan.borrowed.has(place as bigint))
    : undefined;
  const [[endCycle, shownFor] = []] = lines('ended');
  const [[quitCycle] = []] = lines('quit');
  const waited = `The bench waited for ${signsInWords(fitted)}.`;
  if (quitCycle !== undefined) {
    const message = `the design called $finish or $stop in cycle ${quitCycle}, before the program had ended`;
    return { kind: 'broke', message, notes: [waited], log };
  }
  if (endCycle === undefined) {
    return {
      kind: 'limit',
      message: `did not end within ${plan.cycleLimit} cycles`,
      state,
      writes,
      notes: [waited],
      log,
    };
  }
  if (job.wanted.output && sent.some((value) => typeof value === 'string')) {
    // No list of outputs can hold an unknown value, so the output is left out and equals nothing.
    return { kind: 'broke', message: 'the output port sent a value with x or z bits', log };
  }
  const reached = Number(endCycle) - Number(shownFor) + 1;
  const changed = lastWantedCycle(changes, lines, job);
  const isUntimed = fitted.registers.some(
    ({ name, select }) => select && job.wanted.registers.includes(name),
  );
  if (isUntimed && job.limit.cycles !== undefined) {
    return {
      kind: 'unsupported',
      message: 'the target cannot time the writes to a register that it reads by a select',
    };
  }
  const runsOn = job.reference.ending === 'halt' && !fitted.end.pc && changed > reached + 1;
  const notes = runsOn
    ? [`The state changed in cycle ${changed}, after the halt was reached in cycle ${reached}.`]
    : [];
  return {
    kind: 'finished',
    state,
    writes,
    cycles: isUntimed ? Math.max(changed, reached) : changed,
    notes,
    log,
  };
}

export function outcomeOf(result: SimulationResult, job: Job, fitted: Fitted, plan: Plan): Outcome {
  if (result.stop !== 'complete') return incompleteOutcome(result);
  const lines = linesOf(result.record);
  const [[, , time = ''] = []] = ['ended', 'quit', 'limit'].flatMap(lines);
  return {
    ...judgeRecord(lines, result.log, job, fitted, plan),
    endTime: parseTime(time),
    waves: result.waves,
  };
}
