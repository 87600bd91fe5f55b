import { constantIn } from '../../behaviour/fold.js';
import { type BinaryOperator, isComparison } from '../../behaviour/operations.js';
import type { Expression, ExpressionOf } from '../../behaviour/tree.js';
import { allOnes } from '../../text/numbers.js';
import { binary, builtin, cast } from '../trees/build.js';
import type { WireShape } from '../trees/shapes.js';
import { change, type ExpressionSite, type NodeChange, quoted, shapeAt } from './sites.js';

/** A binary operation, with the shapes of those operands that are wider than a flag. */
interface Operation {
  site: ExpressionSite;
  node: ExpressionOf<'binary'>;
  left: WireShape | undefined;
  right: WireShape | undefined;
  /** It is the one operation of its instruction on two whole values, so it needs no quoting. */
  isMain: boolean;
}

const NARROWEST_DATA = 4;
const MISTAKEN_FOR: Partial<Record<BinaryOperator, [BinaryOperator, string]>> = {
  '+': ['-', 'subtracts in place of adding'],
  '-': ['+', 'adds in place of subtracting'],
  '*': ['+', 'adds in place of multiplying'],
  '/': ['%', 'gives the remainder in place of the quotient'],
  '%': ['/', 'gives the quotient in place of the remainder'],
  '&': ['|', 'uses OR in place of AND'],
  '|': ['&', 'uses AND in place of OR'],
  '^': ['|', 'uses OR in place of XOR'],
  '<<': ['>>', 'shifts right in place of left'],
  '>>': ['<<', 'shifts left in place of right'],
  '<': ['<=', 'takes equal values for less'],
  '>': ['>=', 'takes equal values for greater'],
  '<=': ['<', 'leaves out the case of equal values'],
  '>=': ['>', 'leaves out the case of equal values'],
};

function said({ isMain }: Operation, predicate: string): string | undefined {
  return isMain ? predicate : undefined;
}

function withSign(node: Expression, shape: WireShape | undefined, isSigned: boolean): Expression {
  if (!shape || shape.isSigned === isSigned) return node;
  const isCast = node.kind === 'builtin' && (node.name === 'signed' || node.name === 'unsigned');
  return cast((isCast && node.arguments[0]) || node, shape.width, isSigned);
}

function otherOperator(operation: Operation): NodeChange[] {
  const { node, left, right } = operation;
  const [operator, predicate] = MISTAKEN_FOR[node.operator] ?? [];
  const changes: NodeChange[] = [];
  const using = (rule: string, other: BinaryOperator, words: string): NodeChange =>
    change(rule, 'operator', { ...node, operator: other }, said(operation, words));
  // A mask, or a step by a constant, has mutants of its own.
  const hasOwn = ['&', '+', '-'].includes(node.operator) && node.right.kind === 'constant' && !left;
  if (operator && predicate && !hasOwn) changes.push(using('operator', operator, predicate));
  if (left && right && node.operator === '|') changes.push(using('xor', '^', 'uses XOR in place of OR'));
  if (left && right && (node.operator === '==' || node.operator === '!=')) {
    const isEquality = node.operator === '==';
    changes.push(using('less', isEquality ? '<=' : '>', 'takes a smaller first operand for equal'));
    changes.push(using('greater', isEquality ? '>=' : '<', 'takes a greater first operand for equal'));
  }
  return changes;
}

function swapped(operation: Operation): NodeChange[] {
  const { node, left, right } = operation;
  const isOrdered = ['-', '/', '%', '<<', '>>', '<', '<=', '>', '>='].includes(node.operator);
  // The count of a shift is often cut to its low bits, and then the two values change places around the cut.
  const cut = node.right.kind === 'builtin' && node.right.name === 'bits' ? node.right : undefined;
  const [count, ...range] = cut?.arguments ?? [];
  const isCut = cut && count && shapeAt(operation.site, count);
  if (!isOrdered || !left || (!isCut && left.width !== right?.width)) return [];
  const replacement = isCut
    ? { ...node, left: count, right: { ...cut, arguments: [node.left, ...range] } }
    : { ...node, left: node.right, right: node.left };
  return [change('swapped', 'operands', replacement, said(operation, 'has its operands swapped'))];
}

function signedness(operation: Operation): NodeChange[] {
  const { node, left, right, site } = operation;
  if (!left) return [];
  const isSigned = !left.isSigned;
  const first = withSign(node.left, left, isSigned);
  const resigned = (replacement: Expression, predicate: string): NodeChange[] => {
    const words = site.owner.instruction && predicate;
    return [{ ...change('sign', 'signedness', replacement, words), isShared: words !== undefined }];
  };
  if (node.operator === '>>') {
    if (site.demand + Number(constantIn(node.right) ?? left.width) <= left.width) return [];
    return resigned({ ...node, left: first }, isSigned ? 'fills with the sign bit' : 'fills with zeros');
  }
  if (!right) return [];
  const both = { ...node, left: first, right: withSign(node.right, right, isSigned) };
  const manner = isSigned ? 'with sign' : 'without sign';
  if (['<', '<=', '>', '>='].includes(node.operator)) return resigned(both, `compares ${manner}`);
  if (['/', '%'].includes(node.operator)) return resigned(both, `divides ${manner}`);
  return node.operator === '*' && site.demand > left.width ? resigned(both, `multiplies ${manner}`) : [];
}

/** Faults of an adder, a comparator or a shifter that only some values show. */
function datapath(operation: Operation): NodeChange[] {
  const { node, left, right, site } = operation;
  if (!left || !site.owner.instruction) return [];
  const half = left.width >> 1;
  const low = (value: Expression, width = half): Expression => builtin('unsigned', value, width);
  const fault = (rule: string, replacement: Expression, predicate: string): NodeChange[] => [
    { ...change(rule, 'width', replacement, predicate), isShared: true },
  ];
  if (['==', '!='].includes(node.operator) && (right || constantIn(node.right) === 0n)) {
    const replacement = { ...node, left: low(node.left), right: low(node.right) };
    const words = right
      ? `compares only the low ${half} bits`
      : `tests only the low ${half} bits of ${quoted(site, node.left)} for zero`;
    return fault('half', replacement, words);
  }
  if (!right) return [];
  if (node.operator === '+' && site.demand >= left.width) {
    const carry = binary(binary(low(node.left), '+', low(node.right)), '&', 1n << BigInt(half));
    return fault('carry', binary(node, '-', carry), `loses the carry into bit ${half}`);
  }
  if (['<', '>', '<=', '>='].includes(node.operator) && left.isSigned) {
    const difference = builtin('signed', binary(node.left, '-', node.right), left.width);
    const predicate = 'compares by the sign of a difference, which can overflow';
    return fault('difference', binary(difference, node.operator, 0), predicate);
  }
  if (node.operator === '*') {
    const narrow = cast(node.right, half, left.isSigned);
    return fault('half', { ...node, right: narrow }, `uses only the low ${half} bits of its second factor`);
  }
  if (node.operator === '/' && left.isSigned) {
    return fault('floor', builtin('floorDivide', node.left, node.right), 'rounds down, and not towards zero');
  }
  const countWidth = (left.width - 1).toString(2).length;
  if (['<<', '>>'].includes(node.operator) && right.width > countWidth) {
    const predicate = `uses only the low ${countWidth} bits of the count of a shift`;
    return fault('count', { ...node, right: low(node.right, countWidth) }, predicate);
  }
  return [];
}

function mask({ node, site }: Operation): NodeChange[] {
  const value = constantIn(node.right);
  if (node.operator !== '&' || value === undefined) return [];
  const needed = Number.isFinite(site.demand) ? allOnes(site.demand) : -1n;
  const changes: NodeChange[] = [];
  if ((value & needed) !== needed) changes.push(change('unmasked', 'width', node.left));
  if (value > 1n) changes.push(change('mask', 'width', binary(node.left, '&', value & (value >> 1n))));
  return changes;
}

export function operatorChanges(site: ExpressionSite, node: ExpressionOf<'binary'>): NodeChange[] {
  const data = (operand: Expression): WireShape | undefined => {
    const shape = shapeAt(site, operand);
    return shape && shape.width >= NARROWEST_DATA ? shape : undefined;
  };
  const left = data(node.left);
  const right = left && shapeAt(site, node.right)?.width !== 1 ? shapeAt(site, node.right) : undefined;
  const isAddress =
    site.parent?.kind === 'memory' ||
    (site.statement.kind === 'assign' && site.statement.value !== node && !site.parent);
  const isWhole = right !== undefined || ['<<', '>>'].includes(node.operator) || isComparison(node.operator);
  const isMain = site.owner.instruction !== undefined && left !== undefined && isWhole && !isAddress;
  const operation = { site, node, left, right, isMain };
  return [otherOperator, swapped, signedness, datapath, mask].flatMap((rule) => rule(operation));
}
