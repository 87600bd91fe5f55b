import type { Isa } from '../../reference/description/model.js';
import { emulate } from '../../reference/emulator/emulate.js';
import type { Observer } from '../../reference/emulator/machine.js';
import { codeStart } from '../../reference/generator/drafts/build.js';
import { addressesOf } from '../../reference/generator/drafts/draft.js';
import { generate, type Specimen, specimenOf } from '../../reference/generator/generate.js';
import { type Repertoire, repertoireOf } from '../../reference/generator/learning/repertoire.js';
import { type Mutant, reachOf } from '../../reference/mutants/mutants.js';
import { without } from '../fuzzing/shrinking/candidates.js';
import { expectedOf } from '../running/expectation.js';
import type { Expected } from '../suites/model.js';
import { fails, stepsAllowed } from './kill.js';

const BATCH = 8;
const LENGTH = 60;
/** Batches of any instructions, and then batches that lean on the mutant's own. */
const GENERAL_BATCHES = 16;
const FOCUSED_BATCHES = 8;
/** A fault that more instructions share is met often enough without leaning on them. */
const MOST_IN_FOCUS = 6;
/** After a wrong write, a program is cut so many lines on. */
const CUTS = [1, 4];

interface Entry {
  specimen: Specimen;
  expected: Expected;
  marks: ReadonlySet<string>;
  /** Each value that the reference writes, in order. */
  writes: bigint[];
}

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

function entryOf(specimen: Specimen): Entry {
  const { program, draft, reference } = specimen;
  const options = { input: draft.input, steps: stepsAllowed(reference) };
  const writes: bigint[] = [];
  emulate(program, { ...options, observer: watching((value) => writes.push(value)) });
  return { specimen, expected: expectedOf(reference), marks: reachOf(program, options), writes };
}

/** The fuzzer's portable programs for one ISA. They are seeded, written on first use, and shared by all mutants. */
export class Corpus {
  readonly #batches = new Map<string, Entry[]>();

  constructor(private readonly isa: Isa) {}

  get #repertoire(): Repertoire {
    return repertoireOf(this.isa);
  }

  /** A program at whose end the mutant and the reference differ. */
  witness(mutant: Mutant): Specimen | undefined {
    for (const entry of this.#entriesFor(mutant)) {
      const found = mutant.isReached(entry.marks) && this.#showing(mutant, entry);
      if (found) return found;
    }
    return undefined;
  }

  hasReached(mutant: Mutant): boolean {
    return [...this.#entriesFor(mutant)].some(({ marks }) => mutant.isReached(marks));
  }

  *#entriesFor({ instructions }: Mutant): Generator<Entry> {
    for (let seed = 0; seed < GENERAL_BATCHES; seed++) yield* this.#batch(seed, []);
    if (instructions.length === 0 || instructions.length > MOST_IN_FOCUS) return;
    for (let seed = 0; seed < FOCUSED_BATCHES; seed++)
      yield* this.#batch(GENERAL_BATCHES + seed, instructions);
  }

  #batch(seed: number, focus: readonly string[]): Entry[] {
    const key = `${seed} ${focus}`;
    const style = { length: LENGTH, focus, input: true, faults: true };
    const batch = this.#batches.get(key) ?? generate(this.#repertoire, style, seed, BATCH).map(entryOf);
    this.#batches.set(key, batch);
    return batch;
  }

  /** Later instructions often overwrite a wrong value, so a program is also tried as far as the first of those. */
  #showing(mutant: Mutant, { specimen, expected, writes }: Entry): Specimen | undefined {
    const { lines, input } = specimen.draft;
    let count = 0;
    let strayedAt: bigint | undefined;
    const observer = watching((value, address) => {
      if (value !== writes[count++]) strayedAt ??= address;
    });
    const steps = stepsAllowed(specimen.reference);
    if (fails(mutant.run(specimen.program, { input, steps, observer }), expected)) return specimen;
    if (strayedAt === undefined) return undefined;

    const repertoire = this.#repertoire;
    const line = addressesOf(lines, codeStart(repertoire.isa)).indexOf(strayedAt);
    for (const extra of line < 0 ? [] : CUTS) {
      const cut = specimenOf(repertoire, { lines: without(lines, line + extra), input });
      if (cut && fails(mutant.run(cut.program, { input, steps }), expectedOf(cut.reference))) return cut;
    }
    return undefined;
  }
}
