import { workOut } from '../../../../reference/description/constants.js';
import { encode, operandValues } from '../../../../reference/description/fields.js';
import type { Decoded, NumberType } from '../../../../reference/model/isa.js';
import { nextAddress, type TracedStep } from '../trace.js';

export interface NumberOperand {
  slot: number;
  type: NumberType;
  value: bigint;
}

export function numbersOf({ instruction, values }: Decoded): NumberOperand[] {
  return instruction.operands.flatMap(({ type }, slot) =>
    type.kind === 'number' ? [{ slot, type, value: values[slot] ?? 0n }] : [],
  );
}

/** The address that an operand counts from, in an instruction that stands at `address`. */
export function baseOf({ relativeTo }: NumberType, address: bigint, decoded: Decoded): bigint {
  return relativeTo ? workOut(relativeTo, [address, nextAddress({ address, decoded })]) : 0n;
}

/** Where a jump would go, to judge by its one number. */
export function destinationOf({ address, decoded }: TracedStep): bigint | undefined {
  const [number, ...others] = decoded ? numbersOf(decoded) : [];
  if (!decoded || !number || others.length > 0) return undefined;
  return baseOf(number.type, address, decoded) + number.value;
}

/** The word for an instruction, unless a value does not fit its field. */
export function wordOf({ instruction, values }: Decoded): bigint | undefined {
  if (!instruction.encoding) return undefined;
  const word = encode(instruction.encoding, instruction.operands, values);
  return operandValues(instruction, word).every((value, slot) => value === values[slot]) ? word : undefined;
}
