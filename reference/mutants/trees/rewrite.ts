import type { Expression, Routine, Statement } from '../../behaviour/tree.js';
import { withOperands, withParts } from '../../behaviour/walk.js';
import { getOrAdd } from '../../text/memoize.js';

/** Each is given a node whose children are already rewritten, and the node as it was. */
export interface NodeRewrites {
  expression?(node: Expression, original: Expression): Expression;
  statement?(node: Statement, original: Statement): Statement[];
}

/** Copies routines with changes. One for which `isAffected` is false is kept, and so is compiled only once. */
export function rewriter(
  changes: NodeRewrites,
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
  const rewrite = (routine: Routine): Routine =>
    isAffected(routine)
      ? getOrAdd(copies, routine, () => ({ ...routine, body: block(routine.body) }))
      : routine;
  return rewrite;
}
