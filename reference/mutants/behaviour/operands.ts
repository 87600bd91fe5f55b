import { traitsOf } from '../../behaviour/traits.js';
import type { Expression } from '../../behaviour/tree.js';
import type { Operand } from '../../model/isa.js';
import { cast } from '../trees/build.js';
import { demandsOf } from '../trees/demand.js';
import { operandShape } from '../trees/shapes.js';
import { code } from '../words.js';
import type { InstructionOwner } from './owners.js';
import type { NodeChange } from './sites.js';

/** Faults in how the number in a field reaches the datapath. Each replacement stands for every use of the operand. */
export function operandChanges(owner: InstructionOwner, operand: Operand, slot: number): NodeChange[] {
  const { isa, routine, instruction } = owner;
  const { jumps } = traitsOf(instruction);
  const shape = operandShape(operand);
  const demand = demandsOf(isa, routine).locals[slot] ?? 0;
  if (!shape || demand === 0) return [];
  const value: Expression = { kind: 'local', slot };
  const isOnly = instruction.operands.filter(operandShape).length === 1;
  const noun = jumps ? (shape.isSigned ? 'offset' : 'target') : 'immediate';
  const name = isOnly ? `the ${noun}` : code(operand.name);
  const changes: NodeChange[] = [];

  if (demand > shape.width) {
    const replacement = cast(value, shape.width, !shape.isSigned);
    const predicate = `${shape.isSigned ? 'does not sign-extend' : 'sign-extends'} ${name}`;
    changes.push({ rule: 'extension', kind: 'extension', replacement, predicate, isShared: true });
  }
  // Only a very long program could show a jump's top bit.
  const width = Math.min(shape.width, demand) - 1;
  if (width > 0 && !jumps) {
    const replacement = cast(value, width, shape.isSigned);
    const predicate = `uses only the low ${width} bits of ${name}`;
    changes.push({ rule: 'narrow', kind: 'width', replacement, predicate, isShared: true });
  }
  return changes;
}
