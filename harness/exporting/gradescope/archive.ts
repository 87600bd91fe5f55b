import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Zippable, zipSync } from 'fflate';
import { builtInIsas } from '../../../reference/description/load.js';
import { InputError, quote, refuse } from '../../../reference/text/problems.js';
import { readBytes } from '../../../reference/text/source.js';
import { makeScratchFolder } from '../../processes/scratch.js';
import { findSecrets } from '../../programs/workspace/secrets.js';
import { selectTests } from '../../running/select.js';
import { loadSuites } from '../../suites/find.js';
import type { Suite } from '../../suites/model.js';
import { packageFiles } from '../contents/package.js';
import { readDocument, suiteFiles } from '../contents/suite.js';
import { systemNeeds, targetFiles } from '../contents/target.js';
import { commonFolder, isExecutable, nameWithin } from '../contents/tree.js';
import { RUN_SCRIPT, setupScript, UNFINISHED_FILE } from './scripts.js';
import {
  type AutograderSettings,
  PACKAGE_FOLDER,
  SETTINGS_FILE,
  SUITE_FOLDER,
  TARGET_FOLDER,
} from './settings.js';
import { submissionTarget } from './target.js';

const MODES = { program: 0o100755, file: 0o100644, secret: 0o100600 };
const UNIX = 3;
/** With a fixed time, the same course gives the same zip. */
const MODIFIED = new Date(2000, 0, 1);

export interface ExportOptions {
  target?: string | undefined;
  profile?: string | undefined;
  deadline: number;
  /** The results file that stands until a run has ended. */
  unfinished: string;
}

interface Entry {
  name: string;
  contents: Uint8Array;
  mode: number;
}

function written(name: string, text: string, mode = MODES.file): Entry {
  return { name, contents: Buffer.from(text), mode };
}

function copied(name: string, file: string, mode = isExecutable(file) ? MODES.program : MODES.file): Entry {
  return { name, contents: readBytes(file), mode };
}

function packSuites(suites: readonly Suite[]): { entries: Entry[]; names: string[]; secrets: string[] } {
  const { secret, open } = suiteFiles(suites);
  const folder = commonFolder([...secret, ...open]);
  const nameOf = (file: string): string => nameWithin(folder, resolve(file));
  const argumentOf = ({ isBuiltIn, variant, argument, file }: Suite): string =>
    isBuiltIn && !variant ? argument : `./${nameOf(variant?.file ?? file)}`;
  const entries = [
    ...secret.map((file) => copied(`${SUITE_FOLDER}/${nameOf(file)}`, file, MODES.secret)),
    ...open.map((file) => copied(`${SUITE_FOLDER}/${nameOf(file)}`, file)),
  ];
  return { entries, names: [...new Set(suites.map(argumentOf))], secrets: secret.map(nameOf) };
}

/** A submission can read these files, so no suite or program of one goes with them. */
function packTarget(file: string, suites: readonly Suite[]): { entries: Entry[]; name: string } {
  const named = targetFiles(readDocument(file));
  const { secret } = suiteFiles(suites);
  const others = findSecrets([], [...new Set(named.map((each) => dirname(each)))]);
  const files = named.filter((each) => !secret.includes(each) && !others.includes(realpathSync(each)));
  const folder = commonFolder(files);
  const entries = files.map((each) => copied(`${TARGET_FOLDER}/${nameWithin(folder, each)}`, each));
  return { entries, name: nameWithin(folder, resolve(file)) };
}

/** A file that was missed must be found now, and not by the first student. */
function checkCopy(entries: readonly Entry[], names: readonly string[]): void {
  const scratch = makeScratchFolder('export');
  try {
    for (const { name, contents } of entries) {
      mkdirSync(dirname(join(scratch.path, name)), { recursive: true });
      writeFileSync(join(scratch.path, name), contents);
    }
    loadSuites(
      names.map((name) => (builtInIsas().includes(name) ? name : join(scratch.path, SUITE_FOLDER, name))),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason = error.message.replaceAll(join(scratch.path, SUITE_FOLDER, '/'), '');
    refuse(undefined, `the suite needs something that could not be packed with it:\n${reason}`);
  } finally {
    scratch.remove();
  }
}

function zipOf(entries: readonly Entry[]): Uint8Array {
  const files: Zippable = {};
  for (const { name, contents, mode } of entries) {
    files[name] = [contents, { os: UNIX, attrs: mode * 2 ** 16, mtime: MODIFIED }];
  }
  return zipSync(files);
}

/** The zip to upload to Gradescope, and what its user should know. */
export async function gradescopeArchive(
  suites: readonly Suite[],
  { target: targetFile, profile, deadline, unfinished }: ExportOptions,
): Promise<{ zip: Uint8Array; warnings: string[] }> {
  // These two refuse a target file or a profile that no submission could be graded with.
  const trial = await submissionTarget(targetFile, process.cwd());
  selectTests(suites, trial, { profile });

  const { entries, names, secrets } = packSuites(suites);
  checkCopy(entries, names);
  const target = targetFile === undefined ? undefined : packTarget(targetFile, suites);
  const { packages, unknown } = systemNeeds(targetFile === undefined ? undefined : readDocument(targetFile));
  const settings: AutograderSettings = { suites: names, secrets, target: target?.name, profile, deadline };
  const zip = zipOf([
    written('setup.sh', setupScript(packages), MODES.program),
    written('run_autograder', RUN_SCRIPT, MODES.program),
    written(SETTINGS_FILE, `${JSON.stringify(settings, null, 2)}\n`),
    written(UNFINISHED_FILE, unfinished),
    ...entries,
    ...(target?.entries ?? []),
    ...packageFiles().map(([name, file]) => copied(`${PACKAGE_FOLDER}/${name}`, file)),
  ]);
  const warnings = unknown.map(
    (name) => `setup.sh does not install ${quote(name)}: add it there before you upload`,
  );
  return { zip, warnings };
}
