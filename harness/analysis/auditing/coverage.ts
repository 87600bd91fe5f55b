import type { Isa } from '../../../reference/model/isa.js';
import { branchGoals, distanceGoals, type Goal, raisedFaults } from '../../../reference/mutants/goals.js';
import type { CoverageMeasure } from '../../model/audit.js';
import { boundaryGoals, boundaryMarks } from './boundaries.js';
import type { Check } from './checks.js';

function measure(
  name: CoverageMeasure['name'],
  goals: readonly Goal[],
  marks: ReadonlySet<string>,
): CoverageMeasure {
  const missing = goals.filter(({ mark }) => !marks.has(mark)).map(({ words }) => words);
  return { name, covered: goals.length - missing.length, total: goals.length, missing };
}

function named(names: readonly string[]): Goal[] {
  return [...new Set(names)].map((name) => ({ words: name, mark: name }));
}

/** What the checks exercise, whether or not they then look at the result. A measure with no goal is left out. */
export function coverageOf(isa: Isa, checks: readonly Check[]): CoverageMeasure[] {
  const marks = new Set(checks.flatMap((check) => [...check.marks]));
  const faults = new Set(checks.flatMap(({ expected }) => expected.fault ?? []));
  const edges = new Set(checks.flatMap(({ job }) => [...boundaryMarks(job)]));
  return [
    measure('instructions', named(isa.instructions.map(({ name }) => name)), marks),
    measure('branch outcomes', branchGoals(isa), marks),
    measure('faults', named(raisedFaults(isa)), faults),
    measure('operand boundaries', boundaryGoals(isa), edges),
    measure('distances', isa.isPipelined ? distanceGoals(isa) : [], marks),
  ].filter(({ total }) => total > 0);
}
