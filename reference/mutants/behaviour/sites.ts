import { constantIn } from '../../behaviour/fold.js';
import type { Expression, Statement } from '../../behaviour/tree.js';
import { operandsOf, partsOf } from '../../behaviour/walk.js';
import type { Isa } from '../../model/isa.js';
import type { MutantKind } from '../model.js';
import { demandsOf, isAboutPortability } from '../trees/demand.js';
import { shapeOf, type WireShape } from '../trees/shapes.js';
import { code } from '../words.js';
import { type Owner, ownersOf } from './owners.js';

export interface StatementSite {
  owner: Owner;
  statement: Statement;
  /** Names the statement in the marks of a run. */
  mark: string;
  /** The innermost `if` around it. */
  guard: { test: Expression; holds: boolean } | undefined;
}

export interface ExpressionSite extends StatementSite {
  node: Expression;
  parent: Expression | undefined;
  /** How many low bits of the value matter. */
  demand: number;
}

/** One way to get a piece of behaviour wrong. */
export interface NodeChange<Replacement = Expression> {
  /** A word or two, unique at its site. */
  rule: string;
  kind: MutantKind;
  replacement: Replacement;
  /** What an instruction with the fault does, such as "fills with zeros". By default the change is quoted. */
  predicate?: string | undefined;
  /** The hardware at fault is often shared, so all instructions with this predicate make one more mutant. */
  isShared?: boolean;
  /** In a function: each instruction has control signals of its own for this, and so a mutant of its own. */
  isControl?: boolean;
}

export type StatementChange = NodeChange<Statement[]>;

export function change<T>(rule: string, kind: MutantKind, replacement: T, predicate?: string): NodeChange<T> {
  return { rule, kind, replacement, predicate };
}

export function statementSites(owner: Owner): StatementSite[] {
  const sites: StatementSite[] = [];
  const visit = (block: readonly Statement[], guard: StatementSite['guard']): void => {
    for (const statement of block) {
      if (isAboutPortability(statement)) continue;
      sites.push({ owner, statement, mark: `${owner.name}/${sites.length + 1}`, guard });
      if (statement.kind === 'repeat') visit(statement.body, guard);
      if (statement.kind !== 'if') continue;
      const { test } = statement;
      const settled = constantIn(test);
      if (settled !== 0n) visit(statement.whenTrue, { test, holds: true });
      if (!settled) visit(statement.whenFalse, { test, holds: false });
    }
  };
  visit(owner.routine.body, undefined);
  return sites;
}

export function allStatementSites(isa: Isa): StatementSite[] {
  return ownersOf(isa).flatMap(statementSites);
}

export function expressionSites(site: StatementSite): ExpressionSite[] {
  const { nodes } = demandsOf(site.owner.isa, site.owner.routine);
  const visit = (node: Expression, parent: Expression | undefined): ExpressionSite[] => [
    { ...site, node, parent, demand: nodes.get(node) ?? 0 },
    ...operandsOf(node).flatMap((operand) => visit(operand, node)),
  ];
  return partsOf(site.statement).expressions.flatMap((node) => visit(node, undefined));
}

export function shapeAt({ owner }: StatementSite, node: Expression): WireShape | undefined {
  return shapeOf(owner.isa, node, owner.shapes);
}

export function quoted({ owner }: StatementSite, node: Expression): string {
  return code(owner.printer.expression(node));
}
