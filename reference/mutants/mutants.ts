import type { Isa } from '../model/isa.js';
import { behaviourMutants } from './behaviour/mutants.js';
import type { Mutant } from './model.js';
import { priorityMutants, timingMutants } from './pipeline/mutants.js';
import { stateMutants } from './state.js';
import { withSuspects } from './suspects/suspects.js';

export type { Mutant, MutantKind } from './model.js';
export { reachOf } from './reach.js';

const known = new WeakMap<Isa, Mutant[]>();
const knownSuspects = new WeakMap<Isa, Mutant[]>();

/** Processors that each differ from the description by one likely mistake, always in the same order. */
export function mutantsOf(isa: Isa): readonly Mutant[] {
  const mutants = known.get(isa) ?? [
    ...behaviourMutants(isa),
    ...stateMutants(isa),
    ...(isa.isPipelined ? timingMutants(isa) : []),
  ];
  known.set(isa, mutants);
  return mutants;
}

/** The faults that a diagnosis can name: the audit's, and narrower ones that no suite is scored on. */
export function suspectsOf(isa: Isa): readonly Mutant[] {
  const suspects = knownSuspects.get(isa) ?? [
    ...withSuspects(isa, mutantsOf(isa)),
    ...(isa.isPipelined ? priorityMutants(isa) : []),
  ];
  knownSuspects.set(isa, suspects);
  return suspects;
}
