import { constant } from '../../behaviour/fold.js';
import { traitsOf } from '../../behaviour/traits.js';
import type { Expression, RegisterAccess, Routine, Statement, StatementOf } from '../../behaviour/tree.js';
import { binary, builtin, constantIn } from '../trees/build.js';
import { code } from '../words.js';
import {
  allStatements,
  ownExpressions,
  ownStatements,
  type Slip,
  type Subject,
  sourcesOf,
  withStatement,
} from './slip.js';

type Write = StatementOf<'assign'> & { place: RegisterAccess };

/** An `if` that writes a code to a status register in place of the instruction's result. */
export interface Exception {
  subject: Subject;
  check: StatementOf<'if'>;
  raise: Write;
  result: Write;
  number: bigint;
  /** The status register, quoted. */
  status: string;
  isOverflow: boolean;
}

function isWrite(node: Statement | undefined): node is Write {
  return node?.kind === 'assign' && node.place.kind === 'register';
}

/** The value of a constant, or of a function's parameter that the instruction gives a constant. */
function numberOf(subject: Subject, check: Statement, value: Expression): bigint | undefined {
  if (value.kind !== 'local') return constantIn(value);
  const call = ownExpressions(subject).find(
    (node) => node.kind === 'call' && node.routine.body.includes(check),
  );
  return call?.kind === 'call' ? constantIn(call.arguments[value.slot]) : undefined;
}

export function exceptionOf(subject: Subject): Exception | undefined {
  for (const check of allStatements(subject)) {
    if (check.kind !== 'if' || check.whenTrue.length !== 1 || check.whenFalse.length !== 1) continue;
    const [[raise], [result]] = [check.whenTrue, check.whenFalse];
    if (!isWrite(raise) || !isWrite(result)) continue;
    if (raise.place.index.kind !== 'constant' || result.place.index.kind !== 'local') continue;
    const number = numberOf(subject, check, raise.value);
    if (number === undefined) continue;
    const status = code(subject.printer.expression(raise.place));
    const isOverflow = check.test.kind === 'builtin' && check.test.name === 'overflows';
    return { subject, check, raise, result, number, status, isOverflow };
  }
  return undefined;
}

export function codeRule(number: bigint): string {
  return `code-${number}`;
}

/** What an instruction may do wrong once it has found its exception. */
export function raisingSlips(exception: Exception, all: readonly Exception[]): Slip[] {
  const { subject, check, raise, result, number, status, isOverflow } = exception;
  const slip = (rule: string, predicate: string, ...whenTrue: Statement[]): Slip => ({
    rule,
    kind: 'exception',
    predicate,
    behaviour: withStatement(subject, check, [{ ...check, whenTrue }]),
  });
  const giving = (value: bigint): Write => ({ ...result, value: constant(value) });
  const also = (what: string): string => `also writes ${what} to the destination register on an exception`;
  const audited = number === 1n ? 0n : number + 1n;
  const codes = [...new Set([...all.map((each) => each.number), audited])].filter((each) => each !== number);
  const slips: Slip[] = [
    slip('also-zero', also('0'), giving(0n), raise),
    {
      ...slip('also-wrapped', also('the wrapped result'), isOverflow ? result : giving(0n), raise),
      aside: isOverflow ? undefined : 'or 0 where there is no result',
    },
    slip('code-astray', `writes the exception code to the destination register in place of ${status}`, {
      ...result,
      value: raise.value,
    }),
    ...codes.map((other) => ({
      ...slip(codeRule(other), `writes the wrong exception code, ${other}, to ${status}`, {
        ...raise,
        value: constant(other),
      }),
      supersedes: other === audited ? 'constant' : undefined,
    })),
  ];
  if (isOverflow) {
    const predicate = `writes the wrapped result to ${status} in place of the exception code`;
    return [...slips, slip('result-astray', predicate, { ...raise, value: result.value })];
  }
  return [
    ...slips,
    slip('also-ones', also('-1'), giving(-1n), raise),
    slip('unseen-zero', 'gives 0 in place of raising an exception', giving(0n)),
    slip('unseen-ones', 'gives -1 in place of raising an exception', giving(-1n)),
  ];
}

/** What the adder works out, unasked, while another instruction runs. */
function idleResults(subject: Subject, width: number): [rule: string, words: string, value: Expression][] {
  const signed = (value: Expression): Expression => builtin('signed', value, width);
  const { loads, stores, jumps } = traitsOf(subject.instruction);
  const [first, second] = sourcesOf(subject).map(signed);
  const [operation] = ownExpressions(subject).filter((node) => node.kind === 'binary');
  if (!first || operation?.kind !== 'binary') return [];
  if (loads || stores)
    return [['address', 'the sum for the address', binary(signed(operation.left), '+', operation.right)]];
  if (operation.operator === '<<')
    return [['shift', 'the same multiplication by a power of two', binary(first, '<<', operation.right)]];
  if (!second) return [];
  const results: ReturnType<typeof idleResults> = [
    ['sum', 'the sum of the operands', binary(first, '+', second)],
    ['difference', 'the first operand minus the second', binary(first, '-', second)],
  ];
  return jumps
    ? [...results, ['reverse', 'the second operand minus the first', binary(second, '-', first)]]
    : results;
}

/** The adder's overflow flag counts for an instruction that should raise nothing. */
export function falseOverflowSlips(subject: Subject, all: readonly Exception[]): Slip[] {
  const ofAdder = all.filter((each) => each.isOverflow && !traitsOf(each.subject.instruction).isSlow);
  const [model] = ofAdder;
  if (!model) return [];
  const { routine, isa } = subject;
  const width = isa.registerFiles[model.result.place.file]?.width ?? 0;
  const hasResult = ownStatements(subject).some(isWrite);
  return idleResults(subject, width).flatMap(([rule, words, value]) => {
    const slip = (variant: string, effect: string, whenTrue: Statement[]): Slip => {
      const test = builtin('overflows', value, width);
      const behaviour: Routine = {
        ...routine,
        body: [{ kind: 'if', test, whenTrue, whenFalse: routine.body }],
      };
      const predicate = `is taken to overflow when ${words} would, so that ${effect}`;
      return {
        rule: `overflow-${rule}-${variant}`,
        kind: 'condition',
        predicate,
        behaviour: () => behaviour,
      };
    };
    const raising = [...new Set(ofAdder.map(({ number }) => number))].flatMap((number) => {
      const raise = { ...model.raise, value: constant(number) };
      const effect = `${model.status} gets ${number}`;
      const also = slip(`${number}-also`, effect, [...routine.body, raise]);
      return hasResult ? [also, slip(`${number}`, `${effect} and the result is lost`, [raise])] : [also];
    });
    return hasResult ? [...raising, slip('lost', 'the result is lost', [])] : raising;
  });
}
