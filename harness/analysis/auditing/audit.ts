import type { Isa } from '../../../reference/model/isa.js';
import { type Mutant, mutantsOf } from '../../../reference/mutants/mutants.js';
import type { Audit, MutantReport, MutationSummary } from '../../model/audit.js';
import { isaKey } from '../../running/select.js';
import type { Suite } from '../../suites/model.js';
import { checksOf, subjectsOf } from './checks.js';
import { coverageOf } from './coverage.js';
import { type MutantResult, mutantJudge } from './mutant-result.js';
import { judgeMutants } from './threads.js';

export interface AuditOptions {
  profile?: string | undefined;
  /** Whether to set apart the survivors that the fuzzer cannot tell from the original. It is on by default. */
  fuzz?: boolean | undefined;
  /** Whether to write a test for each survivor. */
  suggest?: boolean | undefined;
  /** The most threads to use. No result depends on it. More than one needs suites that `loadSuites` gave. */
  jobs?: number | undefined;
  onProgress?(done: number, total: number): void;
}

export interface Suggestions {
  isa: Isa;
  /** The lines of each test. */
  tests: string[][];
}

export interface Audited {
  audit: Audit;
  /** In the order of the audit's ISAs. */
  suggestions: Suggestions[];
}

function mutationOf(
  mutants: readonly Mutant[],
  results: readonly MutantResult[],
  isFuzzed: boolean,
): MutationSummary {
  const having = (status: MutantResult['status']): MutantReport[] =>
    mutants.flatMap(({ id, kind, instructions, sentence }, index) =>
      results[index]?.status === status
        ? [{ id, kind, instructions, sentence, unnoticedBy: results[index].unnoticedBy }]
        : [],
    );
  const [killed, survivors] = [having('killed').length, having('survived')];
  // Rounded down, so that 100 means that nothing survives.
  const score = survivors.length === 0 ? 100 : Math.floor((killed * 1000) / (killed + survivors.length)) / 10;
  return {
    mutants: mutants.length,
    killed,
    score,
    isFuzzed,
    survivors,
    probablyEquivalent: having('equivalent'),
  };
}

/** Measures what suites exercise and which mutants they kill, for each ISA among them. */
export async function auditSuites(suites: readonly Suite[], options: AuditOptions = {}): Promise<Audited> {
  const { fuzz = true, suggest = false, profile, jobs = 1 } = options;
  const settings = { fuzz, suggest };
  const subjects = subjectsOf(suites, profile);
  const total = subjects.reduce((sum, { isa }) => sum + mutantsOf(isa).length, 0);
  let earlier = 0;
  const onProgress = (done: number): void => options.onProgress?.(earlier + done, total);

  const { audit, suggestions }: Audited = { audit: { version: 1, isas: [] }, suggestions: [] };
  for (const subject of subjects) {
    const { isa, selected } = subject;
    const { checks, leftOut, failing } = await checksOf(subject);
    const mutants = mutantsOf(isa);
    const judge = mutantJudge(isa, checks, settings);
    const names = [...new Set(selected.map(({ suite }) => suite.argument))];
    const setup = { names, profile, key: isaKey(isa), settings };
    const results = await judgeMutants({ mutants, judge, setup, jobs, onProgress });
    earlier += mutants.length;
    audit.isas.push({
      isa: isa.id,
      profile: isa.profile,
      tests: { counted: checks.length, leftOut, failing },
      coverage: coverageOf(isa, checks),
      mutation: mutationOf(mutants, results, fuzz),
    });
    suggestions.push({ isa, tests: results.flatMap(({ suggestion }) => (suggestion ? [suggestion] : [])) });
  }
  return { audit, suggestions };
}
