import { memoize } from '../text/memoize.js';
import type { Expression, Routine, Statement } from './tree.js';
import { expressionsIn, routinesFrom, statementsIn } from './walk.js';

const INPUT_DEVICES = ['input', 'hasInput'];
const SLOW_OPERATORS = ['*', '/', '%'];

/**
 * What an instruction can do on some path through its behaviour and the functions that it calls.
 * The hooks of registers and the devices of an extension are not looked into.
 */
export interface InstructionTraits {
  readonly loads: boolean;
  readonly stores: boolean;
  readonly jumps: boolean;
  /** It multiplies or divides, which takes hardware many cycles and a unit of its own. */
  readonly isSlow: boolean;
  /** It takes a value from the input, or asks whether there is one. */
  readonly readsInput: boolean;
  readonly mayHalt: boolean;
  /** It halts whatever the state is, and does nothing before that. */
  readonly onlyHalts: boolean;
}

function isSlowOperation(node: Expression): boolean {
  if (node.kind !== 'binary' || !SLOW_OPERATORS.includes(node.operator)) return false;
  return node.left.kind !== 'constant' && node.right.kind !== 'constant';
}

function haltsAtOnce([first]: readonly Statement[]): boolean {
  if (first?.kind !== 'evaluate' || first.value.kind !== 'call') return first?.kind === 'halt';
  // Working out any other argument might read the input or fault.
  const isPlain = first.value.arguments.every(({ kind }) => kind === 'constant' || kind === 'local');
  return isPlain && haltsAtOnce(first.value.routine.body);
}

const traitsOfRoutine = memoize((behaviour: Routine): InstructionTraits => {
  const body = routinesFrom(behaviour).flatMap((routine) => routine.body);
  const statements = statementsIn(body);
  const expressions = expressionsIn(body);
  const assigned = statements.flatMap((node) => (node.kind === 'assign' ? [node.place.kind] : []));
  return {
    loads: expressions.some(({ kind }) => kind === 'memory'),
    stores: assigned.includes('memory'),
    jumps: assigned.includes('pc'),
    isSlow: expressions.some(isSlowOperation),
    readsInput: expressions.some((node) => node.kind === 'device' && INPUT_DEVICES.includes(node.name)),
    mayHalt: statements.some(({ kind }) => kind === 'halt'),
    onlyHalts: haltsAtOnce(behaviour.body),
  };
});

/** The answer is kept, so it is cheap to ask at every step of a run. */
export function traitsOf({ behaviour }: { behaviour: Routine }): InstructionTraits {
  return traitsOfRoutine(behaviour);
}
