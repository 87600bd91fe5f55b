import { constant } from '../../behaviour/fold.js';
import { traitsOf } from '../../behaviour/traits.js';
import type { Expression, Statement, StatementOf } from '../../behaviour/tree.js';
import { within } from '../../behaviour/walk.js';
import { binary, constantIn } from '../trees/build.js';
import { code } from '../words.js';
import {
  allStatements,
  ownExpressions,
  ownStatements,
  type Slip,
  type Subject,
  sourcesOf,
  withExpression,
  withStatement,
} from './slip.js';

function assignmentsTo(
  kind: StatementOf<'assign'>['place']['kind'],
  statements: Statement[],
): StatementOf<'assign'>[] {
  return statements.flatMap((node) => (node.kind === 'assign' && node.place.kind === kind ? [node] : []));
}

function isControl({ kind }: Expression): boolean {
  return kind === 'control';
}

/** The audit turns the 1 of `pc + 1` into 0, and can only quote the change. */
function addsOne(node: Expression): boolean {
  return node.kind === 'binary' && isControl(node.left) && constantIn(node.right) === 1n;
}

function moved(
  subject: Subject,
  node: StatementOf<'assign'>,
  instructions: number,
): Pick<Slip, 'kind' | 'behaviour'> {
  const value = binary(node.value, '+', instructions * subject.instruction.size);
  return { kind: 'constant', behaviour: withStatement(subject, node, [{ ...node, value }]) };
}

/** A link or a target that is off by one instruction. */
export function jumpSlips(subject: Subject): Slip[] {
  const [jump, ...others] = assignmentsTo('pc', allStatements(subject));
  if (!jump || others.length > 0) return [];
  const own = ownStatements(subject);
  const link = assignmentsTo('register', own).find(({ value }) => within(value).some(isControl));
  const ofLink = link ? within(link.value) : [];
  const ofTarget = ownExpressions(subject).filter((node) => !ofLink.includes(node));
  const where = ofTarget.some(isControl) ? 'where the offset points' : 'the target';
  const slips: Slip[] = [
    {
      rule: 'early',
      predicate: `lands one instruction before ${where}`,
      supersedes: ofTarget.some(addsOne) ? 'constant' : undefined,
      ...moved(subject, jump, -1),
    },
  ];
  if (!own.includes(jump)) {
    const predicate = `lands one instruction after ${where}`;
    slips.push({ rule: 'late', predicate, supersedes: 'late', ...moved(subject, jump, 1) });
  }
  if (!link) return slips;
  return [
    ...slips,
    {
      rule: 'link-early',
      predicate: 'saves a return address that is one instruction too early',
      supersedes: ofLink.some(addsOne) ? 'constant' : 'pc',
      ...moved(subject, link, -1),
    },
    {
      rule: 'link-late',
      predicate: 'saves a return address that is one instruction too late',
      ...moved(subject, link, 1),
    },
  ];
}

/** The write enable of the register file is on for a store or a branch. */
export function strayWriteSlips(subject: Subject): Slip[] {
  const { routine, printer, instruction } = subject;
  if (assignmentsTo('register', allStatements(subject)).length > 0) return [];
  const [store] = assignmentsTo('memory', ownStatements(subject));
  const [first, second] = sourcesOf(subject);
  const place = store ? store.value : first;
  if (place?.kind !== 'register') return [];
  const slip = (rule: string, what: string, value: Expression): Slip => {
    // It is worked out before the instruction acts, and written after.
    const slot = routine.locals.length;
    const body: Statement[] = [
      { kind: 'assign', place: { kind: 'local', slot }, value },
      ...routine.body,
      { kind: 'assign', place, value: { kind: 'local', slot } },
    ];
    const predicate = `also writes ${what} to ${code(printer.expression(place))}`;
    const behaviour = { ...routine, locals: [...routine.locals, 'stray'], body };
    return { rule: `stray-${rule}`, kind: 'register', predicate, behaviour: () => behaviour };
  };
  const zero = slip('zero', '0', constant(0));
  if (store?.place.kind === 'memory')
    return [
      zero,
      slip('address', 'the address', store.place.address),
      slip('cell', 'the old cell', store.place),
    ];
  if (!second || !traitsOf(instruction).jumps) return [];
  return [
    zero,
    slip('sum', 'the sum of the operands', binary(place, '+', second)),
    slip('difference', 'the first operand minus the second', binary(place, '-', second)),
    slip('reverse', 'the second operand minus the first', binary(second, '-', place)),
  ];
}

export function loadSlips(subject: Subject): Slip[] {
  const [load, ...others] = ownExpressions(subject).filter(({ kind }) => kind === 'memory');
  const { stores, jumps } = traitsOf(subject.instruction);
  if (load?.kind !== 'memory' || others.length > 0 || stores || jumps) return [];
  const behaviour = withExpression(subject, load, load.address);
  return [
    { rule: 'address', kind: 'operands', predicate: 'gives the address in place of the data', behaviour },
  ];
}
