import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtInIsas } from '../reference/loading/load.js';
import { packagePath } from '../reference/text/paths.js';
import { crossingOf, importsInCircles } from './testing/layers.js';

const IMPORT = /(?:^(?:import|export) (type )?[^;'`]*?from |^import |\bimport\(\s*)'([^']+)'/gm;
const DECLARATION =
  /^\s*(?:export )?(?:default |declare |abstract )*(?:type (?=\w+\s*[<=])|interface |class |enum )([A-Z]\w*)/gm;
const API_ENTRIES = ['harness/index.ts', 'harness/vitest.ts'];
const MOST_FOLDERS = 12;

/** A layer may import only those after it. */
const LAYERS = [
  'cli',
  'reports',
  'authoring',
  'grading',
  'analysis',
  'queue',
  'running',
  'targets',
  'suites',
  'model',
  'system',
].map((name) => `harness/${name}`);

const sources = ['reference', 'harness', 'reports']
  .flatMap((folder) =>
    readdirSync(packagePath(folder), { recursive: true }).map((name) => `${folder}/${name}`),
  )
  .filter((file) => file.endsWith('.ts') && !/\.test\.ts$|\/testing\//.test(file))
  .map((file) => ({ file, text: readFileSync(packagePath(file), 'utf8') }));

function importsOf({ file, text }) {
  return [...text.matchAll(IMPORT)].map(([, type, path]) => ({
    from: file,
    to: path.startsWith('.') ? posix.join(posix.dirname(file), path) : path,
    isType: type !== undefined,
  }));
}

const imports = sources.flatMap(importsOf);
const inWords = ({ from, to }) => `${from} imports ${to}`;
const breaches = (isBreach) => imports.filter(isBreach).map(inWords);

describe('imports run one way', () => {
  it('as read from the source', () => {
    expect(imports).toContainEqual({
      from: 'harness/cli/main.ts',
      to: 'harness/cli/command-line.js',
      isType: false,
    });
    expect(imports.map(({ to }) => to)).toContain('junit-report-builder');
  });

  it('with no circle between folders', () => {
    expect(importsInCircles(imports).map(inWords)).toEqual([]);
  });

  it('down the list of layers', () => {
    const pointsUp = (each) => {
      const [from, to] = crossingOf(each) ?? [];
      return LAYERS.includes(to) && LAYERS.indexOf(to) < LAYERS.indexOf(from);
    };
    expect(breaches(pointsUp)).toEqual([]);
  });

  // A file that lies beside the layers could otherwise carry an import up the list unseen.
  it('to the API from nowhere in the package', () => {
    expect(breaches(({ to }) => posix.dirname(to) === 'harness')).toEqual([]);
  });

  it('from the reference to nothing else', () => {
    expect(
      breaches(({ from, to }) => from.startsWith('reference/') && /^(harness|reports)\//.test(to)),
    ).toEqual([]);
  });

  it('to the reports only from the command line and the API', () => {
    const mayReport = (file) => /^(reports|harness\/cli)\//.test(file) || API_ENTRIES.includes(file);
    expect(breaches(({ from, to }) => to.startsWith('reports/') && !mayReport(from))).toEqual([]);
  });

  it('from the reports only to the models of results', () => {
    const leaves = ({ to }) => /^(harness|reference)\//.test(to) && !to.startsWith('harness/model/');
    expect(breaches((each) => each.from.startsWith('reports/') && leaves(each))).toEqual([]);
  });

  it('to the command line from nowhere else', () => {
    expect(
      breaches(({ from, to }) => to.startsWith('harness/cli/') && !from.startsWith('harness/cli/')),
    ).toEqual([]);
  });

  it('to what starts processes from one module', () => {
    const starts = ({ to, isType }) => !isType && ['execa', 'node:child_process'].includes(to);
    expect(breaches((each) => starts(each) && !each.from.startsWith('harness/system/processes/'))).toEqual(
      [],
    );
  });
});

describe('the circle finder', () => {
  const circlesIn = (files) =>
    importsInCircles(Object.entries(files).flatMap(([file, text]) => importsOf({ file, text }))).map(
      ({ from }) => from,
    );

  it('follows plain, type and dynamic imports round three folders', () => {
    const files = {
      'top/deep/a/one.ts': "import { two } from '../b/inner/two.js';",
      'top/deep/b/inner/two.ts': "import type { Three } from '../../c/three.js';",
      'top/deep/c/other.ts': "const { one } = await import('../a/one.js');",
      'top/deep/d/outside.ts': "import { one } from '../a/one.js';",
    };
    expect(circlesIn(files)).toEqual(Object.keys(files).slice(0, 3));
  });

  it('finds none where two ways lead to one folder', () => {
    const files = {
      'top/a/one.ts': "import { two } from '../b/two.js';\nimport { three } from '../c/three.js';",
      'top/b/two.ts': "export { three } from '../c/three.js';",
    };
    expect(circlesIn(files)).toEqual([]);
  });

  it('takes the reports for one layer of the harness', () => {
    const files = {
      'harness/cli/main.ts': "import { page } from '../../reports/html/page.js';",
      'reports/html/page.ts': "import type { Results } from '../../harness/model/results.js';",
    };
    expect(circlesIn(files)).toEqual([]);
    const back = { 'harness/model/results.ts': "import { words } from '../../reports/text/words.js';" };
    expect(circlesIn({ ...files, ...back })).toEqual(['reports/html/page.ts', 'harness/model/results.ts']);
  });
});

it(`has at most ${MOST_FOLDERS} folders in harness/, each a known layer`, () => {
  const folders = readdirSync(packagePath('harness'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `harness/${name}`);
  expect(folders.length).toBeLessThanOrEqual(MOST_FOLDERS);
  expect(folders.filter((folder) => !LAYERS.includes(folder))).toEqual(['harness/testing']);
});

it('declares no name of a type, interface or class twice', () => {
  const filesByName = new Map();
  for (const { file, text } of sources) {
    for (const [, name] of text.matchAll(DECLARATION)) {
      filesByName.set(name, [...(filesByName.get(name) ?? []), file]);
    }
  }
  expect(filesByName.get('TestResult')).toEqual(['harness/model/results.ts']);
  const repeated = [...filesByName].filter(([, files]) => files.length > 1);
  expect(repeated.map(([name, files]) => `${name}: ${files.join(', ')}`)).toEqual([]);
});

it("has no shared code that tests for an ISA's name", () => {
  const comparison = new RegExp(`(=== |!== |case )'(${builtInIsas().join('|')})'`);
  const shared = sources.filter(({ file }) => !file.startsWith('reference/isas/'));
  expect(shared.filter(({ text }) => comparison.test(text)).map(({ file }) => file)).toEqual([]);
});
