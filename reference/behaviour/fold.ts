import { BINARY, BUILTINS, UNARY, unlessFault } from './operations.js';
import type { Expression } from './tree.js';
import { operandsOf } from './walk.js';

export function constant(value: bigint | number): Expression {
  return { kind: 'constant', value: BigInt(value) };
}

export function constantIn(node: Expression | undefined): bigint | undefined {
  return node?.kind === 'constant' ? node.value : undefined;
}

function foldOperation(node: Expression, operate: (a: bigint, b: bigint, c: bigint) => bigint): Expression {
  const values = operandsOf(node).map(constantIn);
  if (values.includes(undefined)) return node;
  const [a = 0n, b = 0n, c = 0n] = values;
  return unlessFault(() => constant(operate(a, b, c))) ?? node;
}

/** Works out a node whose operands are constant. A division by zero is left to fault when it runs. */
export function fold(node: Expression): Expression {
  switch (node.kind) {
    case 'unary':
      return foldOperation(node, UNARY[node.operator]);
    case 'binary':
      return foldOperation(node, BINARY[node.operator]);
    case 'builtin':
      return foldOperation(node, BUILTINS[node.name].apply);
    case 'conditional':
      if (node.test.kind !== 'constant') return node;
      return node.test.value === 0n ? node.whenFalse : node.whenTrue;
    case 'logical':
      if (node.left.kind !== 'constant') return node;
      if (node.operator === '&&' && node.left.value === 0n) return constant(0);
      if (node.operator === '||' && node.left.value !== 0n) return constant(1);
      return fold({ kind: 'binary', operator: '!=', left: node.right, right: constant(0) });
    default:
      return node;
  }
}
