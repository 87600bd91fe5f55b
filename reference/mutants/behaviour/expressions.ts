import { constant, constantIn } from '../../behaviour/fold.js';
import { type BuiltinName, isComparison } from '../../behaviour/operations.js';
import type { Expression, ExpressionOf, MemoryAccess } from '../../behaviour/tree.js';
import { binary, builtin } from '../trees/build.js';
import { operatorChanges } from './operators.js';
import { type ExpressionSite, type NodeChange, quoted, shapeAt } from './sites.js';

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
    const name = node.name === 'signed' ? 'unsigned' : 'signed';
    const isLoad = name === 'unsigned' && value.kind === 'memory';
    const predicate = isLoad ? 'does not sign-extend what it loads' : undefined;
    changes.push({
      rule: 'sign',
      kind: isLoad ? 'extension' : 'signedness',
      replacement: { ...node, name },
      predicate,
    });
  }
  if (width !== undefined && width > 1n && demand >= width && shapeAt(site, value)?.width !== Number(width))
    changes.push({ rule: 'narrow', kind: 'width', replacement: withArgument(node, 1, width - 1n) });
  return changes;
}

function builtinChanges(site: ExpressionSite, node: ExpressionOf<'builtin'>): NodeChange[] {
  const { name } = node;
  const [first, second, ...rest] = node.arguments;
  if (!first) return [];
  if (name === 'signed' || name === 'unsigned') return castChanges(site, node, first);

  const changes: NodeChange[] = [];
  const add = (rule: string, kind: NodeChange['kind'], replacement: Expression): void => {
    changes.push({ rule, kind, replacement });
  };
  const [other, number] = [MISTAKEN_FOR[name], constantIn(second)];
  if (other) add('operator', 'operator', { ...node, name: other });
  if (second && ORDERED.includes(name))
    add('swapped', 'operands', { ...node, arguments: [second, first, ...rest] });
  if (name === 'abs') add('dropped', 'operator', first);
  if (second && name === 'floorDivide') add('truncated', 'operator', binary(first, '/', second));
  if (second && name.startsWith('rotate'))
    add('shift', 'operator', binary(first, name === 'rotateLeft' ? '<<' : '>>', second));
  if (number !== undefined && name === 'bit')
    add('index', 'constant', withArgument(node, 1, number === 0n ? 1n : number - 1n));
  if (number !== undefined && name === 'bits' && number !== constantIn(rest[0]))
    add('narrow', 'width', withArgument(node, 1, number - 1n));
  if (name === 'overflows' || name === 'carries') {
    if (number !== undefined) add('narrow', 'width', withArgument(node, 1, number - 1n));
    const predicate = `never detects ${name === 'overflows' ? 'an overflow' : 'a carry'}`;
    changes.push({ ...conditionChange('never', constant(0), predicate), isShared: true, isControl: true });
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
  return [{ rule: 'constant', kind: 'constant', replacement: constant(other) }];
}

function loadChanges(site: ExpressionSite, node: MemoryAccess): NodeChange[] {
  const { statement, demand } = site;
  const width = shapeAt(site, node)?.width ?? 0;
  const changes: NodeChange[] = [];
  const isLoaded =
    statement.kind === 'assign' && statement.value === node && statement.place.kind === 'register';
  if (isLoaded && demand > width) {
    const replacement = builtin('signed', node, width);
    changes.push({ rule: 'sign', kind: 'extension', replacement, predicate: 'sign-extends what it loads' });
  }
  if (node.cells > 1)
    changes.push({ rule: 'half', kind: 'width', replacement: { ...node, cells: node.cells >> 1 } });
  return changes;
}

function conditionChange(rule: string, replacement: Expression, predicate: string): NodeChange {
  return { rule, kind: 'condition', replacement, predicate };
}

function choiceChanges(site: ExpressionSite, node: ExpressionOf<'conditional'>): NodeChange[] {
  const test = quoted(site, node.test);
  return [
    conditionChange('always', node.whenTrue, `acts as if ${test} were always true`),
    conditionChange('never', node.whenFalse, `acts as if ${test} were never true`),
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
      return node.name === 'next'
        ? [{ rule: 'pc', kind: 'constant', replacement: { ...node, name: 'pc' } }]
        : [];
    case 'logical': {
      const keeping = (rule: string, kept: Expression, lost: Expression): NodeChange => {
        const predicate = `leaves ${quoted(site, lost)} out of ${quoted(site, node)}`;
        return conditionChange(rule, binary(kept, '!=', 0), predicate);
      };
      return [keeping('left', node.left, node.right), keeping('right', node.right, node.left)];
    }
    case 'unary': {
      const replacement: Expression = node.operator === '-' ? { ...node, operator: '~' } : node.operand;
      return [{ rule: 'operator', kind: node.operator === '!' ? 'condition' : 'operator', replacement }];
    }
    default:
      return [];
  }
}
