import { parentPort, workerData } from 'node:worker_threads';
import { mutantsOf } from '../../../reference/mutants/mutants.js';
import { isaKey } from '../../running/select.js';
import { loadSuites } from '../../suites/find.js';
import { checksOf, subjectsOf } from './checks.js';
import { judgeOf } from './fates.js';
import { claim, type Share } from './threads.js';

// Suites and mutants hold functions, so a thread loads them for itself.
const { names, profile, key, settings, next } = workerData as Share;
const subject = subjectsOf(loadSuites(names), profile).find(({ isa }) => isaKey(isa) === key);
if (subject) {
  const judge = judgeOf(subject.isa, (await checksOf(subject)).checks, settings);
  for (const [index, mutant] of claim(mutantsOf(subject.isa), next))
    parentPort?.postMessage({ index, fate: await judge(mutant) });
}
