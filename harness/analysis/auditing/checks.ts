import type { Isa } from '../../../reference/model/isa.js';
import { reachOf } from '../../../reference/mutants/mutants.js';
import { groupBy } from '../../../reference/text/group-by.js';
import type { Expected } from '../../model/state.js';
import type { Job, Target } from '../../model/target.js';
import { planTest } from '../../running/judge.js';
import { isaKey, type Selected, selectTests } from '../../running/select.js';
import type { Suite } from '../../suites/model.js';
import { REFERENCE_SESSION } from '../../targets/reference.js';

/** A test as an outside target would be held to it. */
export interface Check {
  name: string;
  job: Job;
  expected: Expected;
  /** What its run comes to. */
  marks: ReadonlySet<string>;
}

/** The tests that are for one ISA under one profile. */
export interface AuditSubject {
  isa: Isa;
  selected: Selected[];
}

export interface AuditChecks {
  /** The cheapest first. */
  checks: Check[];
  leftOut: number;
  failing: string[];
}

/** It is right in everything, but gets none of the reference's exceptions from the rules of judgement. */
const SOUND_TARGET: Target = { name: 'audit', open: async () => REFERENCE_SESSION };

export function subjectsOf(suites: readonly Suite[], profile: string | undefined): AuditSubject[] {
  const byIsa = groupBy(selectTests(suites, SOUND_TARGET, { profile }), ({ isa }) => isaKey(isa));
  return [...byIsa.values()].map((selected) => ({ isa: selected[0].isa, selected }));
}

export async function checksOf({ selected }: AuditSubject): Promise<AuditChecks> {
  const found: AuditChecks = { checks: [], leftOut: 0, failing: [] };
  for (const { suite, test, case: chosen } of selected) {
    const name = `${suite.name}: ${test.name}`;
    const plan = planTest({ test, case: chosen, isReference: false });
    const isExempt = 'run' in plan && plan.exemption?.(REFERENCE_SESSION) !== undefined;
    const verdict = 'run' in plan ? (isExempt ? undefined : await plan.run(REFERENCE_SESSION)) : plan;
    if (verdict?.status === 'passed' && verdict.trial) {
      const { job, expected } = verdict.trial;
      const marks = reachOf(job.program, { ...job.init, steps: job.limit.steps });
      found.checks.push({ name, job, expected, marks });
    } else if (verdict?.status === 'failed' || verdict?.status === 'errored') {
      found.failing.push(name);
    } else {
      found.leftOut++;
    }
  }
  found.checks.sort((a, b) => a.job.reference.steps - b.job.reference.steps);
  return found;
}
