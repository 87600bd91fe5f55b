import { type DraftLine, isLabel } from '../../../../reference/generator/drafts/draft.js';
import { listingOf } from '../../../../reference/generator/drafts/print.js';
import { mostStepsOf, type ValidProgram, validProgramOf } from '../../../../reference/generator/generate.js';
import { type DraftRun, runDraft } from '../../../../reference/generator/running/draft-run.js';
import { PatternFilter } from '../../../../reference/generator/running/pattern-filter.js';
import { type PairFailure, runOnBoth, type TargetPair } from '../comparing/pair.js';
import { type Candidates, weightOf } from './candidates.js';

/** A program on which the targets differ. */
export interface Witness {
  valid: ValidProgram;
  failure: PairFailure;
  /** It is known to end where it first goes wrong. */
  isCutShort?: boolean;
}

export interface ShrinkLimits {
  /** The most programs to run on the targets. */
  attempts: number;
  /** Patterns of bugs that are known already, into which a shrink must not slide. */
  avoided: ReadonlySet<string>;
  /** Once this holds, nothing more is run, and what is under way is ignored. */
  isOver(): boolean;
}

function draftKey(lines: readonly DraftLine[]): string {
  const text = ({ variant, values }: DraftLine): string =>
    `${variant.instruction.name} ${variant.slots.map(({ operand }) => operand.name)} ${variant.forms.map((form) => form?.syntaxes[0]?.text)} ${values.map((value) => (isLabel(value) ? `@${value.ahead}` : value))}`;
  return lines.map(text).join('\n');
}

/** Holds the smallest failing program so far, and counts the runs that are spent on finding a smaller. */
export class ShrinkSearch {
  #attemptsLeft: number;
  readonly #tried = new Set<string>();
  readonly #avoidance: PatternFilter;

  constructor(
    readonly pair: TargetPair,
    public best: Witness,
    private readonly bounds: ShrinkLimits,
  ) {
    this.#attemptsLeft = bounds.attempts;
    this.#avoidance = new PatternFilter(bounds.avoided, pair.repertoire.nop);
  }

  get lines(): readonly DraftLine[] {
    return this.best.valid.draft.lines;
  }

  get isSpent(): boolean {
    return this.#attemptsLeft <= 0 || this.bounds.isOver();
  }

  runDraft(lines = this.lines): DraftRun | undefined {
    const draft = { lines, input: this.best.valid.draft.input };
    return runDraft(this.pair.repertoire.isa, draft, mostStepsOf(draft));
  }

  /** The lines as a program, if they are valid and fit for these targets. */
  validOf(lines: readonly DraftLine[]): ValidProgram | undefined {
    const { repertoire, capabilities } = this.pair;
    const steps = this.runDraft(lines)?.steps;
    if (!steps || lines.length === 0 || this.#avoidance.isBroken(steps)) return undefined;
    // Machine code can always be printed, if only as data.
    if (!repertoire.isa.isEncoded && !listingOf(repertoire.isa, lines)) return undefined;
    const valid = validProgramOf(repertoire, { lines, input: this.best.valid.draft.input });
    return capabilities.faults || valid?.reference.fault === undefined ? valid : undefined;
  }

  /**
   * Takes the first candidate that is smaller and fails in the same way, and gives its position, or -1.
   * Several run at once, but those after the one that is taken are forgotten, so `jobs` changes nothing.
   */
  async takeFirst(candidates: Candidates): Promise<number> {
    const waiting = this.#worthRunning(candidates);
    while (!this.isSpent) {
      const group = [];
      while (group.length < Math.min(this.pair.jobs, this.#attemptsLeft)) {
        const { done, value } = waiting.next();
        if (done) break;
        group.push(value);
      }
      if (group.length === 0) break;
      const trials = await Promise.all(group.map(({ valid }) => runOnBoth(this.pair, valid)));
      if (this.bounds.isOver()) break;
      for (const [turn, { valid, key, position }] of group.entries()) {
        const failure = trials[turn]?.failure;
        this.#attemptsLeft--;
        this.#tried.add(key);
        if (failure?.kind !== this.best.failure.kind || failure.side !== this.best.failure.side) continue;
        this.best = { valid, failure };
        return position;
      }
    }
    return -1;
  }

  *#worthRunning(
    candidates: Candidates,
  ): Generator<{ valid: ValidProgram; key: string; position: number }, void> {
    const { repertoire } = this.pair;
    const weight = weightOf(this.lines, repertoire);
    const offered = new Set<string>();
    let position = -1;
    for (const lines of candidates) {
      position++;
      const key = draftKey(lines);
      if (this.#tried.has(key) || offered.has(key) || weightOf(lines, repertoire) >= weight) continue;
      offered.add(key);
      const valid = this.validOf(lines);
      if (valid) yield { valid, key, position };
    }
  }
}
