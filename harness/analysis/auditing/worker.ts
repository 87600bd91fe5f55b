import { workerData } from 'node:worker_threads';
import { mutantsOf } from '../../../reference/mutants/mutants.js';
import { isaKey } from '../../running/select.js';
import { loadSuites } from '../../suites/find.js';
import { serveTasks } from '../../system/threads.js';
import { checksOf, subjectsOf } from './checks.js';
import { type MutantResult, mutantJudge } from './mutant-result.js';
import { type AuditThreadSetup, claim } from './threads.js';

// Suites and mutants hold functions, so a thread loads them for itself.
const { names, profile, key, settings } = workerData as AuditThreadSetup;
const subject = subjectsOf(loadSuites(names), profile).find(({ isa }) => isaKey(isa) === key);
if (subject) {
  const judge = mutantJudge(subject.isa, (await checksOf(subject)).checks, settings);
  await serveTasks(async (next: Int32Array) => {
    const judged: [number, MutantResult][] = [];
    for (const [index, mutant] of claim(mutantsOf(subject.isa), next))
      judged.push([index, await judge(mutant)]);
    return judged;
  });
}
