import { constant, constantIn } from '../../behaviour/fold.js';
import { traitsOf } from '../../behaviour/traits.js';
import type { Expression, RegisterReference, Routine, Statement, StatementOf } from '../../behaviour/tree.js';
import type { InstructionOwner } from '../behaviour/owners.js';
import { binary, builtin } from '../trees/build.js';
import { code } from '../words.js';
import {
  type AdderResult,
  adderResults,
  allStatements,
  type Mutation,
  ownExpressions,
  ownStatements,
  sourcesOf,
  withStatement,
} from './mutation.js';

type RegisterAssignment = StatementOf<'assign'> & { place: RegisterReference };

/** An `if` that writes a code to a status register in place of the instruction's result. */
export interface Exception {
  owner: InstructionOwner;
  check: StatementOf<'if'>;
  raise: RegisterAssignment;
  result: RegisterAssignment;
  number: bigint;
  /** The status register, quoted. */
  status: string;
  isOverflow: boolean;
}

function isWrite(node: Statement | undefined): node is RegisterAssignment {
  return node?.kind === 'assign' && node.place.kind === 'register';
}

/** The value of a constant, or of a function's parameter that the instruction gives a constant. */
function numberOf(owner: InstructionOwner, check: Statement, value: Expression): bigint | undefined {
  if (value.kind !== 'local') return constantIn(value);
  const call = ownExpressions(owner).find(
    (node) => node.kind === 'call' && node.routine.body.includes(check),
  );
  return call?.kind === 'call' ? constantIn(call.arguments[value.slot]) : undefined;
}

export function exceptionOf(owner: InstructionOwner): Exception | undefined {
  for (const check of allStatements(owner)) {
    if (check.kind !== 'if' || check.whenTrue.length !== 1 || check.whenFalse.length !== 1) continue;
    const [[raise], [result]] = [check.whenTrue, check.whenFalse];
    if (!isWrite(raise) || !isWrite(result)) continue;
    if (raise.place.index.kind !== 'constant' || result.place.index.kind !== 'local') continue;
    const number = numberOf(owner, check, raise.value);
    if (number === undefined) continue;
    const status = code(owner.printer.expression(raise.place));
    const isOverflow = check.test.kind === 'builtin' && check.test.name === 'overflows';
    return { owner, check, raise, result, number, status, isOverflow };
  }
  return undefined;
}

export function codeRule(number: bigint): string {
  return `code-${number}`;
}

/** What an instruction may do wrong once it has found its exception. */
export function raisingMutations(exception: Exception, all: readonly Exception[]): Mutation[] {
  const { owner, check, raise, result, number, status, isOverflow } = exception;
  const mutation = (rule: string, predicate: string, ...whenTrue: Statement[]): Mutation => ({
    rule,
    kind: 'exception',
    predicate,
    behaviour: withStatement(owner.routine, check, [{ ...check, whenTrue }]),
  });
  const giving = (value: bigint): RegisterAssignment => ({ ...result, value: constant(value) });
  const raising = (value: bigint): RegisterAssignment => ({ ...raise, value: constant(value) });
  const astray = `writes the exception code to the destination register in place of ${status}`;
  const also = (what: string): string => `also writes ${what} to the destination register on an exception`;
  const audited = number === 1n ? 0n : number + 1n;
  const codes = [...new Set([...all.map((each) => each.number), audited])].filter((each) => each !== number);
  const mutations: Mutation[] = [
    mutation('also-zero', also('0'), giving(0n), raise),
    {
      ...mutation('also-wrapped', also('the wrapped result'), isOverflow ? result : giving(0n), raise),
      aside: isOverflow ? undefined : 'or 0 where there is no result',
    },
    mutation('code-astray', astray, { ...result, value: raise.value }),
    ...codes.map((other) => ({
      ...mutation(codeRule(other), `writes the wrong exception code, ${other}, to ${status}`, raising(other)),
      supersedes: other === audited ? 'constant' : undefined,
    })),
  ];
  if (isOverflow) {
    const predicate = `writes the wrapped result to ${status} in place of the exception code`;
    return [...mutations, mutation('result-astray', predicate, { ...raise, value: result.value })];
  }
  return [
    ...mutations,
    mutation('also-ones', also('-1'), giving(-1n), raise),
    mutation('unseen-zero', 'gives 0 in place of raising an exception', giving(0n)),
    mutation('unseen-ones', 'gives -1 in place of raising an exception', giving(-1n)),
  ];
}

/** What the adder works out, unasked, while another instruction runs. */
function idleResults(owner: InstructionOwner, width: number): AdderResult[] {
  const signed = (value: Expression): Expression => builtin('signed', value, width);
  const { loads, stores, jumps } = traitsOf(owner.instruction);
  const [first, second] = sourcesOf(owner).map(signed);
  const [operation] = ownExpressions(owner).filter((node) => node.kind === 'binary');
  if (!first || operation?.kind !== 'binary') return [];
  if (loads || stores)
    return [['address', 'the sum for the address', binary(signed(operation.left), '+', operation.right)]];
  if (operation.operator === '<<')
    return [['shift', 'the same multiplication by a power of two', binary(first, '<<', operation.right)]];
  if (!second) return [];
  return adderResults(first, second).filter(([rule]) => jumps || rule !== 'reverse');
}

/** The adder's overflow flag counts for an instruction that should raise nothing. */
export function falseOverflowMutations(owner: InstructionOwner, all: readonly Exception[]): Mutation[] {
  const ofAdder = all.filter((each) => each.isOverflow && !traitsOf(each.owner.instruction).isSlow);
  const [model] = ofAdder;
  if (!model) return [];
  const { routine, isa } = owner;
  const width = isa.registerFiles[model.result.place.file]?.width ?? 0;
  const hasResult = ownStatements(owner).some(isWrite);
  return idleResults(owner, width).flatMap(([rule, words, value]) => {
    const test = builtin('overflows', value, width);
    const mutation = (variant: string, effect: string, whenTrue: Statement[]): Mutation => {
      const check: Statement = { kind: 'if', test, whenTrue, whenFalse: routine.body };
      const predicate = `is taken to overflow when ${words} would, so that ${effect}`;
      const behaviour = (): Routine => ({ ...routine, body: [check] });
      return { rule: `overflow-${rule}-${variant}`, kind: 'condition', predicate, behaviour };
    };
    const raising = [...new Set(ofAdder.map(({ number }) => number))].flatMap((number) => {
      const raise = { ...model.raise, value: constant(number) };
      const effect = `${model.status} gets ${number}`;
      const also = mutation(`${number}-also`, effect, [...routine.body, raise]);
      return hasResult ? [also, mutation(`${number}`, `${effect} and the result is lost`, [raise])] : [also];
    });
    return hasResult ? [...raising, mutation('lost', 'the result is lost', [])] : raising;
  });
}
