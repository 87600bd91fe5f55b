import pLimit from 'p-limit';
import { codeStart } from '../../../reference/generator/drafts/build.js';
import { addressesOf } from '../../../reference/generator/drafts/draft.js';
import {
  generate,
  mostStepsOf,
  type ValidProgram,
  validProgramOf,
} from '../../../reference/generator/generate.js';
import { runDraft } from '../../../reference/generator/running/draft-run.js';
import { PatternFilter } from '../../../reference/generator/running/pattern-filter.js';
import { LONGEST_HAZARD } from '../../../reference/generator/running/patterns.js';
import { type PairResult, runOnBoth, type TargetPair } from './comparing/pair.js';
import { type FuzzFinding, findingOf } from './findings/finding.js';
import { ANY_PROGRAM, shapeOf } from './findings/shape.js';
import { without } from './shrinking/candidates.js';
import type { Witness } from './shrinking/search.js';
import { shrink } from './shrinking/shrink.js';

export const DEFAULT_SETTINGS: BatchSettings = {
  programs: 8,
  length: 100,
  shrinkAttempts: 300,
  mostFindings: 8,
};

export interface BatchSettings {
  programs: number;
  /** The most instructions in a program. */
  length: number;
  /** The most runs that one shrink may take. */
  shrinkAttempts: number;
  mostFindings: number;
  /** Instructions to use far more often than the rest. */
  focus?: readonly string[] | undefined;
}

/** The bugs that have been found: their shapes, and the patterns that keep programs clear of them. */
export interface KnownBugs {
  shapes: readonly string[];
  patterns: readonly string[];
}

/** With the two targets, this settles the result. It is plain data. */
export interface BatchRequest {
  seed: number;
  batch: number;
  settings: BatchSettings;
  known: KnownBugs;
}

/** It is plain data. */
export interface BatchResult {
  /** Programs that both targets ran, and the instructions that the reference executed in them. */
  programs: number;
  instructions: number;
  /** Programs that a target would not run, and the first reason. */
  refused: number;
  refusal?: string | undefined;
  /** Only those of a new shape. */
  findings: FuzzFinding[];
  /** What was known, and what this batch adds. */
  known: KnownBugs;
}

/** Lets a campaign watch a batch and end it early. Without it, a batch is a pure function. */
export interface BatchControl {
  /** No more programs or shrinks begin. */
  isClosing?(): boolean;
  /** A shrink under way is saved as it stands, and runs under way are ignored. */
  isOver?(): boolean;
  onProgram?(instructions: number): void;
  onFinding?(finding: FuzzFinding): void;
}

/** Neighbouring seeds and batches must not share programs. */
function seedOf({ seed, batch }: BatchRequest): number {
  let mixed = Math.imul(seed ^ 0x9e3779b9, 0x85ebca6b) ^ Math.floor(seed / 2 ** 32);
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ batch, 0xc2b2ae35);
  return mixed ^ (mixed >>> 13);
}

/** A wrong write shows in the final state of a program that ends just after it. */
async function witnessOf(
  pair: TargetPair,
  valid: ValidProgram,
  { failure, strayedAt }: PairResult,
): Promise<Witness | undefined> {
  const { repertoire } = pair;
  const { lines, input } = valid.draft;
  const line =
    strayedAt === undefined ? -1 : addressesOf(lines, codeStart(repertoire.isa)).indexOf(strayedAt);
  for (const extra of line < 0 ? [] : [0, LONGEST_HAZARD]) {
    const cut = validProgramOf(repertoire, { lines: without(lines, line + 1 + extra), input });
    const found = cut && (await runOnBoth(pair, cut)).failure;
    if (cut && found) return { valid: cut, failure: found, isCutShort: extra === 0 };
  }
  return failure && { valid, failure };
}

function isExplained(
  { repertoire }: TargetPair,
  { draft }: ValidProgram,
  patterns: ReadonlySet<string>,
): boolean {
  const steps = runDraft(repertoire.isa, draft, mostStepsOf(draft))?.steps ?? [];
  return new PatternFilter(patterns, repertoire.nop).isBroken(steps);
}

/** Runs one batch of programs, and then shrinks those that fail in a way that is not known yet. */
export async function runBatch(
  pair: TargetPair,
  request: BatchRequest,
  control: BatchControl = {},
): Promise<BatchResult> {
  const { settings, known } = request;
  const { isClosing = (): boolean => false, isOver = (): boolean => false } = control;
  const { registers, input, faults } = pair.capabilities;
  const style = {
    length: settings.length,
    focus: settings.focus,
    avoid: known.patterns,
    visible: new Set(registers),
    input,
    faults,
  };
  const programs = generate(pair.repertoire, style, seedOf(request), settings.programs);
  const result: BatchResult = { programs: 0, instructions: 0, refused: 0, findings: [], known };

  const run = async (valid: ValidProgram): Promise<PairResult> => {
    if (isClosing()) return {};
    const trial = await runOnBoth(pair, valid);
    if (isOver()) return {};
    if (trial.refusal !== undefined) return trial;
    result.programs++;
    result.instructions += valid.reference.steps;
    control.onProgram?.(valid.reference.steps);
    return trial;
  };
  const inTurn = pLimit(pair.jobs);
  const trials = await Promise.all(programs.map((valid) => inTurn(run, valid)));
  const refusals = trials.flatMap(({ refusal }) => refusal ?? []);

  const [shapes, patterns] = [new Set(known.shapes), new Set(known.patterns)];
  let hasShrunk = false;
  // A wrong value can lead to a hang. Wrong results go first, since they shrink further and then explain such hangs.
  const rank = (index: number): number => (trials[index]?.failure?.kind === 'wrong-result' ? 0 : 1);
  for (const [index, valid] of [...programs.entries()].sort(([a], [b]) => rank(a) - rank(b))) {
    const trial = trials[index] ?? {};
    if (!trial.failure && trial.strayedAt === undefined) continue;
    // A failure that has been seen is never dropped for want of time, unless another is reported.
    if (
      (hasShrunk && isClosing()) ||
      result.findings.length >= settings.mostFindings ||
      shapes.has(ANY_PROGRAM)
    )
      break;
    const near = isOver() ? undefined : await witnessOf(pair, valid, trial);
    const witness = isOver() ? trial.failure && { valid, failure: trial.failure } : near;
    if (!witness || (hasShrunk && isExplained(pair, witness.valid, patterns))) continue;
    hasShrunk = true;
    const shrunk = await shrink(pair, witness, {
      attempts: settings.shrinkAttempts,
      avoided: patterns,
      isOver,
    });
    const shape = await shapeOf(pair, shrunk, isOver);
    const isNew = !shapes.has(shape.name);
    for (const pattern of [shape.pattern, isNew ? undefined : shape.widerPattern])
      if (pattern) patterns.add(pattern);
    if (!isNew) continue;
    shapes.add(shape.name);
    const finding = await findingOf(pair, shrunk, shape.name, isOver);
    result.findings.push(finding);
    control.onFinding?.(finding);
  }
  return {
    ...result,
    refused: refusals.length,
    refusal: refusals[0],
    known: { shapes: [...shapes], patterns: [...patterns] },
  };
}
