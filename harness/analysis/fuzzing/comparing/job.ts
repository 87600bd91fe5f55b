import type { Draft } from '../../../../reference/generator/drafts/draft.js';
import { listingOf } from '../../../../reference/generator/drafts/print.js';
import type { ValidProgram } from '../../../../reference/generator/generate.js';
import type { Repertoire } from '../../../../reference/generator/learning/repertoire.js';
import type { Isa } from '../../../../reference/model/isa.js';
import { stepsAllowed } from '../../../../reference/mutants/steps.js';
import { type Source, sourceFromText } from '../../../../reference/text/source.js';
import type { Job, Outcome, Session, Wanted } from '../../../model/target.js';
import { NO_INIT } from '../../../model/target.js';

/** A target asked for source that the assembler would refuse, which is no fault of the target's. */
class Unprintable extends Error {}

function sourceOf(isa: Isa, { lines }: Draft): Source {
  const listing = listingOf(isa, lines);
  if (!listing) throw new Unprintable('the program could not be written as source');
  return sourceFromText(listing.text, 'fuzz');
}

/** A program that cannot be printed is one that the target could not run. */
export async function runJob(session: Session, job: Job): Promise<Outcome> {
  try {
    return await session.run(job);
  } catch (error) {
    if (error instanceof Unprintable) return { kind: 'unsupported', message: error.message };
    throw error;
  }
}

export function jobFor({ isa }: Repertoire, valid: ValidProgram, wanted: Wanted): Job {
  const { draft, program, reference } = valid;
  let sources: Source[] | undefined;
  return {
    program,
    // Printing costs more than all the rest, and most targets never ask.
    get sources(): Source[] {
      sources ??= [program.lowering?.source ?? sourceOf(isa, draft)];
      return sources;
    },
    init: { ...NO_INIT, input: draft.input },
    limit: { steps: stepsAllowed(reference.steps), cycles: undefined },
    wanted,
    reference,
  };
}
