import { loadIsa } from '../../../reference/loading/load.js';
import { InputError, type Problem, quote, refuse } from '../../../reference/text/problems.js';
import { readSource } from '../../../reference/text/source.js';
import { convertTest, type ImportedTest } from './convert.js';
import { linesOf } from './expectation.js';
import { findTestFolder, type TestFolder } from './folder.js';
import { suiteText } from './write.js';

/** The course whose folders these are. */
const ISA = 'ece350';
/** A program that stops at a `jr` to itself then keeps that `jr`, which may be the very thing under test. */
const PROFILE = 'any-self-jump';

export interface ImportOptions {
  /** Only the tests that `active_SET.txt` lists, in its order. */
  set?: string | undefined;
  /** Makes each cycle limit a test of its own, worth these points. */
  cyclePoints?: number | undefined;
}

export interface Imported {
  /** A suite file that needs no other. */
  text: string;
  tests: number;
  omitted: number;
  warnings: Problem[];
}

function readSets({ sets }: TestFolder): Map<string, string[]> {
  const namesIn = (file: string): string[] =>
    linesOf(readSource(file)).map(({ text }) => text.replace(/\.s$/, ''));
  return new Map([...sets].map(([set, file]) => [set, namesIn(file)]));
}

function chooseNames(
  folder: TestFolder,
  sets: ReadonlyMap<string, string[]>,
  set: string | undefined,
): string[] {
  if (set === undefined) {
    return [...folder.sources.keys(), ...folder.expectations.keys(), ...[...sets.values()].flat()].sort();
  }
  const advice =
    sets.size > 0 ? `Its sets are ${[...sets.keys()].join(', ')}.` : 'It has no active_NAME.txt.';
  return sets.get(set) ?? refuse(undefined, `${folder.path} has no set ${quote(set)}`, advice);
}

/** Makes a suite of an ECE 350 test folder, or of the one that a repository holds. */
export function importFolder(path: string, { set, cyclePoints }: ImportOptions = {}): Imported {
  const warnings: Problem[] = [];
  const folder = findTestFolder(path, warnings);
  const sets = readSets(folder);
  const isa = loadIsa(ISA, { profile: PROFILE });
  const tests: ImportedTest[] = [];
  const omissions: string[] = [];
  for (const name of new Set(chooseNames(folder, sets, set))) {
    try {
      tests.push(convertTest(name, folder, isa, warnings));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const omission = `${name}: ${error.problems[0]?.message}`;
      omissions.push(omission);
      warnings.push({ ...error.problems[0], message: `left out ${omission}` });
    }
  }
  if (tests.length === 0)
    throw new InputError([...warnings, { message: `no test of ${folder.path} can be imported` }]);
  const profile = tests.some(({ needsProfile }) => needsProfile) ? PROFILE : undefined;
  const text = suiteText({
    isa: ISA,
    profile,
    name: set ?? 'Course tests',
    tests,
    sets,
    omissions,
    cyclePoints,
  });
  return { text, tests: tests.length, omitted: omissions.length, warnings };
}
