import { assemble } from '../../../reference/assembler/assemble.js';
import { unlessRefused } from '../../../reference/text/problems.js';
import type { ClassTest } from '../../model/class.js';
import type { Cause } from '../../model/results.js';
import type { Outcome, Session, Target } from '../../model/target.js';
import { NO_STATE } from '../../model/target.js';
import { judgeSuites } from '../../running/run.js';
import { isOutOfMaximum } from '../../running/scoring/score.js';
import { REFERENCE_SESSION } from '../../targets/reference.js';
import type { Course } from './model.js';

/** What a test is worth to every submission. */
export interface TestWorth {
  maxScore: number;
  /** Why it is left out of the maximum, if it is. */
  exemption?: { cause: Cause; message: string } | undefined;
}

export interface Rubric {
  tests: ClassTest[];
  worths: TestWorth[];
}

export function kindOf({ targetFile }: Course): string {
  return targetFile?.need('kind').text ?? 'verilog';
}

/** Whether the class is held to the tests that check only an assembler. A submission has no say in it. */
export async function isAssemblerTested(course: Course): Promise<boolean> {
  const { targetFile, rules } = course;
  if (!targetFile || kindOf(course) !== 'command') return kindOf(course) === 'process' && rules.assembles;
  const { readCommandSettings } = await import('../../targets/programs/command/settings.js');
  return readCommandSettings(targetFile).files.has('source');
}

/** A faultless submission of the course's kind. */
async function modelTarget(course: Course): Promise<Target> {
  const session: Session = { ...REFERENCE_SESSION };
  if (kindOf(course) === 'verilog') session.findBanned = () => [];
  if (await isAssemblerTested(course)) {
    session.assemble = async (isa, sources): Promise<Outcome> => {
      // A command shows no words, so a program that assembles tests nothing of it.
      const showsNothing = kindOf(course) === 'command' && unlessRefused(() => assemble(isa, sources));
      if (!showsNothing) return { kind: 'unsupported', message: 'it counts' };
      return { kind: 'finished', state: NO_STATE };
    };
  }
  const profile = course.targetFile?.get('profile');
  const stated = profile && { name: profile.text, location: profile.location };
  return { name: 'model', profile: stated, open: async () => session };
}

/** Settles what each test is worth before any submission is opened, and finds the tests that the reference fails. */
export async function buildRubric(course: Course): Promise<Rubric> {
  const { suites, rules } = course;
  const onReference = await judgeSuites(suites);
  const onModel = await judgeSuites(suites, {
    target: await modelTarget(course),
    profile: rules.profile,
  });
  const tests = onModel.tests.map(({ suite, name, maxScore, visibility }, index): ClassTest => {
    const { status, message } = onReference.tests[index] ?? {};
    const isWrong = status === 'failed' || status === 'errored';
    return { suite, name, maxScore, visibility, referenceFailure: isWrong ? message : undefined };
  });
  const worths = onModel.tests.map(
    ({ maxScore, cause, message }): TestWorth =>
      cause && isOutOfMaximum(cause) ? { maxScore, exemption: { cause, message } } : { maxScore },
  );
  return { tests, worths };
}
