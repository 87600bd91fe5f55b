import type { FinalState, Job, Outcome } from '../../../model/target.js';
import { finalStateOf } from '../../reference.js';

const MOST_PROBES = 6;
const MOST_HANGS = 2;

interface ProbeAnswer {
  state: FinalState;
  /** What the reference has in the places that the answer gives. */
  truth: string;
}

/** The values of `state` in the places that `shape` gives. */
function digest(state: FinalState, shape = state): string {
  const registers = [...shape.registers.keys()].map((name) => `${name}=${state.registers.get(name)}`);
  const cells = [...shape.memory.keys()].map((address) => `${address}=${state.memory.get(address) ?? 0n}`);
  return JSON.stringify([
    registers.join(),
    cells.join(),
    String(shape.output === undefined ? '' : state.output),
  ]);
}

/** It holds no value at all: at most, an exit code or a word stood for a fault. */
function isBlank({ registers, memory, output }: FinalState): boolean {
  return registers.size + memory.size + (output?.length ?? 0) === 0;
}

/**
 * Whether a command runs the programs that it is given. Its answers to a few probes need not be right, since
 * a faulty emulator still earns the tests that it passes; they must only depend on the program.
 */
export class ProbeCheck {
  #probed: Promise<{ answers: ProbeAnswer[]; tried: number }> | undefined;

  constructor(
    private readonly probes: () => Iterable<Job>,
    private readonly run: (job: Job) => Promise<Outcome>,
  ) {}

  /** Lets an outcome stand only if something shows that it came of running the program. */
  async vet(outcome: Outcome): Promise<Outcome> {
    if (outcome.kind !== 'finished') return outcome;
    const { state, log } = outcome;
    this.#probed ??= this.#probe();
    const { answers, tried } = await this.#probed;
    const given = new Set(answers.map((answer) => digest(answer.state)));
    if (isBlank(state) && given.size < 2) {
      const advice = 'add "probes" to the target file, to show that the command runs programs';
      if (tried < 2) return { kind: 'unsupported', message: `the target gave no value: ${advice}` };
      return {
        kind: 'broke',
        message: 'the target gave no value, and probe programs show no sign that it runs them',
        log,
      };
    }
    const isFixed = given.size === 1 && given.has(digest(state));
    if (isFixed && new Set(answers.map(({ truth }) => truth)).size > 1) {
      return { kind: 'broke', message: 'the target gives the same answer whatever the program', log };
    }
    return outcome;
  }

  async #probe(): Promise<{ answers: ProbeAnswer[]; tried: number }> {
    const answers: ProbeAnswer[] = [];
    const seen = new Set<string>();
    let hangs = 0;
    for (const job of this.probes()) {
      const truth = finalStateOf(job.reference);
      const key = job.wanted.output ? String(truth.output) : digest(truth);
      if (seen.has(key)) continue;
      seen.add(key);
      const outcome = await this.run(job);
      if (outcome.kind === 'limit') hangs++;
      if (outcome.kind === 'finished')
        answers.push({ state: outcome.state, truth: digest(truth, outcome.state) });
      const varies = new Set(answers.map(({ state }) => digest(state))).size > 1;
      if (varies || hangs >= MOST_HANGS || seen.size >= MOST_PROBES) break;
    }
    return { answers, tried: seen.size };
  }
}
