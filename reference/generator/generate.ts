import { emulate, type Run } from '../emulator/emulate.js';
import type { Memory } from '../model/isa.js';
import type { Program } from '../model/program.js';
import { buildProgram } from './drafts/build.js';
import type { Draft } from './drafts/draft.js';
import { listingOf } from './drafts/print.js';
import type { Repertoire } from './learning/repertoire.js';
import { type Rng, sampleSeeded } from './rng.js';
import { writeDraft } from './writing/write.js';
import type { Style } from './writing/writer.js';

const TRIES = 10;
const STEPS_FOR_EACH_LINE = 40;
/** A profile that translates programs can turn one instruction into a whole loop. */
const LOWERED_STEPS = 100;

/** A program that ends on the reference, and does nothing unportable on the way. */
export interface ValidProgram {
  draft: Draft;
  program: Program;
  reference: Run;
}

export function mostStepsOf({ lines }: Draft): number {
  return (lines.length + 1) * STEPS_FOR_EACH_LINE;
}

/** Builds a draft, or takes `assembled` for it, and lets the reference emulator say whether it is valid. */
export function validProgramOf(
  { isa, needsAssembler }: Repertoire,
  draft: Draft,
  assembled?: Program,
): ValidProgram | undefined {
  const { lines, input } = draft;
  const program = assembled ?? (needsAssembler ? listingOf(isa, lines)?.program : buildProgram(isa, lines));
  const steps = mostStepsOf(draft);
  if (!program || program.lowering?.loses({ input, steps }) !== undefined) return undefined;
  let changesCode = false;
  const store = (memory: Memory, address: bigint): void => {
    changesCode ||=
      memory === program.isa.code && address >= program.span.start && address < program.span.end;
  };
  const reference = emulate(program, {
    input,
    steps: program.lowering ? steps * LOWERED_STEPS : steps,
    observer: { store },
  });
  const isValid =
    reference.ending !== 'step-limit' && reference.machine.unportable.size === 0 && !changesCode;
  return isValid ? { draft, program, reference } : undefined;
}

function writeValidProgram(repertoire: Repertoire, style: Style, rng: Rng): ValidProgram | undefined {
  for (let tries = 0; tries < TRIES; tries++) {
    const valid = validProgramOf(repertoire, writeDraft(repertoire, style, rng));
    if (valid && (style.faults || valid.reference.fault === undefined)) return valid;
  }
  return undefined;
}

/** Random programs. The same arguments give the same ones. There are fewer if the ISA makes them hard to write. */
export function generate(repertoire: Repertoire, style: Style, seed: number, count: number): ValidProgram[] {
  return sampleSeeded(seed, count, (rng) => writeValidProgram(repertoire, style, rng) ?? []).flat();
}
