import type { Instruction } from '../model/isa.js';
import { expressionsIn, routinesFrom, statementsIn } from './trees/rewrite.js';

/** What an instruction can do, in its own behaviour or in the functions that it calls. */
export interface Traits {
  loads: boolean;
  stores: boolean;
  jumps: boolean;
  /** It multiplies or divides, which takes hardware many cycles and a unit of its own. */
  isSlow: boolean;
}

export function traitsOf({ behaviour }: Instruction): Traits {
  const body = routinesFrom(behaviour).flatMap((routine) => routine.body);
  const places = statementsIn(body).flatMap((node) => (node.kind === 'assign' ? [node.place.kind] : []));
  const expressions = expressionsIn(body);
  return {
    loads: expressions.some(({ kind }) => kind === 'memory'),
    stores: places.includes('memory'),
    jumps: places.includes('pc'),
    isSlow: expressions.some(
      (node) =>
        node.kind === 'binary' &&
        ['*', '/', '%'].includes(node.operator) &&
        node.left.kind !== 'constant' &&
        node.right.kind !== 'constant',
    ),
  };
}
