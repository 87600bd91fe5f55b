import { findRegister } from '../description/registers.js';
import type { Isa } from '../model/isa.js';
import { type Problems, quote, refuse } from '../text/problems.js';
import { didYouMean } from '../text/suggest.js';
import { type Names, parseLiteral } from './expressions.js';
import { isMnemonic } from './mnemonics.js';
import { locate, type Token } from './tokens.js';
import { type AssemblyValue, plainValue } from './values.js';

const MOST_SUGGESTED = 200;

export interface SymbolDefinition {
  value: AssemblyValue;
  /** Absent for a constant. */
  section: string | undefined;
  token: Token;
}

export type SymbolDefinitions = ReadonlyMap<string, SymbolDefinition>;

export function symbolKey(isa: Isa, name: string): string {
  return isa.assembly.labels.ignoreCase ? name.toLowerCase() : name;
}

/** The names of one pass. What is not defined yet has its value from the pass before. */
export class Symbols implements Names {
  readonly defined = new Map<string, SymbolDefinition>();
  /** From `name = value`. These may change, and hide a label of the same name. */
  readonly #variables = new Map<string, AssemblyValue>();

  constructor(
    private readonly isa: Isa,
    private readonly earlier: SymbolDefinitions,
    private readonly imports: ReadonlySet<string>,
    private readonly warnings: Problems,
  ) {}

  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  value(token: Token): AssemblyValue {
    const found = this.#find(token.text);
    if (found) return found;
    const choices = this.earlier.size <= MOST_SUGGESTED ? this.earlier.keys() : [];
    const suggestion = didYouMean(token.text, choices);
    const problem = { location: locate(token), message: `unknown label ${quote(token.text)}`, suggestion };
    return { ...plainValue(0n), addresses: 1, problem };
  }

  assign(token: Token, value: AssemblyValue): void {
    this.#checkName(token);
    this.#variables.set(symbolKey(this.isa, token.text), value);
  }

  define(token: Token, value: AssemblyValue, section: string | undefined): void {
    this.#checkName(token);
    const key = symbolKey(this.isa, token.text);
    const first = this.defined.get(key);
    if (first) {
      const message = `${quote(token.text)} is defined twice`;
      const advice = `It is first defined on line ${locate(first.token).line}.`;
      if (!this.isa.assembly.labels.lastWins) refuse(locate(token), message, advice);
      this.warnings.add(locate(token), `${message}, and the last one counts`, advice);
    }
    const { number, addresses, float } = value;
    const symbols = section === undefined ? value.symbols : [key];
    this.defined.set(key, { value: { number, addresses, float, symbols }, section, token });
  }

  /** Whether another pass would see the same values. */
  get isSettled(): boolean {
    const isSame = ([key, { value }]: [string, SymbolDefinition]): boolean =>
      this.earlier.get(key)?.value.number === value.number;
    return this.defined.size === this.earlier.size && [...this.defined].every(isSame);
  }

  #find(name: string): AssemblyValue | undefined {
    const key = symbolKey(this.isa, name);
    const current = this.isa.assembly.labels.lastWins ? undefined : this.defined.get(key);
    const imported = this.imports.has(key) ? { number: 0n, addresses: 1, symbols: [key] } : undefined;
    return this.#variables.get(key) ?? (current ?? this.earlier.get(key))?.value ?? imported;
  }

  #checkName(token: Token): void {
    const { isa } = this;
    const refuseAs = (what: string): never =>
      refuse(locate(token), `${quote(token.text)} is ${what}, and cannot be a name`);
    if (token.kind !== 'word') refuseAs('no word');
    if (parseLiteral(token.text, isa.assembly)) refuseAs('a number');
    if (!isa.assembly.labels.avoidKeywords) return;
    if (/^\d/.test(token.text)) refuseAs('led by a digit');
    if (findRegister(isa, token.text)) refuseAs('a register');
    if (isMnemonic(isa, token.text)) refuseAs('a mnemonic');
  }
}
