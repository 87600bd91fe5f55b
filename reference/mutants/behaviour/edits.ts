import type { Expression, Statement } from '../../behaviour/tree.js';
import { expressionsIn } from '../../behaviour/walk.js';
import type { Isa } from '../../model/isa.js';
import { memoize } from '../../text/memoize.js';
import { code } from '../words.js';
import { expressionChanges } from './expressions.js';
import { operandChanges } from './operands.js';
import { type InstructionOwner, isInstructionOwner, type Owner, ownersOf } from './owners.js';
import { expressionSites, type NodeChange, quoted, type StatementSite, statementSites } from './sites.js';
import { statementChanges } from './statements.js';

/** A change to one routine. Its id also finds it in the same ISA at another width. */
export interface RoutineEdit extends Omit<NodeChange<unknown>, 'replacement'> {
  id: string;
  owner: Owner;
  predicate: string;
  /** Tells it from other edits with the same predicate. */
  context: string;
  mark: string;
  expressions?: ReadonlyMap<Expression, Expression>;
  statements?: ReadonlyMap<Statement, Statement[]>;
}

function editsAt(site: StatementSite): RoutineEdit[] {
  const { owner, statement, mark } = site;
  const place = { owner, mark, context: code(owner.printer.statement(statement)) };
  const ofStatement = statementChanges(site).map(({ replacement, predicate = '', ...change }) => {
    const statements = new Map([[statement, replacement]]);
    return { ...change, ...place, id: `${mark}/${change.rule}`, predicate, statements };
  });
  const ofExpressions = expressionSites(site).flatMap((inner, index) =>
    expressionChanges(inner).map(({ replacement, predicate, ...change }): RoutineEdit => {
      const { node, parent } = inner;
      const isLeaf = node.kind === 'constant' || node.kind === 'control';
      const around = parent ? quoted(site, parent) : place.context;
      const difference = `uses ${quoted(site, replacement)} in place of ${quoted(site, node)}`;
      const words = predicate ?? (isLeaf ? `${difference} in ${around}` : difference);
      const id = `${mark}.${index + 1}/${change.rule}`;
      return { ...change, ...place, id, predicate: words, expressions: new Map([[node, replacement]]) };
    }),
  );
  return [...ofStatement, ...ofExpressions];
}

function operandEdits(owner: InstructionOwner): RoutineEdit[] {
  const { instruction, routine, name } = owner;
  return instruction.operands.flatMap((operand, slot) => {
    const uses = expressionsIn(routine.body).filter((node) => node.kind === 'local' && node.slot === slot);
    const place = { owner, mark: `${name}/1`, context: code(operand.name) };
    return operandChanges(owner, operand, slot).map(({ replacement, predicate = '', ...change }) => {
      const expressions = new Map(uses.map((use) => [use, replacement]));
      return { ...change, ...place, id: `${name}/${operand.name}/${change.rule}`, predicate, expressions };
    });
  });
}

export const editsOf = memoize((owner: Owner): RoutineEdit[] => [
  ...(isInstructionOwner(owner) ? operandEdits(owner) : []),
  ...statementSites(owner).flatMap(editsAt),
]);

/** The same edit in an ISA that a program has specialised. Its constants may have done away with the code. */
export function sameEditIn(isa: Isa, edit: RoutineEdit): RoutineEdit | undefined {
  const owner = ownersOf(isa).find(({ name }) => name === edit.owner.name);
  return owner && editsOf(owner).find(({ id }) => id === edit.id);
}
