import type { Location } from '../text/problems.js';
import type { BinaryOperator, BuiltinName, UnaryOperator } from './operations.js';

/** Behaviour once it is checked: every name is resolved, and no text is left to evaluate. */
export type Expression =
  | { kind: 'constant'; value: bigint }
  | { kind: 'local'; slot: number }
  | { kind: 'control'; name: ControlValue }
  | RegisterReference
  | MemoryAccess
  | { kind: 'isFilled'; memory: number; address: Expression }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'logical'; operator: '&&' | '||'; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'builtin'; name: BuiltinName; arguments: Expression[] }
  | { kind: 'device'; name: string; arguments: Expression[] }
  | { kind: 'call'; name: string; routine: Routine; arguments: Expression[] };

/** `pc` is this instruction's address, `next` the next one's, and `programEnd` is just past the code. */
export type ControlValue = 'pc' | 'next' | 'programEnd';

export interface RegisterReference {
  kind: 'register';
  file: number;
  index: Expression;
}

export interface MemoryAccess {
  kind: 'memory';
  memory: number;
  address: Expression;
  cells: number;
}

export type Assignable = { kind: 'local'; slot: number } | { kind: 'pc' } | RegisterReference | MemoryAccess;

export type Statement =
  | { kind: 'assign'; place: Assignable; value: Expression }
  | { kind: 'if'; test: Expression; whenTrue: Statement[]; whenFalse: Statement[] }
  | { kind: 'repeat'; slot: number; count: number; body: Statement[] }
  | { kind: 'evaluate'; value: Expression }
  | { kind: 'return'; value: Expression | undefined }
  | { kind: 'halt' }
  | { kind: 'fault'; name: string }
  | { kind: 'unportable'; reason: string };

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;
export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

/** An instruction's behaviour, a function or a hook. Its parameters are its first locals. */
export interface Routine {
  parameters: readonly string[];
  /** The name of each local, by its slot. */
  locals: readonly string[];
  body: Statement[];
  givesValue: boolean;
  /** The most tree nodes that one call can visit. */
  cost: number;
  location: Location;
}
