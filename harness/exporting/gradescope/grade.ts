import { mkdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../../reference/text/paths.js';
import type { Results } from '../../results/model.js';
import { runSuites } from '../../running/run.js';
import { loadSuites } from '../../suites/find.js';
import { readDocument } from '../contents/suite.js';
import { isRoot, lock, withoutRoot } from './confine.js';
import { type AutograderSettings, SETTINGS_FILE, SUITE_FOLDER, TARGET_FOLDER } from './settings.js';
import { submissionTarget } from './target.js';

const BYTES_PER_JOB = 1.5 * 2 ** 30;

/** A container shows all its host's cores, though it may have half of one. Its memory is the better guide. */
function jobsThatFit(): number {
  const byMemory = Math.floor((process.constrainedMemory() ?? 0) / BYTES_PER_JOB);
  return Math.max(1, Math.min(byMemory, availableParallelism()));
}

/** Grades the submission in a folder that is laid out as Gradescope's. It changes the process's user for good. */
export async function gradeSubmission(root: string): Promise<Results> {
  const source = join(root, 'source');
  const settings: AutograderSettings = JSON.parse(readFileSync(join(source, SETTINGS_FILE), 'utf8'));
  const targetFile = settings.target && join(source, TARGET_FOLDER, settings.target);
  const kind = targetFile ? readDocument(targetFile).need('kind').text : 'verilog';

  // From here the suite's files have the short names that students are shown.
  mkdirSync(join(source, SUITE_FOLDER), { recursive: true });
  process.chdir(join(source, SUITE_FOLDER));
  // The metadata holds earlier results, hidden tests and all.
  lock([...settings.secrets, join(root, 'results'), join(root, 'submission_metadata.json')]);
  // A command target is tried on some built-in programs once it is open.
  if (kind !== 'command') lock([packagePath('suites')]);

  const suites = loadSuites(settings.suites);
  const target = withoutRoot(await submissionTarget(targetFile, join(root, 'submission')));
  const results = await runSuites(suites, {
    target,
    profile: settings.profile,
    jobs: jobsThatFit(),
    // With no other user to become, only a sandbox can hold a program. Verilog's use of files is checked.
    sandbox: isRoot() || kind === 'verilog' ? 'auto' : 'require',
    deadline: Math.max(0, settings.deadline - process.uptime()),
  });
  // A student has neither the suite nor these paths, and so could not repeat a test.
  return { ...results, tests: results.tests.map((test) => ({ ...test, repeat: undefined })) };
}
