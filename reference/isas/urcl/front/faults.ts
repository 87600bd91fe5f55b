import { locate } from '../../../assembler/tokens.js';
import { InputError, type Location, Problems, quote, resultOrRefusal } from '../../../text/problems.js';
import type { UrclToken } from './tokens.js';

export const FAULTS_BEFORE_RUN = [
  'invalid-number-of-operands',
  'invalid-operand-types',
  'unrecognised-identifier',
  'unsupported-number-of-registers',
  'unsupported-heap-size',
  'unsupported-stack-size',
  'invalid-label-name',
  'duplicate-label-definition',
  'unsupported-word-length',
] as const;

export type FaultBeforeRun = (typeof FAULTS_BEFORE_RUN)[number];

const MOST_PROBLEMS = 500;

export function fail(
  fault: FaultBeforeRun,
  at: UrclToken | undefined,
  message: string,
  suggestion?: string,
): never {
  const location: Location | undefined = at && locate(at);
  throw new InputError([{ location, message: `${message} (${fault})`, suggestion, fault }]);
}

export function unrecognised(at: UrclToken, message: string, suggestion?: string): never {
  return fail('unrecognised-identifier', at, message, suggestion);
}

/** Checks the number of operands that follow `head`. */
export function needOperands(head: UrclToken, operands: readonly UrclToken[], count: number): void {
  if (operands.length === count) return;
  const message = `${head.text} takes ${count} operand${count === 1 ? '' : 's'}, not ${operands.length}`;
  fail('invalid-number-of-operands', operands[count] ?? head, message);
}

/** What is wrong with one program, and whether it is held to the 2021 document. */
export class UrclChecks {
  readonly warnings = new Problems();
  readonly #problems = new Problems();
  #count = 0;

  constructor(readonly isStrict: boolean) {}

  /** Runs a step that may refuse its input. A file that is no URCL at all is given up early. */
  attempt<T>(step: () => T): T | undefined {
    const result = resultOrRefusal(step);
    if (!(result instanceof InputError)) return result;
    this.#problems.addAll(result.problems);
    if (++this.#count >= MOST_PROBLEMS) this.throwIfAny();
    return undefined;
  }

  /** Marks syntax that came after the 2021 document. */
  laterSyntax(at: UrclToken, what: string): void {
    if (this.isStrict) unrecognised(at, `strict URCL has no ${what}: ${quote(at.text)}`);
  }

  /** A keyword in upper case, which is the only case that strict URCL has. */
  keyword(token: UrclToken): string {
    const upper = token.text.toUpperCase();
    if (upper !== token.text) this.laterSyntax(token, 'lower-case names');
    return upper;
  }

  throwIfAny(): void {
    this.#problems.throwIfAny();
  }
}
