import { emulate } from '../../../reference/emulator/emulate.js';
import { codeStart } from '../../../reference/generator/drafts/build.js';
import { addressesOf, type DraftLine } from '../../../reference/generator/drafts/draft.js';
import { generate, type ValidProgram, validProgramOf } from '../../../reference/generator/generate.js';
import { repertoireOf } from '../../../reference/generator/learning/repertoire.js';
import { sampleSeeded } from '../../../reference/generator/rng.js';
import type { Isa } from '../../../reference/model/isa.js';
import type { Observer, RunOptions } from '../../../reference/model/machine.js';
import { type Mutant, reachOf } from '../../../reference/mutants/mutants.js';
import { stepsAllowed } from '../../../reference/mutants/steps.js';
import { getOrAdd } from '../../../reference/text/memoize.js';
import { expectedOf } from '../../model/expectation.js';
import type { Expected } from '../../model/state.js';
import { runFails } from '../../targets/reference.js';
import { without } from '../fuzzing/shrinking/candidates.js';
import { DirectedProgram } from './directed.js';

const BATCH = 8;
const LENGTH = 60;
const LONG_BATCHES = 8;
const DIRECTED_BATCH = 32;
/** For one mutant, shared among its instructions. */
const DIRECTED_BATCHES = 10;
/** A hazard is known to be real, and only a suggestion is looked for, so it is worth more tries. */
const HAZARD_BATCHES = 60;
/** After a wrong write, a program is cut so many lines on. */
const CUTS = [1, 4];
/** It is then also given endings that branch on flags, but only so often for one mutant. */
const ENDINGS = 24;
const MOST_STRAYS = 8;

function watching(onWrite: (value: bigint, address: bigint) => void): Observer {
  let at = 0n;
  return {
    instruction: (address) => {
      at = address;
    },
    register: (_, value) => onWrite(value, at),
    store: (_, __, value) => onWrite(value, at),
  };
}

/** A program, and what the reference does with it. Most are never run on a mutant, so much is found on first use. */
class CorpusProgram {
  readonly options: RunOptions;
  readonly marks: ReadonlySet<string>;
  #expected: Expected | undefined;
  #writes: bigint[] | undefined;

  constructor(readonly valid: ValidProgram) {
    this.options = { input: valid.draft.input, steps: stepsAllowed(valid.reference.steps) };
    this.marks = reachOf(valid.program, this.options);
  }

  get expected(): Expected {
    this.#expected ??= expectedOf(this.valid.reference);
    return this.#expected;
  }

  /** `strayedAt` is the address of the first instruction whose write differs. */
  compare(mutant: Mutant): { differs: boolean; strayedAt: bigint | undefined } {
    const { writes } = this;
    let count = 0;
    let strayedAt: bigint | undefined;
    const observer = watching((value, address) => {
      if (value !== writes[count++]) strayedAt ??= address;
    });
    const differs = runFails(mutant.run(this.valid.program, { ...this.options, observer }), this.expected);
    return { differs, strayedAt };
  }

  /** Each value that is written, in order. */
  get writes(): bigint[] {
    if (this.#writes) return this.#writes;
    const writes: bigint[] = [];
    emulate(this.valid.program, { ...this.options, observer: watching((value) => writes.push(value)) });
    this.#writes = writes;
    return writes;
  }
}

/** The fuzzer's portable programs for one ISA. They are seeded, written on first use, and shared by all mutants. */
export class Corpus {
  readonly #batches = new Map<string, CorpusProgram[]>();
  #endings: DraftLine[][] | undefined;

  constructor(private readonly isa: Isa) {}

  /** A program at whose end the mutant and the reference differ. */
  witness(mutant: Mutant): ValidProgram | undefined {
    let strays = 0;
    for (const entry of this.#entriesFor(mutant)) {
      if (!mutant.isReached(entry.marks)) continue;
      const { differs, strayedAt } = entry.compare(mutant);
      if (differs) return entry.valid;
      const isWorthCutting = strayedAt !== undefined && strays++ < MOST_STRAYS;
      const found = isWorthCutting && this.#cutShort(mutant, entry.valid, strayedAt);
      if (found) return found;
    }
    return undefined;
  }

  /** Whether some program came to the mutant's code, or none could so much as execute its instructions. */
  hasTried(mutant: Mutant): boolean {
    const entries = [...this.#entriesFor(mutant)];
    const runsOne = ({ marks }: CorpusProgram): boolean =>
      mutant.instructions.some((name) => marks.has(name));
    const isDead = mutant.instructions.length > 0 && !entries.some(runsOne);
    return isDead || entries.some(({ marks }) => mutant.isReached(marks));
  }

  *#entriesFor({ instructions, producer, isTiming, kind }: Mutant): Generator<CorpusProgram> {
    const repertoire = repertoireOf(this.isa);
    const style = { length: LENGTH, input: true, faults: true };
    for (let seed = 0; seed < LONG_BATCHES; seed++)
      yield* this.#batch(`${seed}`, () => generate(repertoire, style, seed, BATCH));

    const names = instructions.length > 0 ? instructions : repertoire.instructions.map(({ name }) => name);
    const batches = Math.max(isTiming ? HAZARD_BATCHES : DIRECTED_BATCHES, names.length);
    for (let turn = 0; turn < batches; turn++) {
      const goal = { instruction: names[turn % names.length] ?? '', producer, isFromReset: kind === 'reset' };
      const seed = Math.floor(turn / names.length);
      yield* this.#batch(JSON.stringify([goal, seed]), () =>
        sampleSeeded(seed, DIRECTED_BATCH, (rng) => new DirectedProgram(repertoire, rng).draft(goal)).flatMap(
          (draft) => (draft && validProgramOf(repertoire, draft)) ?? [],
        ),
      );
    }
  }

  #batch(key: string, write: () => ValidProgram[]): CorpusProgram[] {
    return getOrAdd(this.#batches, key, () => write().map((valid) => new CorpusProgram(valid)));
  }

  /** Later instructions often overwrite a wrong value, so a program is also tried as far as the first of those. */
  #cutShort(
    mutant: Mutant,
    { draft: { lines, input } }: ValidProgram,
    address: bigint,
  ): ValidProgram | undefined {
    const repertoire = repertoireOf(this.isa);
    const line = addressesOf(lines, codeStart(repertoire.isa)).indexOf(address);
    if (line < 0) return undefined;
    this.#endings ??= sampleSeeded(0, ENDINGS, (rng) => new DirectedProgram(repertoire, rng).reveal());
    const drafts = [
      ...CUTS.map((extra) => [...without(lines, line + extra), ...repertoire.halts.slice(0, 1)]),
      ...this.#endings.map((ending) => [...without(lines, line + 1), ...ending]),
    ];
    for (const each of drafts) {
      const cut = validProgramOf(repertoire, { lines: each, input });
      const run = cut && mutant.run(cut.program, { input, steps: stepsAllowed(cut.reference.steps) });
      if (cut && run && runFails(run, expectedOf(cut.reference))) return cut;
    }
    return undefined;
  }
}
