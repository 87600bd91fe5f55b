import { constant, constantIn } from '../../behaviour/fold.js';
import { type BuiltinName, isComparison } from '../../behaviour/operations.js';
import type { Expression, ExpressionOf, MemoryAccess } from '../../behaviour/tree.js';
import { binary, cast } from '../trees/build.js';
import { operatorChanges } from './operators.js';
import { change, type ExpressionSite, type NodeChange, quoted, shapeAt } from './sites.js';

const MISTAKEN_FOR: Partial<Record<BuiltinName, BuiltinName>> = {
  overflows: 'carries',
  carries: 'overflows',
  rotateLeft: 'rotateRight',
  rotateRight: 'rotateLeft',
  min: 'max',
  max: 'min',
  floatAdd: 'floatSubtract',
  floatSubtract: 'floatAdd',
  floatMultiply: 'floatDivide',
  floatDivide: 'floatMultiply',
};
const ORDERED: readonly BuiltinName[] = ['floatSubtract', 'floatDivide', 'floatLess', 'floorDivide'];

function withArgument(node: ExpressionOf<'builtin'>, index: number, value: bigint): Expression {
  return { ...node, arguments: node.arguments.with(index, constant(value)) };
}

function castChanges(site: ExpressionSite, node: ExpressionOf<'builtin'>, value: Expression): NodeChange[] {
  const { parent, demand } = site;
  const width = constantIn(node.arguments[1]);
  const changes: NodeChange[] = [];
  // An operator that cares about signs has a mutant for both its operands together.
  const isOperand = parent?.kind === 'binary' && !['+', '-', '<<'].includes(parent.operator);
  if (!isOperand && demand > (width ?? 0)) {
    const replacement: Expression = { ...node, name: node.name === 'signed' ? 'unsigned' : 'signed' };
    const isLoad = node.name === 'signed' && value.kind === 'memory';
    const predicate = isLoad ? 'does not sign-extend what it loads' : undefined;
    changes.push(change('sign', isLoad ? 'extension' : 'signedness', replacement, predicate));
  }
  if (width !== undefined && width > 1n && demand >= width && shapeAt(site, value)?.width !== Number(width))
    changes.push(change('narrow', 'width', withArgument(node, 1, width - 1n)));
  return changes;
}

function builtinChanges(site: ExpressionSite, node: ExpressionOf<'builtin'>): NodeChange[] {
  const { name } = node;
  const [first, second, ...rest] = node.arguments;
  if (!first) return [];
  if (name === 'signed' || name === 'unsigned') return castChanges(site, node, first);

  const changes: NodeChange[] = [];
  const [other, number] = [MISTAKEN_FOR[name], constantIn(second)];
  if (other) changes.push(change('operator', 'operator', { ...node, name: other }));
  if (second && ORDERED.includes(name))
    changes.push(change('swapped', 'operands', { ...node, arguments: [second, first, ...rest] }));
  if (name === 'abs') changes.push(change('dropped', 'operator', first));
  if (second && name === 'floorDivide')
    changes.push(change('truncated', 'operator', binary(first, '/', second)));
  if (second && name.startsWith('rotate'))
    changes.push(change('shift', 'operator', binary(first, name === 'rotateLeft' ? '<<' : '>>', second)));
  if (number !== undefined && name === 'bit')
    changes.push(change('index', 'constant', withArgument(node, 1, number === 0n ? 1n : number - 1n)));
  if (number !== undefined && name === 'bits' && number !== constantIn(rest[0]))
    changes.push(change('narrow', 'width', withArgument(node, 1, number - 1n)));
  if (name === 'overflows' || name === 'carries') {
    if (number !== undefined) changes.push(change('narrow', 'width', withArgument(node, 1, number - 1n)));
    const predicate = `never detects ${name === 'overflows' ? 'an overflow' : 'a carry'}`;
    changes.push({
      ...change('never', 'condition', constant(0), predicate),
      isShared: true,
      isControl: true,
    });
  }
  return changes;
}

/** Constants that are widths, indexes, masks or the cases of a choice are left to the node that uses them. */
function constantChanges({ parent, statement, node }: ExpressionSite, value: bigint): NodeChange[] {
  const isStep = parent?.kind === 'binary' && ['+', '-', '<<', '>>'].includes(parent.operator);
  const isBound = parent?.kind === 'binary' && isComparison(parent.operator);
  const isWhole = !parent && statement.kind !== 'if' && 'value' in statement && statement.value === node;
  const isGiven = parent?.kind === 'call' || parent?.kind === 'conditional';
  if (isBound || !(isStep || isWhole || isGiven)) return [];
  // Any value but 0 is true, so 1 becomes 0.
  const other = value === 1n && !(isStep && parent.operator.length === 2) ? 0n : value + 1n;
  return [change('constant', 'constant', constant(other))];
}

function loadChanges(site: ExpressionSite, node: MemoryAccess): NodeChange[] {
  const { statement, demand } = site;
  const width = shapeAt(site, node)?.width ?? 0;
  const changes: NodeChange[] = [];
  const isLoaded =
    statement.kind === 'assign' && statement.value === node && statement.place.kind === 'register';
  if (isLoaded && demand > width)
    changes.push(change('sign', 'extension', cast(node, width, true), 'sign-extends what it loads'));
  if (node.cells > 1) changes.push(change('half', 'width', { ...node, cells: node.cells >> 1 }));
  return changes;
}

function choiceChanges(site: ExpressionSite, node: ExpressionOf<'conditional'>): NodeChange[] {
  const test = quoted(site, node.test);
  return [
    change('always', 'condition', node.whenTrue, `acts as if ${test} were always true`),
    change('never', 'condition', node.whenFalse, `acts as if ${test} were never true`),
  ];
}

export function expressionChanges(site: ExpressionSite): NodeChange[] {
  const { node } = site;
  if (site.demand === 0) return [];
  switch (node.kind) {
    case 'binary':
      return operatorChanges(site, node);
    case 'builtin':
      return builtinChanges(site, node);
    case 'constant':
      return constantChanges(site, node.value);
    case 'memory':
      return loadChanges(site, node);
    case 'conditional':
      return choiceChanges(site, node);
    case 'control':
      return node.name === 'next' ? [change('pc', 'constant', { ...node, name: 'pc' })] : [];
    case 'logical': {
      const keeping = (rule: string, kept: Expression, lost: Expression): NodeChange => {
        const predicate = `leaves ${quoted(site, lost)} out of ${quoted(site, node)}`;
        return change(rule, 'condition', binary(kept, '!=', 0), predicate);
      };
      return [keeping('left', node.left, node.right), keeping('right', node.right, node.left)];
    }
    case 'unary': {
      const replacement: Expression = node.operator === '-' ? { ...node, operator: '~' } : node.operand;
      return [change('operator', node.operator === '!' ? 'condition' : 'operator', replacement)];
    }
    default:
      return [];
  }
}
