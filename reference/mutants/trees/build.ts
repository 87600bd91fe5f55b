import { constant } from '../../behaviour/fold.js';
import type { BinaryOperator, BuiltinName } from '../../behaviour/operations.js';
import type { Expression, Statement } from '../../behaviour/tree.js';

type ExpressionLike = Expression | bigint | number;

function expression(value: ExpressionLike): Expression {
  return typeof value === 'object' ? value : constant(value);
}

export function binary(left: ExpressionLike, operator: BinaryOperator, right: ExpressionLike): Expression {
  return { kind: 'binary', operator, left: expression(left), right: expression(right) };
}

export function builtin(name: BuiltinName, ...values: ExpressionLike[]): Expression {
  return { kind: 'builtin', name, arguments: values.map(expression) };
}

/** The low bits of a value, read with or without sign. */
export function cast(value: Expression, width: number, isSigned: boolean): Expression {
  return builtin(isSigned ? 'signed' : 'unsigned', value, width);
}

export function device(name: string, ...values: ExpressionLike[]): Expression {
  return { kind: 'device', name, arguments: values.map(expression) };
}

export function deviceCall(name: string, ...values: ExpressionLike[]): Statement {
  return { kind: 'evaluate', value: device(name, ...values) };
}
