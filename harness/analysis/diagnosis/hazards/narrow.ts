import { FARTHEST_HAZARD, SHADOW_SLOTS } from '../../../../reference/mutants/pipeline/pipeline.js';
import { type TracedFailure, wrongWriteIn } from '../failure.js';
import { experimentOf, passes } from '../programs/experiment.js';
import type { DecodedItem } from '../programs/listing.js';
import { type Gaps, Padder } from '../programs/padding.js';
import type { RerunBudget } from '../reruns.js';
import { nextAddress, type TracedStep } from '../trace.js';
import type { Located } from '../words.js';
import { allGaps, closePairs, type DependentPair } from './pairs.js';

export type DiagnosedHazard =
  | ({ kind: 'data' } & DependentPair)
  /** Two instructions that share no register, and still go wrong together. */
  | { kind: 'overlap'; producer: TracedStep; consumer: TracedStep; distance: number }
  | { kind: 'squash'; jump: TracedStep; slot: Located; distance: number }
  | { kind: 'start'; first: TracedStep }
  /** Nops cure it, and no more is sure. */
  | { kind: 'unplaced' };

interface PaddingAttempt {
  passed: boolean;
  /** The original address of the instruction that the first wrong write looks like, where that should not have run. */
  intruder: bigint | undefined;
}

/**
 * Finds which nops make a failed test pass. Nops also move addresses, and catch a jump that lands a little short,
 * so a cure alone does not show a hazard: it is named only when the two instructions are known.
 */
export class HazardSearch {
  readonly #padder: Padder;
  readonly #pairs: DependentPair[];
  readonly #steps: TracedStep[];
  readonly #landings: Set<bigint>;
  readonly #tried = new Map<string, PaddingAttempt | undefined>();

  constructor(
    private readonly failure: TracedFailure,
    private readonly budget: RerunBudget,
  ) {
    this.#padder = new Padder(failure.trace);
    this.#pairs = closePairs(failure.trace, this.#padder);
    this.#steps = failure.trace.steps;
    this.#landings = new Set(this.#steps.flatMap(({ jumpedTo }) => jumpedTo ?? []));
  }

  async find(): Promise<DiagnosedHazard | undefined> {
    const suspect = this.#suspectStart() ?? this.#suspectSlot() ?? this.#suspectPair();
    if (suspect && (await this.#try(suspect.gaps))?.passed) return suspect.hazard;
    const gaps = allGaps(this.#padder, this.#steps, this.#pairs);
    if (!(await this.#try({ after: gaps }))?.passed) return undefined;
    return (await this.#search(gaps)) ?? { kind: 'unplaced' };
  }

  async #try(gaps: Gaps): Promise<PaddingAttempt | undefined> {
    const key = `${gaps.after} ${gaps.before}`;
    if (!this.#tried.has(key)) this.#tried.set(key, await this.#run(gaps));
    return this.#tried.get(key);
  }

  async #run(gaps: Gaps): Promise<PaddingAttempt | undefined> {
    const padded = this.#padder.pad(gaps);
    if (!padded) return undefined;
    const experiment = experimentOf(this.failure.trial, padded.trace);
    const outcome = await this.budget.run(this.failure.trial.session, experiment.job);
    if (!outcome) return undefined;
    const wrong = wrongWriteIn(padded.trace, outcome);
    const writer = wrong?.kind === 'extra' ? wrong.detour?.writer : undefined;
    return { passed: passes(experiment, outcome), intruder: writer && padded.origins.get(writer.address) };
  }

  #suspectStart(): { hazard: DiagnosedHazard; gaps: Gaps } | undefined {
    const { wrong } = this.failure;
    const [first] = this.#steps;
    if (!first || wrong?.due?.step !== first || this.#landings.has(first.address)) return undefined;
    return { hazard: { kind: 'start', first }, gaps: { after: [], before: [first.address] } };
  }

  #suspectSlot(): { hazard: DiagnosedHazard; gaps: Gaps } | undefined {
    const { wrong } = this.failure;
    if (wrong?.kind !== 'extra' || wrong.detour?.jump.jumpedTo === undefined) return undefined;
    const { jump, writer } = wrong.detour;
    const distance = Number((writer.address - jump.address) / (nextAddress(jump) - jump.address));
    if (distance < 1 || distance > SHADOW_SLOTS) return undefined;
    return { hazard: { kind: 'squash', jump, slot: writer, distance }, gaps: { after: [jump.address] } };
  }

  /** The last pair before the first wrong write, if nops can part it and no other. That settles most tests in one run. */
  #suspectPair(): { hazard: DiagnosedHazard; gaps: Gaps } | undefined {
    const last = this.failure.wrong?.window.at(-1)?.index ?? this.#steps.length;
    const pair = this.#pairs.findLast(({ consumer }) => consumer.index <= last);
    if (!pair) return undefined;
    const { producer, consumer } = pair;
    const isRival = (other: DependentPair): boolean =>
      (other.producer.address !== producer.address || other.consumer.address !== consumer.address) &&
      this.#steps
        .slice(other.producer.index, other.consumer.index)
        .some(({ address }) => address === producer.address);
    if (this.#pairs.some(isRival)) return undefined;
    const hazard: DiagnosedHazard = { kind: 'data', ...pair };
    if (producer.jumpedTo === undefined)
      return this.#landings.has(nextAddress(producer))
        ? undefined
        : { hazard, gaps: { after: [producer.address] } };
    // Nops at the target would also cure a jump that goes too far, so the consumer must be seen to have run.
    const { wrong } = this.failure;
    const hasRun = wrong?.kind === 'value' && wrong.due.step === consumer;
    return !hasRun ? undefined : { hazard, gaps: { after: [], before: [producer.jumpedTo] } };
  }

  /** Closes the gaps from the top of the program down, to find the one whose closing brings the failure back. */
  async #search(gaps: bigint[]): Promise<DiagnosedHazard | undefined> {
    let [good, bad] = [0, gaps.length];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      const tried = await this.#try({ after: gaps.slice(middle) });
      if (!tried) return undefined;
      if (tried.passed) good = middle;
      else bad = middle;
    }
    const { listing } = this.#padder;
    const at = listing.findIndex(({ address }) => address === gaps[good]) + 1;
    const [later, open] = [listing[at], gaps.slice(bad)];
    // The earliest instruction that must be near is the one before which nops no longer help.
    for (let distance = 1; later && distance <= FARTHEST_HAZARD; distance++) {
      const [earlier, further] = [listing[at - distance], listing[at - distance - 1]];
      const tried = await this.#try({ after: further ? [further.address, ...open] : open });
      if (!earlier || !tried) return undefined;
      if (!tried.passed) return this.#name(earlier, later, distance, tried, open);
    }
    return undefined;
  }

  async #name(
    earlier: DecodedItem,
    later: DecodedItem,
    distance: number,
    tried: PaddingAttempt,
    open: bigint[],
  ): Promise<DiagnosedHazard | undefined> {
    const steps = this.#steps;
    const jump = steps.find(({ address, jumpedTo }) => address === earlier.address && jumpedTo !== undefined);
    const neverRuns = !steps.some(({ address }) => address === later.address);
    if (jump && (neverRuns || tried.intruder === later.address))
      return { kind: 'squash', jump, slot: later, distance };

    const isConsumer = ({ address, index }: TracedStep): boolean =>
      address === later.address && steps[index - distance]?.address === earlier.address;
    const consumer = steps.find(isConsumer);
    const producer = consumer && steps[consumer.index - distance];
    if (jump || !consumer || !producer) return undefined;
    if (
      this.#landings.has(later.address) &&
      !(await this.#try({ after: open, before: [later.address] }))?.passed
    )
      return undefined;
    const pair = this.#pairs.find((each) => isConsumer(each.consumer) && each.distance === distance);
    if (pair) return { kind: 'data', ...pair };
    const isIdle = this.#padder.isNop(producer) || this.#padder.isNop(consumer);
    return isIdle ? undefined : { kind: 'overlap', producer, consumer, distance };
  }
}
