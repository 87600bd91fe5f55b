import type { Isa } from '../../reference/model/isa.js';
import { type Location, refuse } from '../../reference/text/problems.js';
import type { Case, Test } from './model.js';

function withoutCycleLimit(timed: Case): Case {
  return timed.kind === 'runnable' ? { ...timed, limit: { ...timed.limit, cycles: undefined } } : timed;
}

/** Makes a test's cycle limit a second test, so that a design which is right but slow loses only those points. */
export function splitTiming(test: Test, points: number, location: Location): [Test, Test] {
  const { case: timed, caseFor } = test;
  if (timed.kind !== 'runnable' || timed.limit.cycles === undefined) {
    refuse(location, 'these points are for a limit on cycles, and there is none');
  }
  const timing: Test = {
    ...test,
    name: `${test.name}, within ${timed.limit.cycles} cycles`,
    publicName: `${test.publicName ?? test.name}, within its cycles`,
    points,
    group: undefined,
    hint: undefined,
    requires: [test],
    times: test,
  };
  // Other tests already require this one, so it is changed in place.
  const own = withoutCycleLimit(timed);
  test.case = own;
  test.caseFor = (isa: Isa): Case => {
    const other = caseFor(isa);
    return other === timed ? own : withoutCycleLimit(other);
  };
  return [test, timing];
}
