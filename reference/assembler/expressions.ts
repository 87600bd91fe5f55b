import { BINARY, type BinaryOperator } from '../behaviour/operations.js';
import { findRegister } from '../description/registers.js';
import type { AssemblyRules } from '../model/assembly.js';
import type { Isa } from '../model/isa.js';
import { parseDigits } from '../text/numbers.js';
import { quote, refuse } from '../text/problems.js';
import { isMark, locate, type Token } from './tokens.js';
import { type AssemblyValue, plainValue } from './values.js';

const DEEPEST_NESTING = 64;
const FLOAT = /^\d[\d_]*\.[\d_]*(e[-+]?\d+)?$/i;
const FRACTION = /^\.\d+$/;
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [['|'], ['^'], ['&'], ['<<', '>>'], ['+', '-'], ['*', '/', '%']].flatMap((operators, level) =>
    operators.map((operator): [string, number] => [operator, level]),
  ),
);

export interface Names {
  /** Whether the program defines the name anywhere. */
  has(name: string): boolean;
  value(token: Token): AssemblyValue;
}

export interface ParsedExpression {
  value: AssemblyValue;
  end: number;
}

/** A number as this ISA spells it, without a sign. */
export function parseLiteral(text: string, rules: AssemblyRules): AssemblyValue | undefined {
  if (!rules.hasUnderscores && text.includes('_')) return undefined;
  const lower = text.toLowerCase();
  for (const [prefix, radix] of rules.radixes) {
    const number = lower.startsWith(prefix) ? parseDigits(lower.slice(prefix.length), radix) : undefined;
    if (number !== undefined) return { ...plainValue(number), isPattern: radix !== 10 };
  }
  if (FLOAT.test(text)) return { ...plainValue(0n), float: Number(text.replaceAll('_', '')) };
  const number = parseDigits(text, rules.leadingZeroIsOctal && text.startsWith('0') ? 8 : 10);
  return number === undefined ? undefined : plainValue(number);
}

function failed(token: Token, message: string): AssemblyValue {
  return { ...plainValue(0n), problem: { location: locate(token), message } };
}

function combine(token: Token, left: AssemblyValue, right: AssemblyValue): AssemblyValue {
  const operator = token.text as BinaryOperator;
  if (left.problem || right.problem) return left.problem ? left : right;
  if (left.float !== undefined || right.float !== undefined)
    return failed(token, 'a float cannot be part of a sum');
  if ((operator === '/' || operator === '%') && right.number === 0n)
    return failed(token, 'this divides by zero');
  const sign = { '+': 1, '-': -1 }[token.text];
  return {
    number: BINARY[operator](left.number, right.number),
    addresses: sign === undefined ? 0 : left.addresses + sign * right.addresses,
    symbols: [...new Set([...left.symbols, ...right.symbols])],
    hasSign: left.hasSign ?? false,
  };
}

function applyUnary(token: Token, value: AssemblyValue): AssemblyValue {
  if (token.text === '+') return { ...value, hasSign: true };
  const addresses = -value.addresses;
  if (token.text === '~') {
    const inverted = { ...value, number: ~value.number, addresses, isPattern: false, hasSign: false };
    return value.float === undefined ? inverted : failed(token, 'a float cannot be inverted');
  }
  const float = value.float === undefined ? undefined : -value.float;
  return { ...value, number: -value.number, addresses, float, hasSign: true, isPattern: false };
}

/** Reads and works out the expressions of one statement. */
export class Expressions {
  /** Operators with nothing usable after them. Trying them again at each level would take exponential time. */
  readonly #deadEnds = new Set<number>();

  constructor(
    private readonly tokens: readonly Token[],
    private readonly isa: Isa,
    private readonly names: Names,
    private readonly commasAreOptional = isa.assembly.commasAreOptional,
  ) {}

  /** The longest expression that starts at a token, if any does. */
  at(start: number): ParsedExpression | undefined {
    const { numberPrefix } = this.isa.assembly;
    const skipsPrefix = numberPrefix !== undefined && isMark(this.tokens[start], numberPrefix);
    return this.#binary(skipsPrefix ? start + 1 : start, 0, 0);
  }

  #binary(start: number, least: number, depth: number): ParsedExpression | undefined {
    let left = this.#unary(start, depth);
    while (left && this.isa.assembly.hasExpressions) {
      const operator = this.tokens[left.end];
      const level = operator?.kind === 'mark' ? PRECEDENCE.get(operator.text) : undefined;
      if (!operator || level === undefined || level < least || this.#startsOperand(left.end)) break;
      const right = this.#deadEnds.has(left.end) ? undefined : this.#binary(left.end + 1, level + 1, depth);
      if (!right) {
        this.#deadEnds.add(left.end);
        break;
      }
      left = { value: combine(operator, left.value, right.value), end: right.end };
    }
    return left;
  }

  /** Where commas may be left out, `4 -2` is two operands. */
  #startsOperand(position: number): boolean {
    const [sign, after] = [this.tokens[position], this.tokens[position + 1]];
    const isSign = isMark(sign, '-') || isMark(sign, '+');
    return this.commasAreOptional && isSign && sign?.isSpaced === true && after?.isSpaced === false;
  }

  #unary(start: number, depth: number): ParsedExpression | undefined {
    const token = this.tokens[start];
    if (!token) return undefined;
    if (depth > DEEPEST_NESTING)
      refuse(locate(token), `an expression is nested more than ${DEEPEST_NESTING} deep`);
    const { hasExpressions } = this.isa.assembly;
    if (isMark(token, '-') || isMark(token, '+') || (hasExpressions && isMark(token, '~'))) {
      const inner = this.#unary(start + 1, depth + 1);
      if (!hasExpressions && inner?.value.hasSign) return undefined;
      return inner && { value: applyUnary(token, inner.value), end: inner.end };
    }
    if (hasExpressions && isMark(token, '(')) {
      const inner = this.#binary(start + 1, 0, depth + 1);
      return inner && isMark(this.tokens[inner.end], ')')
        ? { value: inner.value, end: inner.end + 1 }
        : undefined;
    }
    if (token.kind === 'mark') return this.#prefixedNumber(token, start);
    const value = this.#single(token);
    return value && { value, end: start + 1 };
  }

  /** A radix prefix such as `$` is a token of its own. */
  #prefixedNumber(prefix: Token, start: number): ParsedExpression | undefined {
    const digits = this.tokens[start + 1];
    if (!this.isa.assembly.radixes.has(prefix.text) || digits?.kind !== 'word' || digits.isSpaced)
      return undefined;
    const text = prefix.text + digits.text;
    const value = parseLiteral(text, this.isa.assembly) ?? failed(prefix, `${quote(text)} is not a number`);
    return { value, end: start + 2 };
  }

  #single(token: Token): AssemblyValue | undefined {
    const rules = this.isa.assembly;
    if (token.kind === 'value') return token.value;
    if (token.kind === 'character' && rules.hasCharacters) {
      const [only, second] = [...token.text];
      if (only === undefined || second) return failed(token, 'a character literal holds one character');
      return plainValue(BigInt(only.codePointAt(0) ?? 0));
    }
    if (token.kind !== 'word') return undefined;
    if (this.names.has(token.text)) return this.names.value(token);
    // Some languages allow a label such as .5, so this is a number only where no label has the name.
    const literal = parseLiteral(FRACTION.test(token.text) ? `0${token.text}` : token.text, rules);
    if (literal) return literal;
    if (/^\d/.test(token.text)) return failed(token, `${quote(token.text)} is not a number`);
    const mayBeRegister = rules.registerPrefix === '' || rules.registerPrefixIsOptional;
    return mayBeRegister && findRegister(this.isa, token.text) ? undefined : this.names.value(token);
  }
}
