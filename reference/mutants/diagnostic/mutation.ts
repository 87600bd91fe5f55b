import type { Expression, Routine, Statement } from '../../behaviour/tree.js';
import { partsOf, routinesFrom, within } from '../../behaviour/walk.js';
import type { InstructionOwner } from '../behaviour/owners.js';
import type { MutantKind } from '../model.js';
import { binary } from '../trees/build.js';
import { isAboutPortability } from '../trees/demand.js';
import { rewriter } from '../trees/rewrite.js';

/** One way to get a whole instruction wrong. Instructions with the same rule and predicate can share it. */
export interface Mutation {
  /** Unique for its instruction. */
  rule: string;
  kind: MutantKind;
  predicate: string;
  behaviour(): Routine;
  /** Ends the sentence of any group that this instruction is in. On its own it would repeat another mutant. */
  aside?: string | undefined;
  /** The rule of the audit's mutant that is the same fault in less plain words. */
  supersedes?: string | undefined;
}

function portable(block: readonly Statement[]): Statement[] {
  return block
    .filter((node) => !isAboutPortability(node))
    .flatMap((node) => [node, ...partsOf(node).blocks.flatMap(portable)]);
}

export function ownStatements({ routine }: InstructionOwner): Statement[] {
  return portable(routine.body);
}

/** With those of the functions that it calls. */
export function allStatements({ routine }: InstructionOwner): Statement[] {
  return routinesFrom(routine).flatMap(({ body }) => portable(body));
}

export function ownExpressions(owner: InstructionOwner): Expression[] {
  return ownStatements(owner).flatMap((node) => partsOf(node).expressions.flatMap(within));
}

/** The registers that it reads through its operands, in the order of its behaviour. */
export function sourcesOf(owner: InstructionOwner): Expression[] {
  const reads = ownExpressions(owner).flatMap((node) =>
    node.kind === 'register' && node.index.kind === 'local' ? [[node.index.slot, node] as const] : [],
  );
  return [...new Map(reads).values()];
}

export function withExpression(routine: Routine, old: Expression, fresh: Expression): () => Routine {
  return () => rewriter({ expression: (node, original) => (original === old ? fresh : node) })(routine);
}

export function withStatement(routine: Routine, old: Statement, fresh: Statement[]): () => Routine {
  return () => rewriter({ statement: (node, original) => (original === old ? fresh : [node]) })(routine);
}

export type AdderResult = [rule: string, words: string, value: Expression];

/** What an adder may make of two operands. */
export function adderResults(first: Expression, second: Expression): AdderResult[] {
  return [
    ['sum', 'the sum of the operands', binary(first, '+', second)],
    ['difference', 'the first operand minus the second', binary(first, '-', second)],
    ['reverse', 'the second operand minus the first', binary(second, '-', first)],
  ];
}
