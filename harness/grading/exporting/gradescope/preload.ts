import type { Isa } from '../../../../reference/model/isa.js';
import { BuildFailure } from '../../../model/target.js';
import { selectTests } from '../../../running/select.js';
import type { Test } from '../../../suites/model.js';
import type { Course } from '../../course/model.js';
import { unbuildable } from '../../submission/target.js';

function remember(test: Test, isa: Isa): void {
  try {
    const assembled = test.caseFor(isa);
    test.caseFor = () => assembled;
  } catch (error) {
    test.caseFor = () => {
      throw error;
    };
  }
}

/**
 * The same course, with each test already assembled for the profile that it will run under. A test would
 * otherwise read its program again, when that file has been closed to us.
 */
export function preloaded(course: Course): Course {
  const anyTarget = unbuildable(new BuildFailure(''), course);
  const selected = selectTests(course.suites, anyTarget, course.rules);
  for (const { test, isa } of selected) remember(test, isa);
  const isaOf = new Map(selected.map(({ suite, isa }) => [suite, isa]));
  const hasProfile = course.rules.profile !== undefined || anyTarget.profile !== undefined;
  return {
    ...course,
    suites: course.suites.map((suite) => ({ ...suite, variant: isaOf.get(suite) })),
    rules: { ...course.rules, profile: hasProfile ? selected[0]?.isa.profile : undefined },
  };
}
