import type { Mutant } from '../../../../reference/mutants/mutants.js';
import { stepsAllowed } from '../../../../reference/mutants/steps.js';
import { finalStateOf } from '../../../targets/reference.js';
import { stateOf, type TracedFailure } from '../failure.js';
import { closePairs } from '../hazards/pairs.js';
import { Padder } from '../programs/padding.js';
import type { RerunBudget } from '../reruns.js';
import { type TracedStep, traceOf } from '../trace.js';
import { writesOf } from '../writes/changes.js';
import { findWrongWrite, isSameWrongWrite } from '../writes/first-wrong.js';
import { Confirmation } from './confirm.js';
import type { Fit } from './fit.js';

const MOST_ATTEMPTS = 24;
const MOST_OTHERS = 8;

/** A fault that the target has. */
export interface MutantCause {
  /** More than one where no program told them apart. */
  mutants: Mutant[];
  exact: TracedFailure[];
  /** Failures that begin as the fault would make them, and end in another way. */
  begun: TracedFailure[];
  /** Every failure in which the fault shows at all. */
  touched: ReadonlySet<TracedFailure>;
}

function beginsAlike(mutant: Mutant, { trace, wrong }: TracedFailure): boolean {
  if (!wrong) return false;
  const own = traceOf(trace.program, trace.init, stepsAllowed(trace.steps.length), mutant.run);
  return isSameWrongWrite(
    wrong,
    findWrongWrite(trace, { writes: writesOf(own), state: finalStateOf(own.run) }),
  );
}

function namesIn(steps: readonly TracedStep[]): string[] {
  return steps.flatMap(({ decoded }) => decoded?.instruction.name ?? []);
}

/** The instructions that a failure points to, unless it may as well be a hazard. */
function suspectsOf({ trace, wrong }: TracedFailure, usual: ReadonlySet<string>): string[] {
  const steps = wrong?.window.filter((step) => step.role?.jumps || step === wrong.due?.step) ?? trace.steps;
  const pairs = trace.program.isa.isPipelined ? closePairs(trace, new Padder(trace)) : [];
  const names = namesIn(steps.filter((step) => !pairs.some(({ consumer }) => consumer === step)));
  // With no writes to go by, a test that uses further instructions may have failed through those.
  return wrong || namesIn(trace.steps).every((name) => usual.has(name)) ? names : [];
}

/**
 * Whether the same instruction goes wrong elsewhere in a way that nothing explains. The fault is then probably a wider
 * one: a `bne` that compares only bit 0 fails all that one would which compares only the low half.
 */
function isPartOfMore({ mutants, exact }: MutantCause, unexplained: readonly TracedFailure[]): boolean {
  const instructions = mutants.flatMap((mutant) => (mutant.isTiming ? [] : mutant.instructions));
  // What is written after an exception has wires of its own, so wrong arithmetic elsewhere casts no doubt on it.
  if (instructions.length === 0 || mutants.every(({ kind }) => kind === 'exception')) return false;
  const usual = new Set(exact.flatMap(({ trace }) => namesIn(trace.steps)));
  const isBlind = (failure: TracedFailure): boolean => failure.trial.outcome.writes === undefined;
  return unexplained
    .filter((failure) => failure.wrong || isBlind(failure))
    .some((failure) => suspectsOf(failure, usual).some((name) => instructions.includes(name)));
}

/** The fits that explain the most of the failures left, if they explain the very same ones. */
function bestOf(
  fits: readonly Fit[],
  left: ReadonlySet<TracedFailure>,
): { rivals: Fit[]; support: TracedFailure[] } {
  const supportOf = ({ exact }: Fit): TracedFailure[] => exact.filter((failure) => left.has(failure));
  const [support = []] = fits.map(supportOf).sort((a, b) => b.length - a.length);
  const rivals = fits.filter(({ exact }) => support.every((failure) => exact.includes(failure)));
  return { rivals, support };
}

/** Explains the failures a subset at a time, the largest first. */
export async function findCauses(
  fits: readonly Fit[],
  failures: readonly TracedFailure[],
  budget: RerunBudget,
): Promise<MutantCause[]> {
  const causes: MutantCause[] = [];
  const accepted: Fit[] = [];
  const left = new Set(failures);
  let waiting = [...fits];
  for (let attempt = 0; attempt < MOST_ATTEMPTS && budget.left > 0; attempt++) {
    const { rivals, support } = bestOf(waiting, left);
    if (support.length === 0) break;
    waiting = waiting.filter((fit) => !rivals.includes(fit));
    const apart = waiting.filter(({ touched }) => !support.some((failure) => touched.has(failure)));
    const others = [
      ...accepted,
      ...apart.sort((a, b) => b.exact.length - a.exact.length).slice(0, MOST_OTHERS),
    ];
    const mutantsIn = (list: Fit[]): Mutant[] => list.map(({ mutant }) => mutant);
    const mutants = await new Confirmation(mutantsIn(rivals), mutantsIn(others), support, budget).survivors();
    const fit = rivals.find(({ mutant }) => mutant === mutants[0]);
    if (!fit) continue;

    const rest = [...fit.touched].filter(
      (failure) => !support.includes(failure) && stateOf(failure.trial.outcome),
    );
    const isTaken = (failure: TracedFailure): boolean => causes.some(({ exact }) => exact.includes(failure));
    const begun = rest.filter(
      (each) => !isTaken(each) && mutants.every((mutant) => beginsAlike(mutant, each)),
    );
    causes.push({ mutants, exact: support, begun, touched: fit.touched });
    accepted.push(fit);
    // What this fault has disturbed is no evidence for another.
    for (const failure of fit.touched) left.delete(failure);
  }
  const explained = new Set(causes.flatMap(({ exact, begun }) => [...exact, ...begun]));
  const isUnexplained = (failure: TracedFailure): boolean =>
    !explained.has(failure) && (failure.wrong !== undefined || left.has(failure));
  return causes.filter((cause) => !isPartOfMore(cause, failures.filter(isUnexplained)));
}
