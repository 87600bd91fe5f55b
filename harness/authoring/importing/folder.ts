import { type Dirent, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Problem, refuse } from '../../../reference/text/problems.js';
import { fileErrorReason } from '../../../reference/text/source.js';

const DEEPEST = 5;
const MOST_FOLDERS = 20_000;
const PART = /^(assembly|mem|memory|verification)[ _]files$/i;
const USUAL_NAME = /^test[ _]files$/i;

/** The files of a course's tests. Each map goes from the name of a test, or of a set, to a path. */
export interface TestFolder {
  path: string;
  /** The older kit's bench takes the registers by position. */
  isOlder: boolean;
  sources: Map<string, string>;
  images: Map<string, string>;
  expectations: Map<string, string>;
  sets: Map<string, string>;
}

function entriesOf(folder: string, isNamed: boolean): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    return isNamed ? refuse(undefined, `cannot read the folder ${folder}: ${fileErrorReason(error)}`) : [];
  }
}

function readTestFolder(path: string, entries: readonly Dirent[]): TestFolder {
  const parts = entries.map(({ name }) => name).filter((name) => PART.test(name));
  const files = [
    ...entries.map(({ name }) => join(path, name)),
    ...parts.flatMap((part) => entriesOf(join(path, part), false).map(({ name }) => join(path, part, name))),
  ];
  const named = (pattern: RegExp): Map<string, string> =>
    new Map(
      files.flatMap((file) => {
        const name = pattern.exec(basename(file))?.[1];
        return name === undefined || name.startsWith('.') ? [] : [[name, file] as const];
      }),
    );
  return {
    path,
    isOlder: parts.some((part) => part.includes(' ')),
    sources: named(/^(.+)\.s$/i),
    images: named(/^(.+)\.mem$/i),
    expectations: named(/^(.+)_exp\.txt$/i),
    sets: named(/^active_(.+)\.txt$/i),
  };
}

function testFoldersIn(top: string): TestFolder[] {
  const found: TestFolder[] = [];
  const pending = [{ path: top, depth: 0 }];
  for (const { path, depth } of pending) {
    const entries = entriesOf(path, depth === 0);
    const folder = readTestFolder(path, entries);
    if (folder.expectations.size > 0) found.push(folder);
    // The folder that the user named is the one that is meant.
    if (found[0]?.path === top) break;
    const inner = entries.filter((entry) => entry.isDirectory() && !PART.test(entry.name) && depth < DEEPEST);
    for (const { name } of inner.filter(({ name }) => !/^(\.|node_modules$|__MACOSX$)/.test(name))) {
      pending.push({ path: join(path, name), depth: depth + 1 });
    }
    if (pending.length > MOST_FOLDERS) {
      refuse(
        undefined,
        `${top} holds more than the limit of ${MOST_FOLDERS} folders`,
        'Name the test folder itself.',
      );
    }
  }
  return found;
}

/** The test folder that a path is, is part of, or holds. Of several, the one with the usual name or the most tests. */
export function findTestFolder(given: string, warnings: Problem[]): TestFolder {
  const isUsual = ({ path }: TestFolder): number => Number(USUAL_NAME.test(basename(path)));
  const [best, ...others] = testFoldersIn(PART.test(basename(given)) ? dirname(given) : given).sort(
    (a, b) => isUsual(b) - isUsual(a) || b.expectations.size - a.expectations.size,
  );
  if (!best) {
    const advice = 'A test is NAME.s in assembly_files, with NAME_exp.txt in verification_files.';
    refuse(undefined, `found no tests in ${given}`, advice);
  }
  for (const { path } of others) {
    warnings.push({ message: `took the tests of ${best.path}, and not those of ${path}` });
  }
  return best;
}
