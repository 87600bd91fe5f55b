import { emulate } from '../../../../reference/emulator/emulate.js';
import type { ValidProgram } from '../../../../reference/generator/generate.js';
import { type Repertoire, repertoireOf } from '../../../../reference/generator/learning/repertoire.js';
import type { Isa } from '../../../../reference/model/isa.js';
import { compareState } from '../../../model/compare.js';
import type { Difference } from '../../../model/results.js';
import type { Expected } from '../../../model/state.js';
import type { FinalState, Found, Job, OpenOptions, Outcome, Target, Wanted } from '../../../model/target.js';
import { verdictOf } from '../../../running/verdict.js';
import { finalStateOf } from '../../../targets/reference.js';
import { jobFor, runJob } from './job.js';
import { findSight, type Side, type Sight } from './sight.js';
import { firstStrayWrite } from './writes.js';

/** Two open targets, and what can be asked of both. */
export interface Contest {
  repertoire: Repertoire;
  target: Side;
  against: Side;
  isAgainstReference: boolean;
  sight: Sight;
  /** The most programs to run at once. No result depends on it. */
  jobs: number;
  close(): Promise<void>;
}

export interface Failure {
  kind: 'wrong-result' | 'limit' | 'crash';
  /** The side that went wrong. It is `against` only for a crash or a hang of that side alone. */
  side: 'target' | 'against';
  message: string;
  /** What the other side ended with. */
  expected: Expected;
  differences: readonly Difference[];
  log: string | undefined;
}

export interface Trial {
  failure?: Failure | undefined;
  /** Why a target would not run the program. */
  refusal?: string | undefined;
  /** The address of the first instruction whose write went wrong, even if the final state hides it. */
  strayedAt?: bigint | undefined;
}

export interface ContestOptions extends OpenOptions {
  /** The names of the instructions that programs may use. By default, all. */
  instructions?: readonly string[] | undefined;
  /** What an earlier contest of the same two targets found. */
  sight?: Sight | undefined;
}

/** Builds both targets. It throws what `Target.open` throws. */
export async function openContest(
  isa: Isa,
  target: Target,
  against: Target,
  options: ContestOptions,
): Promise<Contest> {
  const repertoire = repertoireOf(isa, options.instructions);
  const sides: Side[] = [];
  const close = async (): Promise<void> => {
    await Promise.all(sides.map(({ session }) => session.close()));
  };
  const open = async (each: Target): Promise<Side> => {
    const side = { name: each.name, session: await each.open(isa, { ...options, isUngraded: true }) };
    sides.push(side);
    return side;
  };
  try {
    const pair = { target: await open(target), against: await open(against) };
    const sight = options.sight ?? (await findSight(repertoire, sides));
    return {
      repertoire,
      ...pair,
      isAgainstReference: against.isReference ?? false,
      sight,
      jobs: options.jobs,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

export function storedAddresses({ program, draft, reference }: ValidProgram): bigint[] {
  const stored = new Set<bigint>();
  emulate(program, {
    input: draft.input,
    steps: reference.steps + 1,
    observer: { store: (memory, address) => void (memory === program.isa.data && stored.add(address)) },
  });
  return [...stored];
}

function wantedOf({ registers, memory, output }: Sight, specimen: ValidProgram): Wanted {
  return {
    registers,
    memory: memory === 'stored' ? storedAddresses(specimen) : [],
    wholeMemory: memory === 'whole',
    output,
    fault: specimen.reference.fault !== undefined,
  };
}

function known<Key>(keys: Iterable<Key>, valueAt: (key: Key) => Found | undefined): Map<Key, bigint> {
  const values = new Map<Key, bigint>();
  for (const key of keys) {
    const value = valueAt(key);
    if (typeof value === 'bigint') values.set(key, value);
  }
  return values;
}

/** A value that one side does not know is nothing to hold the other to. */
function expectationOf(state: FinalState, wanted: Wanted): Expected {
  const addresses = wanted.wholeMemory ? state.memory.keys() : wanted.memory;
  const memory = known(
    addresses,
    (address) => state.memory.get(address) ?? (state.isWholeMemory ? 0n : undefined),
  );
  return {
    words: undefined,
    registers: known(wanted.registers, (name) => state.registers.get(name)),
    memory,
    isWholeMemory: wanted.wholeMemory && memory.size === state.memory.size,
    output: wanted.output ? state.output : undefined,
    fault: state.fault,
  };
}

function failureOf(
  outcome: Outcome,
  expected: Expected,
  job: Job,
  side: Failure['side'],
): Failure | undefined {
  const common = { side, expected, log: outcome.log };
  if (outcome.kind !== 'finished') {
    return {
      ...common,
      kind: outcome.kind === 'limit' ? 'limit' : 'crash',
      message: outcome.message,
      differences: [],
    };
  }
  const { differences, missing } = compareState(expected, outcome.state, job.program);
  if (differences.length > 0)
    return { ...common, kind: 'wrong-result', message: verdictOf(differences).message, differences };
  if (missing.length === 0) return undefined;
  return {
    ...common,
    kind: 'crash',
    message: `the target gave no record of ${missing.slice(0, 4).join(', ')}`,
    differences,
  };
}

/** Runs one program on both sides. */
export async function tryOut(contest: Contest, specimen: ValidProgram): Promise<Trial> {
  const job = jobFor(contest.repertoire, specimen, wantedOf(contest.sight, specimen));
  const ours = await runJob(contest.target.session, job);
  if (ours.kind === 'unsupported') return { refusal: ours.message };
  const theirs = await runJob(contest.against.session, job);
  if (theirs.kind === 'unsupported') return { refusal: theirs.message };
  if (theirs.kind !== 'finished' && ours.kind === 'finished') {
    return { failure: failureOf(theirs, expectationOf(ours.state, job.wanted), job, 'against') };
  }
  const state = theirs.kind === 'finished' ? theirs.state : finalStateOf(specimen.reference);
  const failure = failureOf(ours, expectationOf(state, job.wanted), job, 'target');
  const isTraced = ours.writes && contest.isAgainstReference;
  return { failure, strayedAt: isTraced ? firstStrayWrite(specimen, ours.writes ?? []) : undefined };
}
