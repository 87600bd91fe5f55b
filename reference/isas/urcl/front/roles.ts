import { encode } from '../../../description/fields.js';
import type { Form, Isa, Operand } from '../../../model/isa.js';
import { refuse } from '../../../text/problems.js';

export type OperandRole = 'destination' | 'source' | 'target' | 'port';

/** The formats of the description's operand forms. */
export type FormName = 'register' | 'sp' | 'pc' | 'immediate' | 'address' | 'port';

function findForm({ type }: Operand, name: FormName): Form | undefined {
  return type.kind === 'forms'
    ? type.forms.find(({ encoding }) => encoding?.format.name === name)
    : undefined;
}

/** An operand's role shows in the form that it has besides the registers. */
export function roleOf(operand: Operand): OperandRole {
  if (findForm(operand, 'immediate')) return 'source';
  if (findForm(operand, 'address')) return 'target';
  return findForm(operand, 'port') ? 'port' : 'destination';
}

/** The value that behaviour sees for an operand. */
export function operandValue(operand: Operand, name: FormName, value = 0n): bigint {
  const form = findForm(operand, name);
  if (form?.encoding) return encode(form.encoding, form.operands, [value]);
  const advice = 'The operands of URCL are of the types destination, source, target and port.';
  return refuse(undefined, `the description gives the operand ${operand.name} no ${name} form`, advice);
}

/** The named ports, in lower case. */
export function portNames({ instructions }: Isa): ReadonlyMap<string, bigint> {
  const forms = instructions.flatMap(({ operands }) =>
    operands.flatMap((each) => findForm(each, 'port') ?? []),
  );
  const type = forms[0]?.operands[0]?.type;
  return type?.kind === 'names' ? type.names : new Map();
}
