import { locate } from '../../../assembler/tokens.js';
import { getOrAdd } from '../../../text/memoize.js';
import { allOnes } from '../../../text/numbers.js';
import { quote } from '../../../text/problems.js';
import { needOperands, type UrclChecks, unrecognised } from './faults.js';
import { isQuoted, type UrclToken } from './tokens.js';

const LONGEST_CHAIN = 1000;
/** A value is read again at each use, so a long one could make a short file very costly. */
const LONGEST_VALUE = 1000;
const MOST_WARNINGS = 100;

function macroName({ text }: UrclToken): string {
  return text.replace(/^@/, '').toUpperCase();
}

/** The constants, such as `@MAX`, that follow from the word length alone. */
export function widthConstants(bits: number): Map<string, bigint> {
  const [max, msb] = [allOnes(bits), 1n << BigInt(bits - 1)];
  const lowHalf = allOnes(Math.ceil(bits / 2));
  return new Map(
    Object.entries({
      BITS: BigInt(bits),
      MAX: max,
      MSB: msb,
      SMSB: msb / 2n,
      SMAX: msb - 1n,
      LHALF: lowHalf,
      UHALF: max - lowHalf,
    }),
  );
}

/** The lines that start with `@`. Definitions hold for the whole program, so all are read before any is used. */
export class Macros {
  readonly #defined = new Map<string, UrclToken>();
  readonly #expanded = new Map<string, string>();
  #skipped = 0;

  constructor(private readonly checks: UrclChecks) {}

  read(head: UrclToken, operands: readonly UrclToken[]): void {
    if (macroName(head) !== 'DEFINE' || this.checks.isStrict) {
      if (this.#skipped++ >= MOST_WARNINGS) return;
      this.checks.warnings.add(locate(head), `the macro ${quote(head.text)} is skipped`);
      return;
    }
    needOperands(head, operands, 2);
    const [name = head, value = head] = operands;
    if (value.text.length > LONGEST_VALUE)
      unrecognised(value, `a defined value has at most ${LONGEST_VALUE} characters`);
    const earlier = this.#defined.get(macroName(name));
    if (earlier && earlier.text !== value.text) {
      const advice = `It is first defined on line ${locate(earlier).line}, and that holds for the whole file.`;
      unrecognised(name, `${quote(name.text)} is defined with two values`, advice);
    }
    this.#defined.set(macroName(name), value);
  }

  /** The token that an operand stands for, at the operand's own place. */
  expand(token: UrclToken): UrclToken {
    const key = macroName(token);
    if (isQuoted(token) || !this.#defined.has(key)) return token;
    return { ...token, text: getOrAdd(this.#expanded, key, () => this.#follow(token)) };
  }

  #follow(token: UrclToken): string {
    const seen = new Set<string>();
    let current = token;
    // A name that comes round again stands for itself, which lets `@DEFINE max @MAX` work.
    while (!seen.has(macroName(current)) && !isQuoted(current)) {
      const next = this.#defined.get(macroName(current));
      if (!next) break;
      seen.add(macroName(current));
      if (seen.size > LONGEST_CHAIN)
        unrecognised(token, `more than ${LONGEST_CHAIN} definitions are chained`);
      current = next;
    }
    return current.text;
  }
}
