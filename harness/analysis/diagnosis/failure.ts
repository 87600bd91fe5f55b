import type { Diagnosis } from '../../model/results.js';
import type { FinalState, Outcome } from '../../model/target.js';
import type { TestEvidence } from '../../running/verdict.js';
import { MOST_TRACED_STEPS, type RunTrace, traceOf } from './trace.js';
import { findWrongWrite, type WrongWrite } from './writes/first-wrong.js';

/** A failed test, beside the reference's run of it. */
export interface TracedFailure extends TestEvidence {
  trace: RunTrace;
  wrong: WrongWrite | undefined;
}

export function stateOf(outcome: Outcome): FinalState | undefined {
  return 'state' in outcome ? outcome.state : undefined;
}

/** It froze, crashed or ran out of time, and another run would only cost as much again. */
export function wasCutShort(outcome: Outcome): boolean {
  return outcome.kind !== 'unsupported' && stateOf(outcome) === undefined;
}

/** Its results were right, even if they came too late. */
export function wasRight({ result, trial }: TestEvidence): boolean {
  const isLate = result.cause === 'limit' && trial.outcome.kind === 'finished';
  return result.status === 'passed' || isLate;
}

export function wrongWriteIn(trace: RunTrace, outcome: Outcome): WrongWrite | undefined {
  const { writes } = outcome;
  return writes && findWrongWrite(trace, { writes, state: stateOf(outcome) });
}

/** Gives nothing for a test that needs no cause, or that is too long to trace. */
export function failureOf(evidence: TestEvidence): TracedFailure | undefined {
  const { job, outcome } = evidence.trial;
  if (evidence.result.status !== 'failed' || wasRight(evidence)) return undefined;
  if (job.reference.steps >= MOST_TRACED_STEPS) return undefined;
  const trace = traceOf(job.program, job.init, job.limit.steps);
  return { ...evidence, trace, wrong: wrongWriteIn(trace, outcome) };
}

export function addDiagnosis({ result }: TestEvidence, diagnosis: Diagnosis | undefined): void {
  if (diagnosis) result.diagnoses = [...(result.diagnoses ?? []), diagnosis];
}
