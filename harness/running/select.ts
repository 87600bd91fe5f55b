import { withProfile } from '../../reference/loading/load.js';
import type { Isa } from '../../reference/model/isa.js';
import { InputError, Problems, quote, refuse } from '../../reference/text/problems.js';
import { suggest } from '../../reference/text/suggest.js';
import type { Target } from '../model/target.js';
import type { Case, Suite, Test } from '../suites/model.js';

export interface TestSelection {
  /** Runs only the tests whose name, or whose suite's name, holds this text in any case. */
  filter?: string | undefined;
  /** Runs only the tests that have one of these tags. */
  tags?: readonly string[] | undefined;
  /** The profile that programs are assembled for. It overrides the target's. */
  profile?: string | undefined;
}

/** A test that needs something which the target's profile lacks, such as an instruction of another year. */
export interface Unassembled {
  kind: 'unassembled';
  reason: string;
}

/** A test that is to run, assembled for the target. */
export interface Selected {
  suite: Suite;
  test: Test;
  isa: Isa;
  case: Case | Unassembled;
}

function isaFor(suite: Suite, target: Target, { profile }: TestSelection): Isa {
  const isa = suite.variant ?? suite.isa;
  const chosen = profile === undefined ? target.profile : { name: profile, location: undefined };
  if (chosen) return chosen.name === isa.profile ? isa : withProfile(isa, chosen.name, chosen.location);
  // A course's suite says what its targets are. Ours cover every profile, and a target has only one.
  return suite.isBuiltIn && !suite.variant && !target.isReference ? withProfile(isa, undefined) : isa;
}

function caseUnder(test: Test, isa: Isa): Case | Unassembled {
  try {
    return test.caseFor(isa);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason = `it cannot be assembled for ${isa.profile ?? isa.name}: ${error.problems[0]?.message}`;
    return { kind: 'unassembled', reason };
  }
}

function isSelected(suite: Suite, test: Test, { filter = '', tags = [] }: TestSelection): boolean {
  const isNamed = [test.name, suite.name].some((name) => name.toLowerCase().includes(filter.toLowerCase()));
  return isNamed && (tags.length === 0 || test.tags.some((tag) => tags.includes(tag)));
}

function refuseEmpty(suites: readonly Suite[], { filter, tags = [] }: TestSelection): never {
  const known = suites.flatMap(({ tests }) => tests.flatMap((test) => test.tags));
  const unknown = tags.find((tag) => !known.includes(tag));
  if (unknown !== undefined)
    refuse(undefined, `no test has the tag ${quote(unknown)}`, suggest(unknown, known));
  return refuse(undefined, `no test matches ${quote(filter ?? '')}`);
}

export function selectTests(suites: readonly Suite[], target: Target, selection: TestSelection): Selected[] {
  const problems = new Problems();
  const selected = suites.flatMap((suite) => {
    const tests = suite.tests.filter((test) => isSelected(suite, test, selection));
    const isa = tests.length > 0 ? problems.attempt(() => isaFor(suite, target, selection)) : undefined;
    return isa ? tests.map((test) => ({ suite, test, isa, case: caseUnder(test, isa) })) : [];
  });
  problems.throwIfAny();
  // A run of no tests would pass, and hide the mistake.
  if (selected.length === 0) refuseEmpty(suites, selection);
  const [first] = selected;
  if (first?.case.kind === 'unassembled' && selected.every((each) => each.case.kind === 'unassembled')) {
    refuse(first.test.location, `no test can run: ${first.case.reason}`);
  }
  return selected;
}

/** The same for two ISAs exactly when they are one description under one profile. */
export function isaKey({ file, profile }: Isa): string {
  return `${file}\n${profile ?? ''}`;
}
