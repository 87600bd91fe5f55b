import {
  type DraftLine,
  isLabel,
  isSameLine,
  rewrite,
} from '../../../../reference/generator/drafts/draft.js';
import { mostStepsOf, validProgramOf } from '../../../../reference/generator/generate.js';
import { type DraftRun, runDraft } from '../../../../reference/generator/running/draft-run.js';
import type { LineStep } from '../../../../reference/generator/running/machine.js';
import {
  casePattern,
  dependencePatterns,
  LONGEST_HAZARD,
  nameOf,
  pairPattern,
} from '../../../../reference/generator/running/patterns.js';
import { runOnBoth, type TargetPair } from '../comparing/pair.js';
import type { Witness } from '../shrinking/search.js';

/** The shape of a finding whose program does nothing: there is no steering away from it. */
export const ANY_PROGRAM = 'any program';
const MOST_GAPS = 12;

/** What a shrunk program comes down to. */
export interface FindingShape {
  /** Findings with one name are taken for one bug. */
  name: string;
  /** What later programs avoid, and what they avoid if the same shape turns up again. */
  pattern: string | undefined;
  widerPattern: string | undefined;
}

/** Whether the targets agree once nops follow the chosen lines. */
type PassesWithNops = (isChosen: (index: number) => boolean) => Promise<boolean>;

function shapeOfStep(step: LineStep, name?: string): FindingShape {
  const pattern = casePattern(step);
  const isOwn = pattern.startsWith(`${nameOf(step)} (`);
  return { name: name ?? (isOwn ? nameOf(step) : pattern), pattern, widerPattern: nameOf(step) };
}

/** The last place at which nops help is just before the instruction that is let down. */
async function timingShape(
  { lines, steps, path }: DraftRun,
  nop: DraftLine,
  cures: PassesWithNops,
): Promise<FindingShape | undefined> {
  const turns = [...steps.entries()].filter(([, step]) => !isSameLine(step.line, nop)).slice(-MOST_GAPS);
  for (const [turn, step] of turns.toReversed()) {
    if (path[turn] === lines.length - 1 || !(await cures((index) => index === path[turn]))) continue;
    if (step.target !== undefined) return shapeOfStep(step, 'the instruction after a taken jump');
    const [when, later] = turns.find(([each]) => each > turn) ?? [];
    if (!later || when === undefined) return undefined;
    let pattern = pairPattern(step, later, when - turn);
    for (const [earlierTurn, earlier] of turns
      .filter(([each]) => each <= turn && when - each <= LONGEST_HAZARD)
      .toReversed()) {
      const [dependence] = dependencePatterns(earlier, later, when - earlierTurn);
      if (!dependence || !(earlier === step || (await cures((index) => index === path[earlierTurn]))))
        continue;
      pattern = dependence;
      break;
    }
    return when - turn > LONGEST_HAZARD ? undefined : { name: pattern, pattern, widerPattern: nameOf(later) };
  }
  return undefined;
}

/** Names the bug by the instruction that goes wrong or, if nops cure it, by the two that are too close. */
export async function shapeOf(
  pair: TargetPair,
  { valid: { draft } }: Witness,
  isOver: () => boolean,
): Promise<FindingShape> {
  const { repertoire } = pair;
  const { isa, nop } = repertoire;
  const draftRun = runDraft(isa, draft, mostStepsOf(draft));
  const working = draftRun?.steps.filter(({ line }) => !isSameLine(line, nop)) ?? [];
  const cures: PassesWithNops = async (isChosen) => {
    const padding = nop ? new Array<DraftLine>(LONGEST_HAZARD + 1).fill(nop) : [];
    const lines = rewrite(draft.lines, (line, index) => (isChosen(index) ? [line, ...padding] : [line]));
    const spaced = isOver() ? undefined : validProgramOf(repertoire, { ...draft, lines });
    const trial = spaced && (await runOnBoth(pair, spaced));
    return trial !== undefined && !trial.failure && trial.refusal === undefined;
  };
  if (draftRun && nop && working.length > 0 && (await cures(() => true))) {
    const timing = await timingShape(draftRun, nop, cures);
    if (timing) return timing;
  }
  // A line after a jump is there only to show which way the jump went.
  const jumps = ({ line, target, writes }: LineStep): boolean =>
    target !== undefined || (line.values.some(isLabel) && writes.length === 0);
  // The nops that should cure a forwarded write to a fixed register may themselves pass it on.
  const writesFixed = ({ writes, target }: LineStep, turn: number): boolean =>
    target === undefined &&
    writes.some((each) => each.isFixed && working.slice(turn + 1).some(({ reads }) => reads.includes(each)));
  const culprit =
    working.find(writesFixed) ??
    working.findLast(jumps) ??
    working.findLast(({ halts }) => !halts) ??
    working.at(-1);
  return culprit ? shapeOfStep(culprit) : { name: ANY_PROGRAM, pattern: undefined, widerPattern: undefined };
}
