import { constant, constantIn } from '../../behaviour/fold.js';
import type { BuiltinName } from '../../behaviour/operations.js';
import { traitsOf } from '../../behaviour/traits.js';
import type { Expression, ExpressionOf } from '../../behaviour/tree.js';
import type { InstructionOwner } from '../behaviour/owners.js';
import { change, type NodeChange } from '../behaviour/sites.js';
import { binary, builtin, cast } from '../trees/build.js';
import { demandsOf } from '../trees/demand.js';
import { rewriter } from '../trees/rewrite.js';
import { operandShape, shapeOf, type WireShape } from '../trees/shapes.js';
import { code } from '../words.js';
import { type Mutation, ownExpressions, withExpression } from './mutation.js';

const BYTE = 8;

function withLowBits(node: ExpressionOf<'binary'>, width: number, isSigned: boolean): Expression {
  return { ...node, left: cast(node.left, width, isSigned), right: cast(node.right, width, isSigned) };
}

function equality(node: ExpressionOf<'binary'>, { width }: WireShape): NodeChange[] {
  const low = (bits: number, words: string): NodeChange =>
    change(`low-${bits}`, 'width', withLowBits(node, bits, false), words);
  const [left, right] = [builtin('signed', node.left, width), builtin('signed', node.right, width)];
  const isEquality = node.operator === '==';
  const less = binary(left, isEquality ? '<=' : '>', right);
  const greater = binary(left, isEquality ? '>=' : '<', right);
  const isForZero = constantIn(node.right) === 0n;
  const verb = isForZero ? 'tests' : 'compares';
  const wrongs: NodeChange[] = [
    low(1, `${verb} only bit 0`),
    ...(width > 2 * BYTE ? [low(BYTE, `${verb} only the low ${BYTE} bits`)] : []),
    low(width - 1, `${verb} all bits but the sign bit`),
  ];
  if (isForZero)
    return [...wrongs, change('negative', 'signedness', less, 'takes a negative value for zero')];
  return [
    ...wrongs,
    change('less', 'operator', less, 'sees a difference only when the first operand is greater, with sign'),
    change(
      'greater',
      'operator',
      greater,
      'sees a difference only when the first operand is less, with sign',
    ),
  ];
}

function order(node: ExpressionOf<'binary'>, { width, isSigned }: WireShape): NodeChange[] {
  const half = width >> 1;
  return [
    change('low-half', 'width', withLowBits(node, half, isSigned), `compares only the low ${half} bits`),
    change('unequal', 'operator', { ...node, operator: '!=' }, 'tests only whether the operands differ'),
  ];
}

/** A unit that works on magnitudes, and puts the sign back wrongly. */
function signs(node: ExpressionOf<'binary'>): NodeChange[] {
  const size = { ...node, left: builtin('abs', node.left), right: builtin('abs', node.right) };
  const [first, second] = [binary(node.left, '<', 0), binary(node.right, '<', 0)];
  const negatedIf = (rule: string, test: Expression, predicate: string): NodeChange => {
    const value: Expression = { kind: 'conditional', test, whenTrue: binary(0, '-', size), whenFalse: size };
    return change(rule, 'signedness', value, predicate);
  };
  return [
    change('no-signs', 'signedness', size, 'ignores the signs of both operands'),
    negatedIf('first-sign', first, 'ignores the sign of the second operand'),
    negatedIf('second-sign', second, 'ignores the sign of the first operand'),
    negatedIf('either-sign', binary(first, '|', second), 'gives a negative result for two negative operands'),
  ];
}

/** The audit has the mutant that loses the top bit of the amount. */
function shift(node: ExpressionOf<'binary'>, { width, isSigned }: WireShape): NodeChange[] {
  const stages = (width - 1).toString(2).length;
  const wrongs = Array.from({ length: stages - 1 }, (_, bit): NodeChange => {
    const right = binary(node.right, '&', ~(1n << BigInt(bit)));
    return change(`stage-${bit}`, 'width', { ...node, right }, `ignores bit ${bit} of the shift amount`);
  });
  if (node.operator !== '>>' || !isSigned) return wrongs;
  const left = binary(node.left, '|', -1n << BigInt(width));
  return [...wrongs, change('ones', 'signedness', { ...node, left }, 'always fills with ones')];
}

function wrongOperationsOf(node: ExpressionOf<'binary'>, shape: WireShape): NodeChange[] {
  const value = constantIn(node.right);
  if (['==', '!='].includes(node.operator)) return value ? [] : equality(node, shape);
  if (value !== undefined) return [];
  if (['<', '>'].includes(node.operator)) return order(node, shape);
  if (['*', '/'].includes(node.operator)) return shape.isSigned ? signs(node) : [];
  return ['<<', '>>'].includes(node.operator) ? shift(node, shape) : [];
}

/** Faults of the comparator, the shifter, the multiplier and the divider. */
export function operationMutations(owner: InstructionOwner): Mutation[] {
  const { isSlow } = traitsOf(owner.instruction);
  const operations = ownExpressions(owner).flatMap((node) => {
    if (node.kind !== 'binary' || (isSlow && !['*', '/'].includes(node.operator))) return [];
    const shape = shapeOf(owner.isa, node.left, owner.shapes);
    const wrongs = shape && shape.width >= BYTE ? wrongOperationsOf(node, shape) : [];
    return wrongs.length > 0 ? [{ node, wrongs }] : [];
  });
  // Of several operations, a sentence would not say which is meant.
  const [only] = operations;
  if (!only || operations.length > 1) return [];
  return only.wrongs.map(({ rule, kind, replacement, predicate = '' }) => ({
    rule,
    kind,
    predicate,
    behaviour: withExpression(owner.routine, only.node, replacement),
  }));
}

/** A number in a field that reaches the datapath on too few wires, or on none. */
export function fieldMutations({ isa, routine, instruction }: InstructionOwner): Mutation[] {
  const [operand, ...others] = instruction.operands.filter(operandShape);
  const shape = operand && operandShape(operand);
  if (!operand || !shape || others.length > 0) return [];
  const slot = instruction.operands.indexOf(operand);
  const { jumps, loads, stores } = traitsOf(instruction);
  const name = `the ${jumps ? (shape.isSigned ? 'offset' : 'target') : 'immediate'}`;
  const mutation = (rule: string, predicate: string, wrap: (value: Expression) => Expression): Mutation => {
    const expression = (node: Expression): Expression =>
      node.kind === 'local' && node.slot === slot ? wrap(node) : node;
    const behaviour = rewriter({ expression }, (each) => each === routine);
    return { rule, kind: 'width', predicate, behaviour: () => behaviour(routine) };
  };
  const needed = Math.min(shape.width, demandsOf(isa, routine).locals[slot] ?? 0);
  const half = (isa.registerFiles[0]?.width ?? 0) >> 1;
  const widths = new Set([BYTE, isa.pc.width, half, half + 1]);
  // A jump that goes astray seldom shows where it landed, so its sentence leaves the sign open.
  const casts: BuiltinName[] = jumps ? ['signed'] : ['unsigned', 'signed'];
  const cuts = [...widths]
    .filter((width) => width >= BYTE && width < needed)
    .flatMap((width) =>
      casts.flatMap((cut) => {
        const isAudited = !jumps && width === needed - 1 && (cut === 'signed') === shape.isSigned;
        if (isAudited) return [];
        const manner = jumps ? '' : `, ${cut === 'signed' ? 'with' : 'without'} sign`;
        const predicate = `cuts ${name} to ${width} bits${manner}`;
        return [mutation(`${cut}-${width}`, predicate, (value) => builtin(cut, value, width))];
      }),
    );
  if (!(loads || stores) || !shape.isSigned) return cuts;
  return [
    ...cuts,
    mutation('no-offset', `leaves ${code(operand.name)} out of the address`, () => constant(0)),
  ];
}
