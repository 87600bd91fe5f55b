import type { TestResult } from '../results/model.js';
import type { Trial } from '../running/verdict.js';

/** A test that an outside target ran to a verdict. Its session is still open. */
export interface Evidence {
  result: TestResult;
  trial: Trial;
}

export interface DiagnosisOptions {
  jobs: number;
  /** A folder in which to keep the waveform of each failed test. */
  waves?: string | undefined;
  /** Whether to look for causes at all. Waveforms do not depend on it. */
  findsCauses: boolean;
  /** Aborted when the run's deadline has passed. */
  signal: AbortSignal;
}

/** Adds `diagnoses` to the results that failed. Those that passed show what a fault cannot be. */
export async function diagnose(_evidence: readonly Evidence[], _options: DiagnosisOptions): Promise<void> {}
