import type { Expression, Place, Routine, Statement } from '../../behaviour/tree.js';

/** Each is given a node whose children are already rewritten, and the node as it was. */
export interface Changes {
  expression?(node: Expression, original: Expression): Expression;
  statement?(node: Statement, original: Statement): Statement[];
}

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

function placeWith(place: Place, visit: Visit): Place {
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

export function operandsOf(node: Expression): Expression[] {
  const operands: Expression[] = [];
  withOperands(node, (operand) => {
    operands.push(operand);
    return operand;
  });
  return operands;
}

/** A statement's own expressions, and the blocks inside it. */
export function partsOf(node: Statement): { expressions: Expression[]; blocks: Statement[][] } {
  const expressions: Expression[] = [];
  const blocks: Statement[][] = [];
  const keep = <Part>(list: Part[], part: Part): Part => {
    list.push(part);
    return part;
  };
  withParts(
    node,
    (expression) => keep(expressions, expression),
    (block) => keep(blocks, block),
  );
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

const reachable = new WeakMap<Routine, Routine[]>();

/** A routine and every function that it can come to call. */
export function routinesFrom(routine: Routine): Routine[] {
  let found = reachable.get(routine);
  if (!found) {
    const called = expressionsIn(routine.body).flatMap((node) =>
      node.kind === 'call' ? routinesFrom(node.routine) : [],
    );
    found = [...new Set([routine, ...called])];
    reachable.set(routine, found);
  }
  return found;
}

/** Copies routines with changes. One for which `isAffected` is false is kept, and so is compiled only once. */
export function rewriter(
  changes: Changes,
  isAffected: (routine: Routine) => boolean = () => true,
): (routine: Routine) => Routine {
  const copies = new Map<Routine, Routine>();
  const expression = (original: Expression): Expression => {
    let node = withOperands(original, expression);
    if (node.kind === 'call') node = { ...node, routine: rewrite(node.routine) };
    return changes.expression?.(node, original) ?? node;
  };
  const block = (nodes: Statement[]): Statement[] =>
    nodes.flatMap((original) => {
      const node = withParts(original, expression, block);
      return changes.statement?.(node, original) ?? [node];
    });
  const rewrite = (routine: Routine): Routine => {
    const copy =
      copies.get(routine) ?? (isAffected(routine) ? { ...routine, body: block(routine.body) } : routine);
    copies.set(routine, copy);
    return copy;
  };
  return rewrite;
}
