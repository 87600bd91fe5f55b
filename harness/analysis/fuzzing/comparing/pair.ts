import type { ValidProgram } from '../../../../reference/generator/generate.js';
import { type Repertoire, repertoireOf } from '../../../../reference/generator/learning/repertoire.js';
import { loadIsa } from '../../../../reference/loading/load.js';
import type { Isa } from '../../../../reference/model/isa.js';
import { compareState, knownValues } from '../../../model/compare.js';
import type { Difference } from '../../../model/results.js';
import type { Expected } from '../../../model/state.js';
import type { FinalState, Job, OpenOptions, Outcome, Target, Wanted } from '../../../model/target.js';
import { noRecordOf, verdictOf } from '../../../running/verdict.js';
import { loadTarget } from '../../../targets/load.js';
import { finalStateOf } from '../../../targets/reference.js';
import { type Capabilities, type PairSide, probeCapabilities } from './capabilities.js';
import { jobFor, runJob } from './job.js';
import { firstStrayWrite, referenceWrites, storedAddresses } from './writes.js';

/** Two open targets, and what can be asked of both. */
export interface TargetPair {
  repertoire: Repertoire;
  target: PairSide;
  against: PairSide;
  isAgainstReference: boolean;
  capabilities: Capabilities;
  /** The most programs to run at once. No result depends on it. */
  jobs: number;
  close(): Promise<void>;
}

export interface PairFailure {
  kind: 'wrong-result' | 'limit' | 'crash';
  /** The side that went wrong. It is `against` only for a crash or a hang of that side alone. */
  side: 'target' | 'against';
  message: string;
  /** What the other side ended with. */
  expected: Expected;
  differences: Difference[];
  log: string | undefined;
}

export interface PairResult {
  failure?: PairFailure | undefined;
  /** Why a target would not run the program. */
  refusal?: string | undefined;
  /** The address of the first instruction whose write went wrong, even if the final state hides it. */
  strayedAt?: bigint | undefined;
}

export interface TargetPairOptions extends Partial<Pick<OpenOptions, 'jobs' | 'sandbox' | 'note'>> {
  /** The names of the instructions that programs may use. By default, all. */
  instructions?: readonly string[] | undefined;
  /** What was found when the same two targets were opened before. */
  capabilities?: Capabilities | undefined;
}

/** Builds both targets. It throws what `Target.open` throws. */
export async function openPair(
  isa: Isa,
  target: Target,
  against: Target,
  options: TargetPairOptions,
): Promise<TargetPair> {
  const { jobs = 1, sandbox = 'auto', note = (): void => {} } = options;
  const repertoire = repertoireOf(isa, options.instructions);
  const sides: PairSide[] = [];
  const close = async (): Promise<void> => {
    await Promise.all(sides.map(({ session }) => session.close()));
  };
  const open = async (each: Target): Promise<PairSide> => {
    const side = {
      name: each.name,
      session: await each.open(isa, { jobs, sandbox, note, hidden: [], isUngraded: true }),
    };
    sides.push(side);
    return side;
  };
  try {
    const opened = { target: await open(target), against: await open(against) };
    const capabilities = options.capabilities ?? (await probeCapabilities(repertoire, sides));
    return {
      repertoire,
      ...opened,
      isAgainstReference: against.isReference ?? false,
      capabilities,
      jobs,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

/** What a thread or a worker needs in order to open the same two targets. Names are as on a command line. */
export interface PairNames {
  isa: string;
  profile: string | undefined;
  target: string;
  against: string;
  instructions: readonly string[] | undefined;
}

/** ISAs and targets hold functions, so they cannot be sent and must be loaded again. */
export async function openByName(names: PairNames, options: TargetPairOptions): Promise<TargetPair> {
  const { profile, instructions } = names;
  const isa = loadIsa(names.isa, { profile });
  const [target, against] = [await loadTarget(names.target), await loadTarget(names.against)];
  return openPair(isa, target, against, { ...options, instructions });
}

function wantedOf({ registers, memory, output }: Capabilities, valid: ValidProgram): Wanted {
  return {
    registers,
    memory: memory === 'stored' ? storedAddresses(referenceWrites(valid)) : [],
    wholeMemory: memory === 'whole',
    output,
    fault: valid.reference.fault !== undefined,
  };
}

/** A value that one side does not know is nothing to hold the other to. */
function expectationOf(state: FinalState, wanted: Wanted): Expected {
  const addresses = wanted.wholeMemory ? state.memory.keys() : wanted.memory;
  const memory = knownValues(state, addresses);
  return {
    words: undefined,
    registers: knownValues(state, wanted.registers),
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
  side: PairFailure['side'],
): PairFailure | undefined {
  const common = { side, expected, log: outcome.log, differences: [] };
  if (outcome.kind === 'limit') return { ...common, kind: 'limit', message: outcome.message };
  if (outcome.kind !== 'finished') return { ...common, kind: 'crash', message: outcome.message };
  const { differences, missing } = compareState(expected, outcome.state, job.program);
  if (differences.length > 0)
    return { ...common, kind: 'wrong-result', message: verdictOf(differences).message, differences };
  return missing.length > 0 ? { ...common, kind: 'crash', message: noRecordOf(missing) } : undefined;
}

/** Runs one program on both sides. */
export async function runOnBoth(pair: TargetPair, valid: ValidProgram): Promise<PairResult> {
  const job = jobFor(pair.repertoire, valid, wantedOf(pair.capabilities, valid));
  const ours = await runJob(pair.target.session, job);
  if (ours.kind === 'unsupported') return { refusal: ours.message };
  const theirs = await runJob(pair.against.session, job);
  if (theirs.kind === 'unsupported') return { refusal: theirs.message };
  if (theirs.kind !== 'finished' && ours.kind === 'finished') {
    return { failure: failureOf(theirs, expectationOf(ours.state, job.wanted), job, 'against') };
  }
  const state = theirs.kind === 'finished' ? theirs.state : finalStateOf(valid.reference);
  const failure = failureOf(ours, expectationOf(state, job.wanted), job, 'target');
  const writes = pair.isAgainstReference ? ours.writes : undefined;
  return { failure, strayedAt: writes && firstStrayWrite(valid, writes) };
}
