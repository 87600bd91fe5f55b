import { fieldRange } from '../../assembler/values.js';
import { encode, matches, operandValues } from '../../description/fields.js';
import type { Decoded, Form, FormsType, Instruction, Isa, Operand, OperandType } from '../../model/isa.js';
import { allOnes, type Range } from '../../text/numbers.js';

const MOST_VARIANTS = 256;

/** An operand that holds one register, name or number. */
export interface Slot {
  operand: Operand;
  type: Exclude<OperandType, FormsType>;
  /** The values that fit, as behaviour sees them. */
  range: Range;
}

/** An instruction with one form chosen for each operand that has several. */
export interface InstructionVariant {
  instruction: Instruction;
  /** For each operand of the instruction, its form if it has forms. */
  forms: readonly (Form | undefined)[];
  hasForms: boolean;
  slots: readonly Slot[];
  /** One of its forms is a bare word, such as the name of the stack pointer. */
  isSpecial: boolean;
}

function rangeOf({ type, field }: Operand, isa: Isa): Range {
  if (type.kind !== 'number') return [0n, allOnes(field?.width ?? 64)];
  // With no machine code, a field only holds the value, and says nothing of how far an address can go.
  if (!isa.isEncoded && type.relativeTo) return type.range ?? [0n, allOnes(isa.pc.width - 1)];
  if (!field) return type.range ?? [0n, allOnes(isa.data.width)];
  const [least, greatest] = fieldRange(type, field);
  const [low, high] = type.range ?? [least, greatest];
  return [low > least ? low : least, high < greatest ? high : greatest];
}

function slotsOf(operands: readonly Operand[], isa: Isa): Slot[] {
  return operands.flatMap((operand) =>
    operand.type.kind === 'forms' ? [] : [{ operand, type: operand.type, range: rangeOf(operand, isa) }],
  );
}

export function variantsOf(instruction: Instruction, isa: Isa): InstructionVariant[] {
  let choices: (Form | undefined)[][] = [[]];
  for (const { type } of instruction.operands) {
    const forms = type.kind === 'forms' ? type.forms : [undefined];
    choices = choices.flatMap((chosen) => forms.map((form) => [...chosen, form])).slice(0, MOST_VARIANTS);
  }
  return choices.map((forms) => {
    const leaves = instruction.operands.flatMap((operand, index) => forms[index]?.operands ?? [operand]);
    return {
      instruction,
      forms,
      hasForms: instruction.operands.some(({ type }) => type.kind === 'forms'),
      slots: slotsOf(leaves, isa),
      isSpecial: forms.some((form) => form?.operands.length === 0),
    };
  });
}

/** The values of the instruction's operands, from those of the variant's slots. */
export function packValues(
  { forms, hasForms }: InstructionVariant,
  values: readonly bigint[],
): readonly bigint[] {
  return hasForms ? packForms(forms, values) : values;
}

function packForms(forms: InstructionVariant['forms'], values: readonly bigint[]): bigint[] {
  let used = 0;
  return forms.map((form) => {
    if (!form?.encoding) return values[used++] ?? 0n;
    const inner = values.slice(used, used + form.operands.length);
    used += inner.length;
    return encode(form.encoding, form.operands, inner);
  });
}

/** The values of the slots, if the decoded instruction is of this variant. */
export function unpackValues(
  variant: InstructionVariant,
  { instruction, values }: Decoded,
): bigint[] | undefined {
  const fits = variant.forms.every((form, index) => !form || matches(form, values[index] ?? 0n));
  if (instruction.name !== variant.instruction.name || !fits) return undefined;
  return values.flatMap((value, index) => {
    const form = variant.forms[index];
    return form ? operandValues(form, value) : [value];
  });
}
