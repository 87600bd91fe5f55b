import { workOut } from '../description/constants.js';
import { encode } from '../description/fields.js';
import type { Form, Operand } from '../model/isa.js';
import { allOnes } from '../text/numbers.js';
import { type Location, quote, refuse } from '../text/problems.js';
import type { OperandBinding, OperandBindings } from './match.js';
import { locate, type Token } from './tokens.js';
import { fitNumber, integerOf } from './values.js';

/** Where a statement stands. */
export interface StatementContext {
  mnemonic: Token;
  pc: bigint;
  next: bigint;
  warn(location: Location, message: string): void;
}

function resolveOperand({ type, field }: Operand, binding: OperandBinding, site: StatementContext): bigint {
  const location = (): Location => locate(binding.tokens[0] ?? site.mnemonic);
  if (type.kind === 'number') {
    const warn = (message: string): void => site.warn(location(), message);
    return fitNumber(binding.value, { type, field, pc: site.pc, next: site.next, location, warn });
  }
  if (binding.inner) {
    const { form, bindings } = binding.inner;
    const values = resolveOperands(form, bindings, site);
    return form.encoding ? encode(form.encoding, form.operands, values) : 0n;
  }
  const number = integerOf(binding.value, undefined, location);
  const isExcepted = type.kind === 'register' && type.except.has(Number(number));
  if (isExcepted || number < 0n || (field && number > allOnes(field.width))) {
    const written = binding.tokens.map(({ text }) => text).join('');
    refuse(location(), `${quote(written)} cannot be used here`);
  }
  return number;
}

/** The checked value of each operand, with defaults for those that the syntax leaves out. */
export function resolveOperands(form: Form, bindings: OperandBindings, site: StatementContext): bigint[] {
  const written = form.operands.map((operand, index) => {
    const binding = bindings.get(index);
    return binding ? resolveOperand(operand, binding, site) : 0n;
  });
  return form.operands.map(({ fallback }, index) =>
    fallback && !bindings.has(index) ? workOut(fallback, written) : (written[index] ?? 0n),
  );
}

export function symbolsIn(bindings: OperandBindings): string[] {
  return [...bindings.values()].flatMap(({ value, inner }) =>
    inner ? symbolsIn(inner.bindings) : value.symbols,
  );
}
