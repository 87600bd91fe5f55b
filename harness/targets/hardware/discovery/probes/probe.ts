import { tryAssembling } from '../../../../../reference/assembler/assemble.js';
import { emulate } from '../../../../../reference/emulator/emulate.js';
import type { Isa } from '../../../../../reference/model/isa.js';
import type { Job } from '../../../../model/target.js';
import { NO_INIT, probeJob } from '../../../../model/target.js';
import { type EndedProgram, endProgram } from '../../planning/planting.js';

const MOST_STEPS = 1000;

export interface ProbeText {
  program: string;
  input?: bigint | undefined;
}

/** A program of ours, with what the reference does on it. */
export interface DiscoveryProbe extends EndedProgram {
  job: Job;
  input: bigint | undefined;
  /** The values that each changed register takes, in order. */
  changes: Map<string, bigint[]>;
  /** The same for programs that no hardware could tell apart, but for the stop that was added. */
  fingerprint: string;
}

/** Gives nothing if the ISA does not take the text, or has no way to end it on hardware. */
export function makeProbe(isa: Isa, { program: text, input }: ProbeText): DiscoveryProbe | undefined {
  const program = tryAssembling(isa, text);
  if (!program) return undefined;
  const init = { ...NO_INIT, input: input === undefined ? undefined : [input] };
  const changes = new Map<string, bigint[]>();
  const reference = emulate(program, {
    ...init,
    steps: MOST_STEPS,
    observer: {
      register({ name, reset }, value) {
        const values = changes.get(name) ?? [];
        if (value !== (values.at(-1) ?? reset)) changes.set(name, [...values, value]);
      },
    },
  });
  const job = probeJob(program, reference, MOST_STEPS, { init });
  const ended = endProgram(job, []);
  if (typeof ended === 'string') return undefined;
  const fingerprint = program.segments.map(({ cells }) => cells.join()).join();
  return { ...ended, job, input, changes, fingerprint };
}
