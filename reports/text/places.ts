import type { SourceReference, TestResult } from '../../harness/model/results.js';

/** The line at which a run first went wrong. A write that was seen outranks what was inferred. */
export function firstWrongLine({ diagnoses = [] }: TestResult): SourceReference | undefined {
  const located = diagnoses.filter(({ source }) => source !== undefined);
  return (located.find(({ kind }) => kind === 'first-wrong-write') ?? located[0])?.source;
}
