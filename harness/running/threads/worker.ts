import { getOrAdd } from '../../../reference/text/memoize.js';
import { unlessRefused } from '../../../reference/text/problems.js';
import { loadSuites } from '../../suites/find.js';
import type { Suite } from '../../suites/model.js';
import { serveTasks } from '../../system/threads.js';
import { referenceTarget } from '../../targets/reference.js';
import { judgeOnReference } from '../judge.js';
import { type Selected, selectTests } from '../select.js';
import type { TestLocator } from './long-runs.js';

// Suites hold functions, so a thread loads them for itself.
const loaded = new Map<string, Suite[]>();

function findTest({ argument, file, name, line, profile }: TestLocator): Selected | undefined {
  const suites = getOrAdd(loaded, argument, () => loadSuites([argument]));
  const suite = suites.find((each) => each.file === file);
  const tests = suite?.tests.filter((test) => test.name === name && test.location.line === line);
  if (!suite || tests?.length !== 1) return undefined;
  return selectTests([{ ...suite, tests }], referenceTarget, { profile })[0];
}

await serveTasks((locator: TestLocator) => {
  // A suite that cannot be read a second time is left to the caller, who has it already.
  const selected = unlessRefused(() => findTest(locator));
  return selected && judgeOnReference(selected.test, selected.case);
});
