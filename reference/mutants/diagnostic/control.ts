import { constant, constantIn } from '../../behaviour/fold.js';
import { traitsOf } from '../../behaviour/traits.js';
import type { Expression, Statement, StatementOf } from '../../behaviour/tree.js';
import { within } from '../../behaviour/walk.js';
import type { InstructionOwner } from '../behaviour/owners.js';
import { binary } from '../trees/build.js';
import { code } from '../words.js';
import {
  adderResults,
  allStatements,
  type Mutation,
  ownExpressions,
  ownStatements,
  sourcesOf,
  withExpression,
  withStatement,
} from './mutation.js';

type Assignment = StatementOf<'assign'>;

function assignmentsTo(kind: Assignment['place']['kind'], statements: Statement[]): Assignment[] {
  return statements.flatMap((node) => (node.kind === 'assign' && node.place.kind === kind ? [node] : []));
}

function isControl({ kind }: Expression): boolean {
  return kind === 'control';
}

/** The audit turns the 1 of `pc + 1` into 0, and can only quote the change. */
function addsOne(node: Expression): boolean {
  return node.kind === 'binary' && isControl(node.left) && constantIn(node.right) === 1n;
}

/** A link or a target that is off by one instruction. */
export function jumpMutations(owner: InstructionOwner): Mutation[] {
  const [jump, ...others] = assignmentsTo('pc', allStatements(owner));
  if (!jump || others.length > 0) return [];
  const own = ownStatements(owner);
  const link = assignmentsTo('register', own).find(({ value }) => within(value).some(isControl));
  const ofLink = link ? within(link.value) : [];
  const ofTarget = ownExpressions(owner).filter((node) => !ofLink.includes(node));
  const where = ofTarget.some(isControl) ? 'where the offset points' : 'the target';
  const moved = (rule: string, node: Assignment, by: number, predicate: string): Mutation => {
    const value = binary(node.value, '+', by * owner.instruction.size);
    const behaviour = withStatement(owner.routine, node, [{ ...node, value }]);
    return { rule, kind: 'constant', predicate, behaviour };
  };
  const early = moved('early', jump, -1, `lands one instruction before ${where}`);
  const late = moved('late', jump, 1, `lands one instruction after ${where}`);
  const mutations: Mutation[] = [{ ...early, supersedes: ofTarget.some(addsOne) ? 'constant' : undefined }];
  if (!own.includes(jump)) mutations.push({ ...late, supersedes: 'late' });
  if (!link) return mutations;

  const saves = 'saves a return address that is one instruction too';
  const supersedes = ofLink.some(addsOne) ? 'constant' : 'pc';
  return [
    ...mutations,
    { ...moved('link-early', link, -1, `${saves} early`), supersedes },
    moved('link-late', link, 1, `${saves} late`),
  ];
}

/** The write enable of the register file is on for a store or a branch. */
export function strayWriteMutations(owner: InstructionOwner): Mutation[] {
  const { routine, printer, instruction } = owner;
  if (assignmentsTo('register', allStatements(owner)).length > 0) return [];
  const [store] = assignmentsTo('memory', ownStatements(owner));
  const [first, second] = sourcesOf(owner);
  const place = store ? store.value : first;
  if (place?.kind !== 'register') return [];
  const mutation = (rule: string, what: string, value: Expression): Mutation => {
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
  const zero = mutation('zero', '0', constant(0));
  if (store?.place.kind === 'memory')
    return [
      zero,
      mutation('address', 'the address', store.place.address),
      mutation('cell', 'the old cell', store.place),
    ];
  if (!second || !traitsOf(instruction).jumps) return [];
  return [zero, ...adderResults(place, second).map((result) => mutation(...result))];
}

export function loadMutations(owner: InstructionOwner): Mutation[] {
  const [load, ...others] = ownExpressions(owner).filter(({ kind }) => kind === 'memory');
  const { stores, jumps } = traitsOf(owner.instruction);
  if (load?.kind !== 'memory' || others.length > 0 || stores || jumps) return [];
  const behaviour = withExpression(owner.routine, load, load.address);
  return [
    { rule: 'address', kind: 'operands', predicate: 'gives the address in place of the data', behaviour },
  ];
}
