import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { SandboxMode } from '../processes/sandbox.js';
import type { Results, TestResult } from '../results/model.js';
import { summarise } from '../results/summary.js';
import type { Suite, Test } from '../suites/model.js';
import { inDependencyOrder } from '../suites/requirements.js';
import { referenceTarget } from '../targets/reference.js';
import { BuildFailure, type Target } from '../targets/target.js';
import { planTest, testsOnlyAssembler } from './judge.js';
import { type Selected, type Selection, selectTests } from './select.js';
import { Sessions } from './sessions.js';
import { notPassed, type Verdict } from './verdict.js';

export interface RunSuitesOptions extends Selection {
  /** By default, the reference emulator. */
  target?: Target | undefined;
  /** The most tests to run at once. By default, one for each core. */
  jobs?: number | undefined;
  sandbox?: SandboxMode | undefined;
  /** Called as each test ends, in no fixed order. */
  onResult?: ((result: TestResult, done: number, total: number) => void) | undefined;
}

function repeatArguments({ suite, test }: Selected, { target, profile }: RunSuitesOptions): string[] {
  const onTarget = target && !target.isReference ? ['--target', target.name] : [];
  const inProfile = profile === undefined ? [] : ['--profile', profile];
  return ['assay', 'run', suite.argument, ...onTarget, ...inProfile, '--filter', test.name];
}

function resultOf(
  selected: Selected,
  verdict: Verdict,
  seconds: number,
  options: RunSuitesOptions,
): TestResult {
  const { suite, test } = selected;
  const { status, cause } = verdict;
  const counts = cause !== 'not-applicable' && cause !== 'suite';
  const needsWork = status === 'failed' || status === 'errored';
  return {
    suite: suite.name,
    name: test.name,
    status,
    score: status === 'passed' ? test.points : 0,
    maxScore: counts ? test.points : 0,
    message: verdict.message,
    cause,
    isa: selected.isa.id,
    file: test.location.file,
    line: test.location.line,
    tags: [...test.tags],
    visibility: test.visibility,
    seconds: Number(seconds.toFixed(3)),
    differences: verdict.differences ?? [],
    notes: status === 'passed' ? [] : [...(verdict.notes ?? [])],
    hint: status === 'failed' ? test.hint : undefined,
    steps: verdict.steps,
    cycles: verdict.cycles,
    log: needsWork ? verdict.log || undefined : undefined,
    repeat: needsWork ? repeatArguments(selected, options) : undefined,
  };
}

async function judge(
  selected: Selected,
  blocker: TestResult | undefined,
  target: Target,
  sessions: Sessions,
): Promise<Verdict> {
  const plan = planTest({
    test: selected.test,
    case: selected.case,
    isReference: target.isReference ?? false,
  });
  const isOutOfMaximum =
    typeof plan !== 'function' && (plan.cause === 'not-applicable' || plan.cause === 'suite');
  if (isOutOfMaximum) return plan;
  const session = await sessions.for(selected.isa);
  // The maximum must not depend on how well a target does.
  if (
    testsOnlyAssembler(selected.case) &&
    !target.isReference &&
    (session instanceof BuildFailure || !session.assemble)
  ) {
    return notPassed('not-applicable', 'it tests only the assembler, and this target does not assemble');
  }
  if (session instanceof BuildFailure) return notPassed('build', session.message);
  if (blocker) return notPassed('prerequisite', `it requires "${blocker.name}", which did not pass`);
  return typeof plan === 'function' ? plan(session) : plan;
}

/** Runs suites on a target. The results come in the suites' order, and do not depend on `jobs`. */
export async function runSuites(suites: readonly Suite[], options: RunSuitesOptions = {}): Promise<Results> {
  const { target = referenceTarget, jobs = availableParallelism(), sandbox = 'auto' } = options;
  const selected = new Map(selectTests(suites, target, options).map((each) => [each.test, each]));
  const notes = new Set<string>();
  const hidden = suites.map(({ file }) => file);
  const sessions = new Sessions(target, { sandbox, jobs, hidden, note: (text) => notes.add(text) });
  const inTurn = pLimit(jobs);
  const pending = new Map<Test, Promise<TestResult>>();
  let done = 0;
  let stop: { error: unknown } | undefined;

  const run = async (each: Selected): Promise<TestResult> => {
    const required = await Promise.all(each.test.requires.flatMap((test) => pending.get(test) ?? []));
    const blocker = required.find(
      ({ status, cause }) => status !== 'passed' && cause !== 'not-applicable' && cause !== 'suite',
    );
    return inTurn(async () => {
      if (stop) throw stop.error;
      // A build is no part of the time of the test that happens to wait for it.
      await sessions.for(each.isa);
      const start = performance.now();
      const verdict = await judge(each, blocker, target, sessions);
      const result = resultOf(each, verdict, (performance.now() - start) / 1000, options);
      options.onResult?.(result, ++done, selected.size);
      return result;
    });
  };
  const halt = (error: unknown): never => {
    stop ??= { error };
    throw error;
  };

  for (const test of inDependencyOrder([...selected.keys()])) {
    const each = selected.get(test);
    if (each) pending.set(test, run(each).catch(halt));
  }
  await Promise.allSettled(pending.values());
  await sessions.close();
  if (stop) throw stop.error;
  const tests = await Promise.all([...selected.keys()].flatMap((test) => pending.get(test) ?? []));
  const summary = summarise(tests);
  return {
    version: 1,
    summary,
    target: target.name,
    notes: [...notes],
    buildFailures: sessions.failures,
    tests,
  };
}
