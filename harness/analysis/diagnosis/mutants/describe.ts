import type { Mutant } from '../../../../reference/mutants/mutants.js';
import { listed } from '../../../../reference/mutants/words.js';
import type { Diagnosis } from '../../../model/results.js';
import type { TracedFailure } from '../failure.js';
import type { MutantCause } from './causes.js';

/** The same mistake in fewer instructions, which is true whichever of the two the target has. */
function isPartOf(narrow: Mutant, wide: Mutant): boolean {
  const isFewer = narrow.instructions.length > 0 && narrow.instructions.length < wide.instructions.length;
  const isSubset = narrow.instructions.every((name) => wide.instructions.includes(name));
  const isAlike = narrow.kind === wide.kind && narrow.mistake === wide.mistake;
  return isAlike && !narrow.isTiming && isFewer && isSubset;
}

function sharedInstructions(mutants: readonly Mutant[]): string[] {
  const [first] = mutants;
  if (!first || mutants.some(({ isTiming }) => isTiming)) return [];
  return first.instructions.filter((name) =>
    mutants.every(({ instructions }) => instructions.includes(name)),
  );
}

/** Where several mutants fit, it says only what they share. */
export function describeCause({ mutants, exact, begun }: MutantCause): [TracedFailure, Diagnosis][] {
  const sure = mutants.find((mutant) =>
    mutants.every((other) => other === mutant || isPartOf(mutant, other)),
  );
  const shared = sharedInstructions(mutants);
  if (!sure && shared.length === 0) return [];
  const summary = sure?.sentence ?? `${listed(shared, 'or')} is faulty`;
  const others = exact.length - 1;
  const subject = others === 0 ? 'This failure is' : `This failure and ${others} more are`;
  const explain = (failures: TracedFailure[], opening: string): [TracedFailure, Diagnosis][] =>
    failures.map((failure) => [
      failure,
      { kind: 'mutant', text: `${opening} what a processor gives whose ${summary}.`, summary },
    ]);
  return [...explain(exact, subject), ...explain(begun, 'The first write to go wrong is')];
}
