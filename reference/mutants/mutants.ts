import type { Isa } from '../model/isa.js';
import { memoize } from '../text/memoize.js';
import { behaviourMutants } from './behaviour/mutants.js';
import { withInstructionMutants } from './diagnostic/mutants.js';
import type { Mutant } from './model.js';
import { priorityMutants, timingMutants } from './pipeline/mutants.js';
import { stateMutants } from './state.js';

export type { Mutant, MutantKind } from './model.js';
export { reachOf } from './reach.js';

/** Processors that each differ from the description by one likely mistake, always in the same order. */
export const mutantsOf = memoize((isa: Isa): readonly Mutant[] => [
  ...behaviourMutants(isa),
  ...stateMutants(isa),
  ...(isa.isPipelined ? timingMutants(isa) : []),
]);

/** The faults that a diagnosis can name: the audit's, and narrower ones that no suite is scored on. */
export const diagnosticMutantsOf = memoize((isa: Isa): readonly Mutant[] => [
  ...withInstructionMutants(isa, mutantsOf(isa)),
  ...(isa.isPipelined ? priorityMutants(isa) : []),
]);
