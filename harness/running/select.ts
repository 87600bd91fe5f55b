import { withProfile } from '../../reference/description/load.js';
import type { Isa } from '../../reference/description/model.js';
import { Problems, quote, refuse } from '../../reference/text/problems.js';
import type { Case, Suite, Test } from '../suites/model.js';
import type { Target } from '../targets/target.js';

export interface Selection {
  /** Runs only the tests whose name, or whose suite's name, holds this text in any case. */
  filter?: string | undefined;
  /** The profile that programs are assembled for. It overrides the target's. */
  profile?: string | undefined;
}

/** A test that is to run, assembled for the target. */
export interface Selected {
  suite: Suite;
  test: Test;
  isa: Isa;
  case: Case;
}

function isaFor(suite: Suite, target: Target, { profile }: Selection): Isa {
  const isa = suite.variant ?? suite.isa;
  const chosen = profile === undefined ? target.profile : { name: profile, location: undefined };
  return !chosen || chosen.name === isa.profile ? isa : withProfile(isa, chosen.name, chosen.location);
}

export function selectTests(suites: readonly Suite[], target: Target, selection: Selection): Selected[] {
  const problems = new Problems();
  const filter = selection.filter?.toLowerCase() ?? '';
  const selected = suites.flatMap((suite) => {
    const tests = suite.tests.filter(({ name }) =>
      [name, suite.name].some((text) => text.toLowerCase().includes(filter)),
    );
    const isa = tests.length > 0 ? problems.attempt(() => isaFor(suite, target, selection)) : undefined;
    if (!isa) return [];
    return tests.flatMap(
      (test) => problems.attempt(() => ({ suite, test, isa, case: test.caseFor(isa) })) ?? [],
    );
  });
  problems.throwIfAny();
  // A run of no tests would pass, and hide the mistake.
  if (selected.length === 0) refuse(undefined, `no test matches ${quote(selection.filter ?? '')}`);
  return selected;
}
