import { basename, dirname, isAbsolute, parse, resolve } from 'node:path';
import { builtInIsas } from '../../../reference/description/load.js';
import type { DocumentNode } from '../../../reference/documents/node.js';
import { parseDocument } from '../../../reference/documents/parse.js';
import { besideFile } from '../../../reference/text/paths.js';
import { Problems, refuse } from '../../../reference/text/problems.js';
import { readSource } from '../../../reference/text/source.js';
import { kindOf } from '../../programs/workspace/needs.js';
import type { Suite } from '../../suites/model.js';
import { PROGRAM_KEYS } from '../../suites/programs.js';
import { filesUnder } from './tree.js';

const PATH_KEYS = PROGRAM_KEYS.filter((key) => key !== 'program');
const INCLUDE = /^\s*[%.#`]?include\s+"?([^";\n]+)/gim;

/** Absolute paths. Nothing that ships with assay is listed. */
export interface SuiteFiles {
  /** Suites and their programs. */
  secret: string[];
  /** Descriptions and benches, which are read again while a submission runs. */
  open: string[];
}

export function readDocument(file: string): DocumentNode {
  return parseDocument(readSource(file), new Problems());
}

/** Every scalar that stands under one of these keys, at any depth. */
function valuesOf(node: DocumentNode, keys: readonly string[], isWanted = false): DocumentNode[] {
  if (node.kind === 'scalar') return isWanted ? [node] : [];
  if (node.kind === 'list') return node.items().flatMap((item) => valuesOf(item, keys, isWanted));
  return node.entries().flatMap(({ key, value }) => valuesOf(value, keys, keys.includes(key.text)));
}

function filesNamed(file: string, keys: readonly string[]): string[] {
  return valuesOf(readDocument(file), keys).flatMap(({ text, location }) => {
    const path = resolve(besideFile(file, text));
    if (builtInIsas().includes(text.toLowerCase()) || kindOf(path) !== 'file') return [];
    if (isAbsolute(text))
      refuse(location, 'an absolute path will not exist on the grader', 'Make it relative.');
    return [path];
  });
}

/** Each ISA has its own way to find an include, so every file of that name below the program is taken. */
function includesOf(program: string, folder: string): string[] {
  const names = (text: string): string[] =>
    [...text.matchAll(INCLUDE)].map(([, name = '']) => name.trim().split(/[/\\]/).at(-1) ?? '');
  const wanted = new Set(names(program));
  const candidates = wanted.size > 0 ? filesUnder(folder) : [];
  const found = new Set<string>();
  for (const name of wanted) {
    for (const file of candidates.filter((each) => [basename(each), parse(each).name].includes(name))) {
      found.add(file);
      for (const next of names(readSource(file).text)) wanted.add(next);
    }
  }
  return [...found];
}

function secretFiles({ file, tests }: Suite): string[] {
  const sources = tests.flatMap((test) => ('sources' in test.case ? test.case.sources : []));
  const included = sources.flatMap((source) => includesOf(source.text, dirname(resolve(source.file))));
  return [resolve(file), ...filesNamed(file, PATH_KEYS), ...included];
}

/** The files that these suites are loaded from. */
export function suiteFiles(suites: readonly Suite[]): SuiteFiles {
  const own = suites.filter(({ isBuiltIn }) => !isBuiltIn);
  const open = new Set([
    ...own.flatMap(({ file }) => filesNamed(file, ['isa'])),
    ...suites.flatMap(({ variant }) => (variant ? [resolve(variant.file)] : [])),
  ]);
  for (const file of open) {
    for (const named of filesNamed(file, ['extends', 'bench'])) open.add(named);
  }
  return { secret: [...new Set(own.flatMap(secretFiles))], open: [...open] };
}
