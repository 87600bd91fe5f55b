import type {
  Element,
  Form,
  FormsType,
  Isa,
  NamesType,
  NumberType,
  OperandType,
  RegisterType,
} from '../model/isa.js';
import { refuse } from '../text/problems.js';
import { suggest } from '../text/suggest.js';
import { Expressions, type Names } from './expressions.js';
import type { MnemonicForm } from './mnemonics.js';
import { describeToken, isMark, locate, type Token } from './tokens.js';
import { type AssemblyValue, plainValue } from './values.js';

const MOST_ATTEMPTS = 100_000;

/** An operand as it was written. */
export interface OperandBinding {
  tokens: readonly Token[];
  /** A number, the index of a register, or what a name stands for. */
  value: AssemblyValue;
  /** For a suffix, which has no token of its own. */
  suffix?: string;
  /** For an operand with several forms, the one that was written. */
  inner?: { form: Form; bindings: OperandBindings };
}

/** By the index of the operand. */
export type OperandBindings = ReadonlyMap<number, OperandBinding>;

type PartialMatches<T> = Generator<[found: T, end: number]>;

/** Fits the tokens of one statement to syntaxes, and remembers how far the best attempt got. */
export class Matcher {
  readonly #expressions: Expressions;
  #furthest = 0;
  #expected = new Set<string>();
  #advice: (() => string | undefined) | undefined;
  #attempts = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly isa: Isa,
    names: Names,
  ) {
    this.#expressions = new Expressions(tokens, isa, names);
  }

  match({ form, syntax, suffixes }: MnemonicForm): OperandBindings | undefined {
    const given = [...suffixes].map(([operand, { text, value }]): [number, OperandBinding] => [
      operand,
      { tokens: [], value: plainValue(value), suffix: text },
    ]);
    for (const [bindings, end] of this.#elements(form, syntax.elements, 1, new Map(given))) {
      if (end === this.tokens.length) return bindings;
      this.#miss(end, 'the end of the line');
    }
    return undefined;
  }

  /** Explains why nothing matched. */
  refuse(candidates: readonly MnemonicForm[]): never {
    const found = this.tokens[this.#furthest];
    const nearest = found ?? this.tokens.at(-1);
    const location = nearest && locate(nearest);
    if (location && !found) location.column += nearest.text.length;
    const isPrefix = found && isMark(found, this.isa.assembly.registerPrefix);
    const name = this.tokens[this.#furthest + 1]?.text ?? '';
    const shown = isPrefix ? { ...found, text: found.text + name } : found;
    const usable = candidates.filter(
      ({ form }) => !('steps' in form) || form.steps.some(({ action }) => action === 'emit'),
    );
    const shapes = new Set(usable.map(({ syntax }) => syntax.text.replace(/\{(\w+)[^}]*\}/g, '<$1>')));
    const advice = [this.#advice?.(), shapes.size > 0 ? `Write: ${[...shapes].join('  or  ')}` : undefined];
    const message = `expected ${[...this.#expected].join(' or ')}, found ${describeToken(shown)}`;
    return refuse(location, message, advice.filter(Boolean).join(' ') || undefined);
  }

  #miss(position: number, expected: string, advice?: () => string | undefined): void {
    if (position > this.#furthest) {
      [this.#furthest, this.#expected, this.#advice] = [position, new Set(), undefined];
    }
    if (position !== this.#furthest) return;
    this.#expected.add(expected);
    this.#advice ??= advice;
  }

  *#elements(
    form: Form,
    elements: readonly Element[],
    from: number,
    bindings: OperandBindings,
  ): PartialMatches<OperandBindings> {
    const [element, ...rest] = elements;
    const [first] = this.tokens;
    if (first && ++this.#attempts > MOST_ATTEMPTS)
      refuse(locate(first), 'this line can be read in too many ways');
    if (!element) {
      yield [bindings, from];
      return;
    }
    const isComma = element.kind === 'literal' && element.text === ',';
    const { commasAreOptional } = this.isa.assembly;
    const skipsComma = commasAreOptional && from > 1 && element.isSpaced && isMark(this.tokens[from], ',');
    const start = skipsComma && !isComma ? from + 1 : from;
    const token = this.tokens[start];

    if (element.kind === 'operand') {
      const type = form.operands[element.operand]?.type;
      for (const [binding, end] of type ? this.#operand(type, start) : []) {
        const earlier = bindings.get(element.operand);
        if (earlier && earlier.value.number !== binding.value.number)
          this.#miss(start, 'the same operand again');
        else yield* this.#elements(form, rest, end, new Map([...bindings, [element.operand, binding]]));
      }
    } else if (token && token.kind !== 'string' && token.text.toLowerCase() === element.text.toLowerCase()) {
      // With the comma taken, another one may not follow.
      const after = isComma
        ? rest.map((each, index) => (index === 0 ? { ...each, isSpaced: false } : each))
        : rest;
      yield* this.#elements(form, after, start + 1, bindings);
    } else if (isComma && commasAreOptional) {
      yield* this.#elements(form, rest, start, bindings);
    } else {
      this.#miss(start, `"${element.text}"`);
    }
  }

  #operand(type: OperandType, start: number): PartialMatches<OperandBinding> {
    if (type.kind === 'register') return this.#register(type, start);
    if (type.kind === 'number') return this.#number(type, start);
    return type.kind === 'names' ? this.#name(type, start) : this.#form(type, start);
  }

  #bound(start: number, end: number, value: AssemblyValue): [OperandBinding, number] {
    return [{ tokens: this.tokens.slice(start, end), value }, end];
  }

  *#register({ file }: RegisterType, start: number): PartialMatches<OperandBinding> {
    const { registerPrefix, registerPrefixIsOptional } = this.isa.assembly;
    const hasPrefix =
      isMark(this.tokens[start], registerPrefix) && this.tokens[start + 1]?.isSpaced === false;
    const nameAt = hasPrefix ? start + 1 : start;
    const [first, second] = [this.tokens[nameAt], this.tokens[nameAt + 1]];
    // A register can be called "-1", which is two tokens.
    const isSigned = isMark(first, '-') && second?.kind === 'word' && !second.isSpaced;
    const name = isSigned ? `-${second.text}` : first?.kind === 'word' ? first.text : '';
    const index = file.indexes.get(name.toLowerCase());
    // Beside registers that have the prefix, a bare number is a mistake and not a register.
    const isStrayNumber = /^\d/.test(name) && this.tokens.some((token) => isMark(token, registerPrefix));
    const lacksPrefix = registerPrefix !== '' && !hasPrefix && (!registerPrefixIsOptional || isStrayNumber);
    if (index !== undefined && !lacksPrefix) {
      yield this.#bound(start, nameAt + (isSigned ? 2 : 1), plainValue(BigInt(index)));
      return;
    }
    this.#miss(start, 'a register', () => {
      if (index !== undefined) return `A register is written with ${registerPrefix} before it.`;
      const choices = [...file.indexes.keys()].map((choice) => registerPrefix + choice);
      return /^\p{L}/u.test(name) ? suggest(registerPrefix + name, choices) : undefined;
    });
  }

  *#number(type: NumberType, start: number): PartialMatches<OperandBinding> {
    const parsed = this.#expressions.at(start);
    const hasSign = parsed?.value.hasSign ?? false;
    if (type.needsLabel && !parsed?.value.addresses) this.#miss(start, 'a label');
    else if (!parsed) this.#miss(start, 'a number or a label');
    else if (type.sign === 'required' && !hasSign) this.#miss(start, 'a number with + or - before it');
    else if (type.sign === 'refused' && hasSign) this.#miss(start, 'a number with no sign');
    else yield this.#bound(start, parsed.end, parsed.value);
  }

  *#name({ names, takesNumbers }: NamesType, start: number): PartialMatches<OperandBinding> {
    const token = this.tokens[start];
    const named =
      token?.kind === 'word' || token?.kind === 'mark' ? names.get(token.text.toLowerCase()) : undefined;
    const parsed = named === undefined && takesNumbers ? this.#expressions.at(start) : undefined;
    if (named !== undefined) yield this.#bound(start, start + 1, plainValue(named));
    else if (parsed) yield this.#bound(start, parsed.end, parsed.value);
    else this.#miss(start, `one of ${[...names.keys()].filter(Boolean).join(', ')}`);
  }

  *#form({ forms }: FormsType, start: number): PartialMatches<OperandBinding> {
    for (const form of forms) {
      for (const { elements } of form.syntaxes) {
        for (const [bindings, end] of this.#elements(form, elements, start, new Map())) {
          const [binding] = this.#bound(start, end, plainValue(0n));
          yield [{ ...binding, inner: { form, bindings } }, end];
        }
      }
    }
  }
}
