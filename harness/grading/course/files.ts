import { readdirSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { type DocumentNode, overlay } from '../../../reference/documents/node.js';
import { parseDocument } from '../../../reference/documents/parse.js';
import type { Isa } from '../../../reference/model/isa.js';
import { besideFile, packagePath } from '../../../reference/text/paths.js';
import { Problems } from '../../../reference/text/problems.js';
import { readSource, type Source } from '../../../reference/text/source.js';
import type { Suite } from '../../suites/model.js';
import { expandRow } from '../../suites/table.js';
import { isWithin } from '../../system/processes/installation.js';
import { basesOf, companionsOf, isBroad, kindOf } from '../../targets/programs/workspace/needs.js';

/** The name may be quoted or hold spaces, and a comment may follow it. */
const INCLUDE = /include[ \t]*(?:["<']([^"'<>\n]+)["'>]|([^;\n]+))/gi;
const LIBRARY_PREFIX = 'lib:';
const IMPLIED_ENDING = '.asm';
const OPTION = /^(--?[\w-]+=|-[IL](?=[./]))/;
const NEVER_READ = ['.git', '__pycache__'];
/** Under these keys, even the target file's own folder is meant to be read. */
const FOLDER_KEYS = ['readable', 'sources', 'includePaths'];

/** The file that an include names. `lib:` stands for the folder `lib` beside the program, whichever file says it. */
function includedFile(written: string, includer: string, program: string): string | undefined {
  const path = written.startsWith(LIBRARY_PREFIX)
    ? join(dirname(program), 'lib', written.slice(LIBRARY_PREFIX.length))
    : besideFile(includer, written);
  return [path, path + IMPLIED_ENDING].map((each) => resolve(each)).find((each) => kindOf(each) === 'file');
}

/** `found` is kept for one program, since a file that two of them share may lead each to its own library. */
function addIncluded({ file, text }: Source, program: string, found: Set<string>): void {
  for (const [, quoted, bare = ''] of text.matchAll(INCLUDE)) {
    const path = includedFile(quoted ?? bare.trim(), file, program);
    if (path === undefined || found.has(path)) continue;
    found.add(path);
    addIncluded(readSource(path), program, found);
  }
}

/** A loaded test no longer knows the name of its image. */
function imagesOf({ file }: Suite): string[] {
  const source = readSource(file);
  if (!source.text.includes('image')) return [];
  const root = parseDocument(source, new Problems());
  return root.itemsOf('tests').flatMap((written) => {
    const test = overlay(root.get('defaults'), written);
    const rows = test
      .get('table')
      ?.itemsOf('rows')
      .map((row) => expandRow(test, row)) ?? [test];
    return rows
      .flatMap((row) => row?.itemsOf('image') ?? [])
      .map(({ text }) => resolve(besideFile(file, text)));
  });
}

/** The suites, with their programs and all that those include. */
export function testFilesOf(suites: readonly Suite[]): string[] {
  const found = new Set<string>();
  for (const suite of suites.filter(({ isBuiltIn }) => !isBuiltIn)) {
    for (const file of [suite.file, ...imagesOf(suite)]) found.add(resolve(file));
    for (const source of suite.tests.flatMap((test) => ('sources' in test.case ? test.case.sources : []))) {
      const own = new Set([resolve(source.file)]);
      addIncluded(source, source.file, own);
      for (const file of own) found.add(file);
    }
  }
  return [...found].filter((file) => kindOf(file) === 'file');
}

/** A description that is not ours, with those that it extends and its bench. */
export function filesOfIsa({ file, bench }: Isa): string[] {
  return [file, ...basesOf(file), ...(bench === undefined ? [] : [bench])]
    .map((each) => resolve(each))
    .filter((each) => kindOf(each) === 'file' && !isWithin(each, packagePath('specs')));
}

export function descriptionFilesOf(suites: readonly Suite[]): string[] {
  return [...new Set(suites.map(({ isa, variant }) => variant ?? isa))].flatMap(filesOfIsa);
}

export function scalarsOf(node: DocumentNode): DocumentNode[] {
  if (node.kind === 'scalar') return [node];
  return (node.kind === 'list' ? node.items() : node.entries().map(({ value }) => value)).flatMap(scalarsOf);
}

export function beforeWildcards(path: string): string {
  return path.replace(/[^/]*[*?].*$/s, '');
}

function filesUnder(path: string, leftOut: readonly string[], seen: Set<string>): string[] {
  const kind = kindOf(path);
  if (kind === undefined || leftOut.includes(realpathSync(path))) return [];
  if (kind === 'file') return [path];
  if (seen.has(realpathSync(path))) return [];
  seen.add(realpathSync(path));
  const names = readdirSync(path).filter((name) => !NEVER_READ.includes(name));
  return names.flatMap((name) => filesUnder(join(path, name), leftOut, seen));
}

/** A target file, and the course's files that it names. What it names by an absolute path belongs to the machine. */
export function targetFilesOf(root: DocumentNode, leftOut: readonly string[]): string[] {
  const file = resolve(root.location.file);
  const folder = dirname(file);
  const named = root.entries().flatMap(({ key, value }) =>
    scalarsOf(value).flatMap(({ text }) => {
      const written = text.replace(OPTION, '');
      if (written === '' || isAbsolute(written) || written.includes('{submission}')) return [];
      const path = resolve(folder, beforeWildcards(written));
      const paths = kindOf(path) === 'file' ? [path, ...companionsOf(path)] : [path];
      return paths.filter(
        (each) => !isWithin(folder, each) || (FOLDER_KEYS.includes(key.text) && !isBroad(each)),
      );
    }),
  );
  const seen = new Set<string>();
  const own = named.filter((path) => !path.endsWith('/node_modules'));
  return [file, ...own.flatMap((path) => filesUnder(path, leftOut, seen))];
}

/** The deepest folder that holds all the files. */
export function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0] ?? packagePath('suites'));
  while (!files.every((file) => isWithin(file, folder))) folder = dirname(folder);
  return folder;
}
