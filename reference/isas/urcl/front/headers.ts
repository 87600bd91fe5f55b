import type { Isa } from '../../../model/isa.js';
import { quote } from '../../../text/problems.js';
import { type FaultBeforeRun, fail, needOperands, type UrclChecks, unrecognised } from './faults.js';
import { readNumber } from './literals.js';
import { widthConstants } from './macros.js';
import type { Statements, UrclStatement } from './statements.js';
import type { UrclToken } from './tokens.js';

export const HEADERS = ['BITS', 'MINREG', 'MINHEAP', 'MINSTACK', 'RUN'];
const COMPARISONS = ['==', '>=', '<='];
const WIDEST_WORD = 64n;

export interface Headers {
  bits: number;
  minReg: bigint;
  minHeap: bigint;
  minStack: bigint;
  runsInRam: boolean;
}

interface HeaderValue {
  value: bigint;
  /** Absent for a default. */
  token?: UrclToken | undefined;
}

type HeaderReader = (token: UrclToken, checks: UrclChecks) => bigint;

function onlyOperand({ head, operands }: UrclStatement, checks: UrclChecks): UrclToken {
  const isCompared = checks.keyword(head) === 'BITS' && COMPARISONS.includes(operands[0]?.text ?? '');
  const values = isCompared ? operands.slice(1) : operands;
  needOperands(head, values, 1);
  return values[0] ?? head;
}

function readRun(token: UrclToken, checks: UrclChecks): bigint {
  const place = checks.keyword(token);
  if (place !== 'RAM' && place !== 'ROM')
    unrecognised(token, `RUN takes RAM or ROM, not ${quote(token.text)}`);
  return place === 'RAM' ? 1n : 0n;
}

function readBits(token: UrclToken, checks: UrclChecks): bigint {
  return token.text.startsWith('-')
    ? -readNumber(token, token.text.slice(1), checks)
    : readNumber(token, token.text, checks);
}

/** The last header of each kind, or else its default in `isa`. */
export function readHeaders({ headers, macros }: Statements, isa: Isa, checks: UrclChecks): Headers {
  const last = (name: string, constant: string, read: HeaderReader): HeaderValue => {
    let given: HeaderValue = { value: isa.constants.get(constant) ?? 0n };
    for (const header of headers.filter(({ head }) => head.text.toUpperCase() === name)) {
      checks.attempt(() => {
        const token = macros.expand(onlyOperand(header, checks));
        given = { value: read(token, checks), token };
      });
    }
    return given;
  };

  const width = last('BITS', 'BITS', readBits);
  const isSupported = width.value >= 1n && width.value <= WIDEST_WORD;
  if (!isSupported) {
    const message = `BITS is from 1 to ${WIDEST_WORD}, not ${width.value}`;
    checks.attempt(() => fail('unsupported-word-length', width.token, message));
  }
  // Going on at the widest word finds the other problems, and makes none of its own.
  const bits = Number(isSupported ? width.value : WIDEST_WORD);
  const constants = widthConstants(bits);

  const readSize = (token: UrclToken): bigint => {
    const isConstant = !checks.isStrict && /^[@&]/.test(token.text);
    const named = isConstant ? constants.get(token.text.slice(1).toUpperCase()) : undefined;
    return named ?? readNumber(token, token.text, checks);
  };
  const size = (name: string, fault: FaultBeforeRun): bigint => {
    const { value, token } = last(name, name, readSize);
    const most = 1n << BigInt(bits);
    if (value > most) {
      const message = `${name} is ${value}, and ${bits}-bit words allow at most ${most}`;
      const advice = token ? undefined : `That is its default. Add a ${name} header.`;
      checks.attempt(() => fail(fault, token ?? width.token, message, advice));
    }
    return value;
  };
  return {
    bits,
    minReg: size('MINREG', 'unsupported-number-of-registers'),
    minHeap: size('MINHEAP', 'unsupported-heap-size'),
    minStack: size('MINSTACK', 'unsupported-stack-size'),
    runsInRam: last('RUN', 'RUN_RAM', readRun).value === 1n,
  };
}
