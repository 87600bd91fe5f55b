import { workOut } from '../description/constants.js';
import { matches, operandValues } from '../description/fields.js';
import type { Decoded, Element, Form, FormsType, Isa, NumberType, Operand, Syntax } from '../model/isa.js';
import { hexDigits } from '../text/numbers.js';

const LARGEST_DECIMAL = 255n;

interface PrintContext {
  isa: Isa;
  pc: bigint;
  next: bigint;
}

/** Hexadecimal as the ISA spells it, or decimal where it has no way to. */
export function printHex(isa: Isa, value: bigint, width = 0): string {
  const prefix = [...isa.assembly.radixes].find(([, radix]) => radix === 16)?.[0];
  return prefix === undefined ? String(value) : prefix + hexDigits(value, width);
}

function printNumber(type: NumberType, value: bigint, { isa, pc, next }: PrintContext): string {
  const number =
    type.relativeTo && type.numberIsAddress ? value + workOut(type.relativeTo, [pc, next]) : value;
  const sign = type.sign === 'required' && number >= 0n ? '+' : '';
  const digits = type.isSigned || number <= LARGEST_DECIMAL ? String(number) : printHex(isa, number);
  return (type.relativeTo ? '' : (isa.assembly.numberPrefix ?? '')) + sign + digits;
}

function inCase(isa: Isa, text: string): string {
  return isa.assembly.printsUpperCase ? text.toUpperCase() : text;
}

function printForms({ forms }: FormsType, value: bigint, place: PrintContext): string | undefined {
  const form = forms.find((each) => matches(each, value));
  return form && printForm(form, operandValues(form, value), place)[0];
}

function printOperand({ type }: Operand, value: bigint, place: PrintContext): string | undefined {
  const { isa } = place;
  if (type.kind === 'number') return printNumber(type, value, place);
  if (type.kind === 'forms') return printForms(type, value, place);
  if (type.kind === 'register') {
    const register = type.file.registers[Number(value)];
    return register && isa.assembly.registerPrefix + inCase(isa, register.spelling);
  }
  const name = [...type.names].find(([, each]) => each === value)?.[0];
  if (name !== undefined) return inCase(isa, name);
  return type.takesNumbers ? String(value) : undefined;
}

function printSyntax(
  form: Form,
  syntax: Syntax,
  values: readonly bigint[],
  place: PrintContext,
): string | undefined {
  const elements: Element[] = [...syntax.mnemonic, ...syntax.elements];
  const isLost = (operand: Operand, index: number): boolean =>
    !elements.some((element) => element.kind === 'operand' && element.operand === index) &&
    values[index] !== (operand.fallback ? workOut(operand.fallback, values) : 0n);
  if (form.operands.some(isLost)) return undefined;
  let text = '';
  for (const element of elements) {
    const operand = element.kind === 'operand' ? form.operands[element.operand] : undefined;
    const part =
      element.kind === 'literal'
        ? element.text
        : operand && printOperand(operand, values[element.operand] ?? 0n, place);
    if (part === undefined) return undefined;
    text += (element.isSpaced ? ' ' : '') + part;
  }
  return text.trim();
}

function printForm(form: Form, values: readonly bigint[], place: PrintContext): string[] {
  return form.syntaxes.flatMap((syntax) => printSyntax(form, syntax, values, place) ?? []);
}

/** The instruction in each of its syntaxes that can say it, in the description's order. */
export function spellings(isa: Isa, { instruction, values }: Decoded, address: bigint): string[] {
  return printForm(instruction, values, { isa, pc: address, next: address + BigInt(instruction.size) });
}
