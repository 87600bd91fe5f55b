import type { Mutant } from '../../../../reference/mutants/mutants.js';
import type { TracedFailure } from '../failure.js';
import { allGaps, closePairs } from '../hazards/pairs.js';
import { type Experiment, experimentOf } from '../programs/experiment.js';
import { Padder } from '../programs/padding.js';
import { variantsOf } from '../programs/variants.js';
import type { RerunBudget } from '../reruns.js';
import type { RunTrace } from '../trace.js';
import { agrees, type Prediction, predict } from './predict.js';

const MOST_SEEDS = 3;
const VARIANTS = 48;
const MOST_TO_TELL_APART = 4;
/** Copies with other numbers on which the mutant goes wrong, and on which it goes right. */
const WANTED = { value: { wrong: 3, right: 4 }, timing: { wrong: 1, right: 0 } };
/** Where a test has no numbers to change, this many different failures rule out a coincidence. */
const ENOUGH_WITHOUT_COPIES = 3;

/** An extra program, with what each mutant makes of it. */
interface ConfirmingProgram {
  seed: TracedFailure;
  experiment: Experiment;
  predictions: Map<Mutant, Prediction>;
}

/** Tries mutants that fit the same failures against the target, on copies of those tests. */
export class Confirmation {
  #left: Mutant[];
  readonly #used = new Set<ConfirmingProgram>();

  /** `others` may be further faults of the target, so a copy that meets one of them shows nothing. */
  constructor(
    rivals: readonly Mutant[],
    private readonly others: readonly Mutant[],
    private readonly failures: readonly TracedFailure[],
    private readonly budget: RerunBudget,
  ) {
    this.#left = [...rivals];
  }

  /** The mutants that the target bears out. Several are left where nothing tells them apart. */
  async survivors(): Promise<Mutant[]> {
    const seeds = this.failures
      .toSorted((a, b) => a.trace.steps.length - b.trace.steps.length)
      .slice(0, MOST_SEEDS);
    const [padded] = seeds.flatMap((seed) => this.#padded(seed));
    if (padded && !(await this.#ask(padded))) return [];

    const probes = this.#variants(seeds);
    for (let count = 0; count < MOST_TO_TELL_APART; count++) {
      const best = probes.toSorted((a, b) => this.#answersTo(b) - this.#answersTo(a))[0];
      if (!best || this.#answersTo(best) < 2) break;
      if (!(await this.#ask(best))) return [];
    }
    const [first] = this.#left;
    if (!first) return [];
    const wanted = WANTED[first.isTiming ? 'timing' : 'value'];
    const keyOf = ({ predictions }: ConfirmingProgram): string => predictions.get(first)?.key ?? '';
    const known = new Set(this.failures.map(({ trial }) => predict(first, trial).key));
    const fresh = probes.filter((probe) => !this.#used.has(probe));
    const wrong = fresh
      .filter((probe) => keyOf(probe) !== '')
      .sort((a, b) => Number(known.has(keyOf(a))) - Number(known.has(keyOf(b))));
    const right = fresh.filter((probe) => keyOf(probe) === '');
    for (const probe of [...right.slice(0, wanted.right), ...wrong.slice(0, wanted.wrong)]) {
      if (!(await this.#ask(probe))) return [];
    }
    const isTried = [...this.#used].some((probe) => probe !== padded);
    const isCured = first.isTiming && padded !== undefined;
    return isTried || isCured || this.failures.length >= ENOUGH_WITHOUT_COPIES ? this.#left : [];
  }

  #answersTo({ predictions }: ConfirmingProgram): number {
    return new Set(this.#left.map((mutant) => predictions.get(mutant)?.key)).size;
  }

  /** Says whether any mutant is left. */
  async #ask(probe: ConfirmingProgram): Promise<boolean> {
    const { seed, experiment, predictions } = probe;
    this.#used.add(probe);
    const outcome = await this.budget.run(seed.trial.session, experiment.job);
    this.#left = this.#left.filter((mutant) => {
      const prediction = predictions.get(mutant);
      return outcome && prediction && agrees(prediction, experiment, outcome);
    });
    return this.#left.length > 0;
  }

  #probe(seed: TracedFailure, copy: RunTrace): ConfirmingProgram[] {
    const experiment = experimentOf(seed.trial, copy);
    const predictions = new Map(this.#left.map((mutant) => [mutant, predict(mutant, experiment)]));
    const ends = [...predictions.values()].every(({ state }) => state);
    const isClear = ends && this.others.every((other) => predict(other, experiment).key === '');
    return isClear ? [{ seed, experiment, predictions }] : [];
  }

  /** With nops, a fault of timing goes and any other stays. */
  #padded(seed: TracedFailure): ConfirmingProgram[] {
    const { trace } = seed;
    if (!trace.program.isa.isPipelined) return [];
    const padder = new Padder(trace);
    const padded = padder.pad({ after: allGaps(padder, trace.steps, closePairs(trace, padder)) });
    return padded ? this.#probe(seed, padded.trace) : [];
  }

  /** From each seed in turn. */
  #variants(seeds: readonly TracedFailure[]): ConfirmingProgram[] {
    const focus = this.#left.flatMap(({ isTiming, instructions }) => (isTiming ? [] : instructions));
    const ranked = seeds.flatMap((seed) =>
      variantsOf(seed.trace, Math.ceil(VARIANTS / seeds.length), focus)
        .flatMap((copy) => this.#probe(seed, copy))
        .map((probe, rank) => ({ probe, rank })),
    );
    return ranked.sort((a, b) => a.rank - b.rank).map(({ probe }) => probe);
  }
}
