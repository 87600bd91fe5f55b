import type { Isa } from '../description/model.js';
import { behaviourMutants } from './behaviour/mutants.js';
import type { Mutant } from './model.js';
import { timingMutants } from './pipeline/mutants.js';
import { stateMutants } from './state.js';

export type { Mutant, MutantKind } from './model.js';
export { reachOf } from './reach.js';

const known = new WeakMap<Isa, Mutant[]>();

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
