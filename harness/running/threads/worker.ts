import { parentPort } from 'node:worker_threads';
import { loadSuites } from '../../suites/find.js';
import type { Suite } from '../../suites/model.js';
import { referenceTarget } from '../../targets/reference.js';
import { planTest } from '../judge.js';
import { selectTests } from '../select.js';
import type { Verdict } from '../verdict.js';
import type { Errand } from './long-runs.js';

// Suites hold functions, so a thread loads them for itself.
const loaded = new Map<string, Suite[]>();

function judge({ argument, file, name, line, profile }: Errand): Verdict | undefined {
  const suites = loaded.get(argument) ?? loadSuites([argument]);
  loaded.set(argument, suites);
  const suite = suites.find((each) => each.file === file);
  const tests = suite?.tests.filter((test) => test.name === name && test.location.line === line);
  if (!suite || tests?.length !== 1) return undefined;
  const [selected] = selectTests([{ ...suite, tests }], referenceTarget, { profile });
  const plan = selected && planTest({ ...selected, isReference: true });
  return plan && 'status' in plan ? plan : undefined;
}

parentPort?.on('message', (errand: Errand) => parentPort?.postMessage(judge(errand)));
