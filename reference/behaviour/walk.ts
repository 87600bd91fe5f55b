import { memoize } from '../text/memoize.js';
import type { Assignable, Expression, Routine, Statement } from './tree.js';

type Visit = (node: Expression) => Expression;

export function withOperands(node: Expression, visit: Visit): Expression {
  switch (node.kind) {
    case 'register':
      return { ...node, index: visit(node.index) };
    case 'memory':
    case 'isFilled':
      return { ...node, address: visit(node.address) };
    case 'unary':
      return { ...node, operand: visit(node.operand) };
    case 'binary':
    case 'logical':
      return { ...node, left: visit(node.left), right: visit(node.right) };
    case 'conditional':
      return {
        ...node,
        test: visit(node.test),
        whenTrue: visit(node.whenTrue),
        whenFalse: visit(node.whenFalse),
      };
    case 'builtin':
    case 'device':
    case 'call':
      return { ...node, arguments: node.arguments.map((each) => visit(each)) };
    default:
      return node;
  }
}

function placeWith(place: Assignable, visit: Visit): Assignable {
  if (place.kind === 'register') return { ...place, index: visit(place.index) };
  return place.kind === 'memory' ? { ...place, address: visit(place.address) } : place;
}

export function withParts(
  node: Statement,
  visit: Visit,
  block: (nodes: Statement[]) => Statement[],
): Statement {
  switch (node.kind) {
    case 'assign':
      return { ...node, place: placeWith(node.place, visit), value: visit(node.value) };
    case 'if':
      return {
        ...node,
        test: visit(node.test),
        whenTrue: block(node.whenTrue),
        whenFalse: block(node.whenFalse),
      };
    case 'repeat':
      return { ...node, body: block(node.body) };
    case 'evaluate':
      return { ...node, value: visit(node.value) };
    case 'return':
      return { ...node, value: node.value && visit(node.value) };
    default:
      return node;
  }
}

/** A visitor that changes nothing, and keeps a list of what it is shown. */
function collectingIn<Part>(list: Part[]): (part: Part) => Part {
  return (part) => {
    list.push(part);
    return part;
  };
}

export function operandsOf(node: Expression): Expression[] {
  const operands: Expression[] = [];
  withOperands(node, collectingIn(operands));
  return operands;
}

/** A statement's own expressions, and the blocks inside it. */
export function partsOf(node: Statement): { expressions: Expression[]; blocks: Statement[][] } {
  const expressions: Expression[] = [];
  const blocks: Statement[][] = [];
  withParts(node, collectingIn(expressions), collectingIn(blocks));
  return { expressions, blocks };
}

/** An expression and all inside it, without the bodies of the functions that it calls. */
export function within(node: Expression): Expression[] {
  return [node, ...operandsOf(node).flatMap(within)];
}

export function statementsIn(block: readonly Statement[]): Statement[] {
  return block.flatMap((node) => [node, ...partsOf(node).blocks.flatMap(statementsIn)]);
}

export function expressionsIn(block: readonly Statement[]): Expression[] {
  return statementsIn(block).flatMap((node) => partsOf(node).expressions.flatMap(within));
}

/** Every function that a block can come to call. */
export function routinesCalledIn(block: readonly Statement[]): Routine[] {
  return expressionsIn(block).flatMap((node) => (node.kind === 'call' ? routinesFrom(node.routine) : []));
}

/** A routine and every function that it can come to call. */
export const routinesFrom = memoize((routine: Routine): Routine[] => [
  ...new Set([routine, ...routinesCalledIn(routine.body)]),
]);
