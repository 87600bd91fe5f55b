import { getOrAdd } from '../../../text/memoize.js';
import { parseInteger } from '../../../text/numbers.js';
import { quote } from '../../../text/problems.js';
import { didYouMean, suggest } from '../../../text/suggest.js';
import { fail, type UrclChecks, unrecognised } from './faults.js';
import type { Headers } from './headers.js';
import type { UrclLayout } from './layout.js';
import { readCharacter, readNumber } from './literals.js';
import { widthConstants } from './macros.js';
import type { UrclToken } from './tokens.js';

/** The highest register that a description can have. */
const HIGHEST_REGISTER = 65_535n;
const MOST_SUGGESTED = 500;
/** Made-up ports take multiples of this, which no word length cuts down to a port that does something. */
const MADE_UP_STEP = 64n;

/** An operand with its names looked up. Nothing is cut to the word length yet. */
export interface UrclValue {
  kind: 'register' | 'sp' | 'pc' | 'number' | 'port' | 'heap' | 'label' | 'relative';
  /** The number of a register or a port, or else the immediate. */
  number: bigint;
  /** How to write it again. */
  text: string;
}

export function isImmediate({ kind }: UrclValue): boolean {
  return kind !== 'register' && kind !== 'sp' && kind !== 'pc';
}

function plain(number: bigint): UrclValue {
  return { kind: 'number', number, text: String(number) };
}

export class ValueReader {
  highestRegister = 0n;
  readonly #constants: Map<string, bigint>;
  readonly #madeUpPorts = new Map<string, bigint>();

  constructor(
    private readonly headers: Headers,
    private readonly layout: UrclLayout,
    private readonly ports: ReadonlyMap<string, bigint>,
    private readonly checks: UrclChecks,
  ) {
    const { bits, minReg, minHeap, minStack } = headers;
    const sizes = { MINREG: minReg, MINHEAP: minHeap, MINSTACK: minStack, HEAP: minHeap };
    this.#constants = new Map([...widthConstants(bits), ...Object.entries(sizes)]);
  }

  /** `here` is the address that a relative is counted from. */
  read(token: UrclToken, here: bigint, isTarget: boolean): UrclValue {
    const { checks } = this;
    const { text } = token;
    if (/^\d/.test(text)) return plain(readNumber(token, text, checks));
    if (/^[R$]\d+$/i.test(text)) return this.#register(token);
    if (/^[M#]\d/i.test(text)) return this.#heap(token);
    if (/^(SP|PC)$/i.test(text)) {
      const name = checks.keyword(token);
      return { kind: name === 'SP' ? 'sp' : 'pc', number: 0n, text: name };
    }
    if (/^[-+~]/.test(text)) return this.#signed(token, here, isTarget);
    if (/^[@&]/.test(text)) return this.#constant(token);
    if (text.startsWith('.')) return this.#label(token);
    if (text.startsWith('%')) return this.#port(token);
    if (text.startsWith("'")) return plain(readCharacter(token, checks));
    if (text.startsWith('"')) return fail('invalid-operand-types', token, 'only DW takes a string');
    return unrecognised(token, `unknown operand ${quote(text)}`, this.#adviceFor(text));
  }

  #adviceFor(text: string): string | undefined {
    if (this.layout.labels.has(`.${text}`)) return `Did you mean ${quote(`.${text}`)}?`;
    if (this.#constants.has(text.toUpperCase())) return `Did you mean "@${text}"?`;
    return text.startsWith('!') ? 'Symbols for a linker are not supported.' : undefined;
  }

  #register(token: UrclToken): UrclValue {
    const { minReg } = this.headers;
    const number = readNumber(token, this.checks.keyword(token).slice(1), this.checks);
    const fault = 'unsupported-number-of-registers';
    if (number > minReg) fail(fault, token, `${quote(token.text)} is above MINREG, which is ${minReg}`);
    if (number > HIGHEST_REGISTER) fail(fault, token, `assay has no register above R${HIGHEST_REGISTER}`);
    if (number > this.highestRegister) this.highestRegister = number;
    return { kind: 'register', number, text: `R${number}` };
  }

  #heap(token: UrclToken): UrclValue {
    if (token.text.startsWith('m')) this.checks.keyword(token);
    const offset = readNumber(token, token.text.slice(1), this.checks);
    return { kind: 'heap', number: this.layout.staticSize + offset, text: `M${offset}` };
  }

  #signed(token: UrclToken, here: bigint, isTarget: boolean): UrclValue {
    const [prefix = ''] = /^~?[-+]?/.exec(token.text) ?? [];
    if (prefix.startsWith('~')) this.checks.laterSyntax(token, '~ before a relative');
    const size = readNumber(token, token.text.slice(prefix.length), this.checks);
    if (prefix === '-' && !isTarget && !this.checks.isStrict) return plain(-size);
    return { ...plain(prefix.endsWith('-') ? here - size : here + size), kind: 'relative' };
  }

  #constant(token: UrclToken): UrclValue {
    this.checks.laterSyntax(token, 'named constants');
    const value = this.#constants.get(token.text.slice(1).toUpperCase());
    if (value !== undefined) return plain(value);
    const names = [...this.#constants.keys()].map((name) => `@${name}`);
    return unrecognised(token, `unknown constant ${quote(token.text)}`, suggest(token.text, names));
  }

  #label(token: UrclToken): UrclValue {
    const { labels } = this.layout;
    const label = labels.get(token.text);
    if (label) return { kind: 'label', number: label.address, text: token.text };
    const advice = labels.size <= MOST_SUGGESTED ? didYouMean(token.text, labels.keys()) : undefined;
    return unrecognised(token, `unknown label ${quote(token.text)}`, advice);
  }

  #port(token: UrclToken): UrclValue {
    const name = token.text.slice(1).toLowerCase();
    if (!/^\w[\w-]*$/.test(name)) unrecognised(token, `${quote(token.text)} cannot be a port`);
    const makeUp = (): bigint => BigInt(this.#madeUpPorts.size + 1) * MADE_UP_STEP;
    const number = this.ports.get(name) ?? parseInteger(name) ?? getOrAdd(this.#madeUpPorts, name, makeUp);
    return { kind: 'port', number, text: token.text.toUpperCase() };
  }
}
