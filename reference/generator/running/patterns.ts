import type { Register } from '../../model/isa.js';
import { isLabel, registerAt } from '../drafts/draft.js';
import type { LineStep } from './machine.js';

/** A pipeline has finished with an instruction by the time that this many more have begun. */
export const LONGEST_HAZARD = 3;
export const WRITE_TO = 'a write to ';

function isNamedBy({ line }: LineStep, register: Register): boolean {
  return line.values.some((_, slot) => registerAt(line, slot) === register);
}

export function nameOf({ line }: LineStep): string {
  return line.variant.instruction.name;
}

/** An instruction with what sets this run of it apart, such as `blt (taken, negative operand)`. */
export function casePattern(step: LineStep): string {
  const fixed = step.writes.find(({ isFixed }) => isFixed);
  if (fixed && step.target === undefined) return WRITE_TO + fixed.name;
  const others = step.writes.filter((register) => !isNamedBy(step, register) && register.width > 1);
  const details = [
    step.target !== undefined && 'taken',
    step.readsNegative && 'negative operand',
    step.line.values.some((value) => !isLabel(value) && value < 0n) && 'negative number',

    others[0] && `writing ${others[0].name}`,
    step.fault !== undefined && 'faulting',
  ];
  return `${nameOf(step)} (${details.filter(Boolean).join(', ') || 'plain'})`;
}

/** Hardware treats all arithmetic alike, so a bug of timing is not told apart by which operation met it. */
export function consumerKind(step: LineStep): string {
  const isArithmetic = step.writes.length > 0 && !step.loads && !step.stores && step.target === undefined;
  return isArithmetic ? 'arithmetic' : nameOf(step);
}

export function producedBy(step: LineStep, register: Register): string | undefined {
  const isOperand = isNamedBy(step, register);
  if (step.writes.includes(register)) {
    if (register.isFixed) return WRITE_TO + register.name;
    if (step.loads) return 'a load';
    return isOperand
      ? 'a result'
      : `${register.name} set by ${step.reads.length > 0 ? 'a side effect' : nameOf(step)}`;
  }
  return isOperand && step.writes.length > 0 && !step.reads.includes(register)
    ? 'a discarded result'
    : undefined;
}

/** How a step depends on one that ran `distance` steps before it, such as `jr 1 after a load`. */
export function dependencePatterns(earlier: LineStep, later: LineStep, distance: number): string[] {
  return later.reads.flatMap((register) => {
    const produced = producedBy(earlier, register);
    return produced ? [`${consumerKind(later)} ${distance} after ${produced}`] : [];
  });
}

/** Two instructions near each other, whether or not one needs the other. */
export function pairPattern(earlier: LineStep, later: LineStep, distance: number): string {
  return `${nameOf(later)} ${distance} after ${nameOf(earlier)}`;
}
