import { listingOf } from '../../../reference/generator/drafts/print.js';
import type { Specimen } from '../../../reference/generator/generate.js';
import type { Repertoire } from '../../../reference/generator/learning/repertoire.js';
import { type Source, sourceFromText } from '../../../reference/text/source.js';
import type { Job, Wanted } from '../../targets/target.js';

const SPARE_STEPS = 200;
const STEPS_FOR_EACH_STEP = 4;

/** Enough for a wrong path to end, so that only a real hang reaches it. */
export function stepLimitOf({ reference }: Specimen): number {
  return reference.steps * STEPS_FOR_EACH_STEP + SPARE_STEPS;
}

export function jobFor({ isa }: Repertoire, specimen: Specimen, wanted: Wanted): Job {
  const { draft, program, reference } = specimen;
  let sources: Source[] | undefined;
  return {
    program,
    // Printing costs more than all the rest, and most targets never ask.
    get sources(): Source[] {
      sources ??= [
        program.lowering?.source ?? sourceFromText(listingOf(isa, draft.lines)?.text ?? '', 'fuzz'),
      ];
      return sources;
    },
    init: { registers: new Map(), memory: new Map(), input: draft.input },
    limit: { steps: stepLimitOf(specimen), cycles: undefined },
    wanted,
    reference,
  };
}
