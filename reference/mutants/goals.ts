import { constantIn } from '../behaviour/fold.js';
import { statementsIn, within } from '../behaviour/walk.js';
import type { Instruction, Isa, Operand } from '../model/isa.js';
import { getOrAdd, memoize } from '../text/memoize.js';
import { allStatementSites } from './behaviour/sites.js';
import { onlyJumps } from './behaviour/statements.js';
import { canMeet, groupsOf } from './pipeline/groups.js';
import { DISTANCES, MARKS } from './pipeline/mutants.js';
import { rolesOf } from './pipeline/roles.js';
import { demandsOf } from './trees/demand.js';

/** Something that a suite should exercise. */
export interface Goal {
  words: string;
  /** A run that exercises it leaves this mark. */
  mark: string;
}

export function outcomeMark(mark: string, holds: boolean): string {
  return `${mark} ${holds}`;
}

/** Both outcomes of each `if`, in an instruction or in what it calls. */
export function branchGoals(isa: Isa): Goal[] {
  return allStatementSites(isa).flatMap(({ owner, statement, mark }) => {
    if (statement.kind !== 'if' || constantIn(statement.test) !== undefined) return [];
    const test = owner.printer.expression(statement.test);
    return [true, false].map((holds) => ({
      words: `${owner.name} with ${test} ${holds}`,
      mark: outcomeMark(mark, holds),
    }));
  });
}

/** The faults that a portable run can end in. */
export function raisedFaults(isa: Isa): string[] {
  const raised = allStatementSites(isa).flatMap(({ statement }) =>
    statement.kind === 'fault' ? [statement.name] : [],
  );
  return [...new Set([...raised, ...isa.memories.flatMap(({ outsideFault }) => outsideFault ?? [])])];
}

/** Each kind of producer before each operand of a consumer, at each distance. */
export function distanceGoals(isa: Isa): Goal[] {
  const { producers, consumers } = groupsOf(isa);
  return consumers.flatMap((consumer) =>
    producers
      .filter((producer) => canMeet(producer, consumer))
      .flatMap(({ name }) =>
        DISTANCES.map((distance) => ({
          words: `${name} to ${consumer.name} at ${distance}`,
          mark: MARKS.pair(name, consumer.name, distance),
        })),
      ),
  );
}

export interface InputOperand {
  operand: Operand;
  slot: number;
}

function findInputs(isa: Isa, instruction: Instruction): InputOperand[] {
  const role = rolesOf(isa).roles.find((each) => each.instruction === instruction);
  const { body } = instruction.behaviour;
  const compared = statementsIn(body).flatMap((node) => (node.kind === 'if' ? within(node.test) : []));
  const isCompared = (slot: number): boolean =>
    compared.some((node) => node.kind === 'local' && node.slot === slot);
  // A jump's target must stay in the program, so only what the jump compares has edges.
  const isOnlyJump = statementsIn(body).every((node) => node.kind === 'if' || onlyJumps([node]));
  const flows = demandsOf(isa, instruction.behaviour).locals;
  return instruction.operands.flatMap((operand, slot) => {
    const { type } = operand;
    const isRead =
      type.kind === 'register' ? role?.reads.some((port) => port.slot === slot) : flows[slot] !== 0;
    const isDestination =
      type.kind === 'forms' &&
      type.forms.every(({ operands }) => operands.every((each) => each.type.kind === 'register'));
    const isTarget = isOnlyJump
      ? !isCompared(slot)
      : type.kind === 'number' && role?.jumps && role.writes.every((port) => port.slot === undefined);
    return isRead && !isDestination && !isTarget ? [{ operand, slot }] : [];
  });
}

const knownInputs = memoize((_isa: Isa) => new Map<Instruction, InputOperand[]>());

/** The operands that an instruction computes with: neither what it only writes, nor where it jumps. */
export function inputsOf(isa: Isa, instruction: Instruction): InputOperand[] {
  return getOrAdd(knownInputs(isa), instruction, () => findInputs(isa, instruction));
}
