/** What `assay audit --json` writes. */
export interface Audit {
  version: 1;
  isas: IsaAudit[];
}

export interface IsaAudit {
  isa: string;
  profile: string | undefined;
  tests: {
    /** Those that an outside target is held to, and that can so kill a mutant. */
    counted: number;
    /** Those that are unportable, test only the assembler, or run no program. */
    leftOut: number;
    /** The names of those that the reference itself does not pass. */
    failing: string[];
  };
  coverage: CoverageMeasure[];
  mutation: MutationSummary;
}

export interface CoverageMeasure {
  name: 'instructions' | 'branch outcomes' | 'faults' | 'operand boundaries' | 'distances';
  covered: number;
  total: number;
  missing: string[];
}

export interface MutationSummary {
  mutants: number;
  killed: number;
  /** The percentage killed, rounded down to a tenth, of the mutants that are not probably equivalent. */
  score: number;
  /** If not, every mutant that no test kills is among the survivors. */
  isFuzzed: boolean;
  survivors: MutantReport[];
  probablyEquivalent: MutantReport[];
}

export interface MutantReport {
  id: string;
  kind: string;
  instructions: readonly string[];
  /** Completes "a processor whose ...". */
  sentence: string;
  /** A test whose run the mutant changes, in a place that the test does not look at. */
  unnoticedBy?: string | undefined;
}
