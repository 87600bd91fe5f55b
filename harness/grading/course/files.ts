import { dirname, join, resolve } from 'node:path';
import { besideFile } from '../../../reference/text/paths.js';
import { readSource, type Source } from '../../../reference/text/source.js';
import type { Suite } from '../../suites/model.js';
import { pathKind } from '../../system/folders.js';
import { filesOfIsa } from '../../targets/files.js';

/** The name may be quoted or hold spaces, and a comment may follow it. */
const INCLUDE = /include[ \t]*(?:["<']([^"'<>\n]+)["'>]|([^;\n]+))/gi;
const LIBRARY_PREFIX = 'lib:';
const IMPLIED_ENDING = '.asm';

/** The file that an include names. `lib:` stands for the folder `lib` beside the program, whichever file says it. */
function includedFile(written: string, includer: string, program: string): string | undefined {
  const path = written.startsWith(LIBRARY_PREFIX)
    ? join(dirname(program), 'lib', written.slice(LIBRARY_PREFIX.length))
    : besideFile(includer, written);
  return [path, path + IMPLIED_ENDING].map((each) => resolve(each)).find((each) => pathKind(each) === 'file');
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

/** The suites, with their programs and all that those include. */
export function testFilesOf(suites: readonly Suite[]): string[] {
  const found = new Set<string>();
  for (const suite of suites.filter(({ isBuiltIn }) => !isBuiltIn)) {
    const images = suite.tests.flatMap((test) => ('image' in test.case && test.case.image) || []);
    for (const file of [suite.file, ...images]) found.add(resolve(file));
    for (const source of suite.tests.flatMap((test) => ('sources' in test.case ? test.case.sources : []))) {
      const own = new Set([resolve(source.file)]);
      addIncluded(source, source.file, own);
      for (const file of own) found.add(file);
    }
  }
  return [...found].filter((file) => pathKind(file) === 'file');
}

export function descriptionFilesOf(suites: readonly Suite[]): string[] {
  return [...new Set(suites.map(({ isa, variant }) => variant ?? isa))].flatMap(filesOfIsa);
}
