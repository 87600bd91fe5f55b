import type { Results } from '../model/results.js';
import { type JudgeSuitesOptions, judgeSuites } from '../running/run.js';
import type { Suite } from '../suites/model.js';

export interface RunSuitesOptions extends JudgeSuitesOptions {
  /** Whether to look for the causes of failures, which is the default. */
  diagnosis?: boolean | undefined;
  /** A folder in which to keep the waveform of each failed test. */
  waves?: string | undefined;
}

/** Runs suites on a target, and explains the failures. The results come in the suites' order, and do not depend on `jobs`. */
export async function runSuites(suites: readonly Suite[], options: RunSuitesOptions = {}): Promise<Results> {
  const { diagnosis: findsCauses = true, waves } = options;
  if (!findsCauses && waves === undefined) return judgeSuites(suites, options);
  return judgeSuites(suites, options, async (evidence, jobs, signal) => {
    // It is loaded only now, so that a run with no failure starts sooner.
    const { diagnose } = await import('./diagnosis/diagnose.js');
    await diagnose(evidence, { jobs, waves, findsCauses, signal });
  });
}
