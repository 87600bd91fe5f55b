import type { Isa } from '../../../reference/model/isa.js';
import { type Mutant, mutantsOf } from '../../../reference/mutants/mutants.js';
import type { Suite } from '../../suites/model.js';
import { checksOf, keyOf, type Subject, subjectsOf } from './checks.js';
import { coverageOf } from './coverage.js';
import { type Fate, judgeOf } from './fates.js';
import type { Audit, IsaAudit, MutantReport, MutationScore } from './model.js';
import { settleAll } from './threads.js';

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

function mutationOf(mutants: readonly Mutant[], fates: readonly Fate[], isFuzzed: boolean): MutationScore {
  const having = (status: Fate['status']): MutantReport[] =>
    mutants.flatMap(({ id, kind, instructions, sentence }, index) =>
      fates[index]?.status === status
        ? [{ id, kind, instructions, sentence, unnoticedBy: fates[index].unnoticedBy }]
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

async function auditSubject(
  subject: Subject,
  options: AuditOptions,
  onFate: () => void,
): Promise<[IsaAudit, Suggestions]> {
  const { isa } = subject;
  const { fuzz = true, suggest = false, profile, jobs = 1 } = options;
  const { checks, leftOut, failing } = await checksOf(subject);
  const mutants = mutantsOf(isa);
  const settings = { fuzz, suggest };
  const names = [...new Set(subject.selected.map(({ suite }) => suite.argument))];
  const share = { names, profile, key: keyOf(isa), settings };
  const fates = await settleAll({ mutants, judge: judgeOf(isa, checks, settings), share, jobs, onFate });
  const audit = {
    isa: isa.id,
    profile: isa.profile,
    tests: { counted: checks.length, leftOut, failing },
    coverage: coverageOf(isa, checks),
    mutation: mutationOf(mutants, fates, fuzz),
  };
  return [audit, { isa, tests: fates.flatMap(({ suggestion }) => (suggestion ? [suggestion] : [])) }];
}

/** Measures what suites exercise and which mutants they kill, for each ISA among them. */
export async function auditSuites(suites: readonly Suite[], options: AuditOptions = {}): Promise<Audited> {
  const subjects = subjectsOf(suites, options.profile);
  const total = subjects.reduce((sum, { isa }) => sum + mutantsOf(isa).length, 0);
  let done = 0;
  const audited: Audited = { audit: { version: 1, isas: [] }, suggestions: [] };
  for (const subject of subjects) {
    const [audit, suggestions] = await auditSubject(subject, options, () =>
      options.onProgress?.(++done, total),
    );
    audited.audit.isas.push(audit);
    audited.suggestions.push(suggestions);
  }
  return audited;
}
