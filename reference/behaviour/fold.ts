import { BINARY, BUILTINS, Fault, UNARY } from './operations.js';
import type { Expression } from './tree.js';

export function constant(value: bigint | number): Expression {
  return { kind: 'constant', value: BigInt(value) };
}

function valuesOf(operands: Expression[]): bigint[] | undefined {
  const values = operands.flatMap((operand) => (operand.kind === 'constant' ? [operand.value] : []));
  return values.length === operands.length ? values : undefined;
}

function foldOperation(node: Expression): Expression {
  const apply = (
    operands: Expression[],
    operate: (a: bigint, b: bigint, c: bigint) => bigint,
  ): Expression => {
    const values = valuesOf(operands);
    if (!values) return node;
    const [a = 0n, b = 0n, c = 0n] = values;
    return constant(operate(a, b, c));
  };
  switch (node.kind) {
    case 'unary':
      return apply([node.operand], UNARY[node.operator]);
    case 'binary':
      return apply([node.left, node.right], BINARY[node.operator]);
    case 'builtin':
      return apply(node.arguments, BUILTINS[node.name].apply);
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

/** Works out a node whose operands are constant. A division by zero is left to fault when it runs. */
export function fold(node: Expression): Expression {
  try {
    return foldOperation(node);
  } catch (error) {
    if (error instanceof Fault) return node;
    throw error;
  }
}
