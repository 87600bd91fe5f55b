import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtInIsas } from '../reference/loading/load.js';
import { packagePath } from '../reference/text/paths.js';

const IMPORT = /(?:^(?:import|export) (type )?[^;'`]*?from |\bimport\()'([^']+)'/gm;
const API_ENTRIES = ['harness/index.ts', 'harness/vitest.ts'];

const sources = ['reference', 'harness', 'reports']
  .flatMap((folder) =>
    readdirSync(packagePath(folder), { recursive: true }).map((name) => `${folder}/${name}`),
  )
  .filter((file) => file.endsWith('.ts') && !/\.test\.ts$|\/testing\//.test(file))
  .map((file) => ({ file, text: readFileSync(packagePath(file), 'utf8') }));

const imports = sources.flatMap(({ file, text }) =>
  [...text.matchAll(IMPORT)].map(([, type, path]) => ({
    from: file,
    to: path.startsWith('.') ? posix.join(posix.dirname(file), path) : path,
    isType: type !== undefined,
  })),
);

const breaches = (isBreach) => imports.filter(isBreach).map(({ from, to }) => `${from} imports ${to}`);

describe('imports run one way', () => {
  it('as read from the source', () => {
    expect(imports).toContainEqual({
      from: 'harness/cli/main.ts',
      to: 'harness/cli/command-line.js',
      isType: false,
    });
    expect(imports.map(({ to }) => to)).toContain('junit-report-builder');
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
    const isResultType = ({ to }) =>
      to.startsWith('harness/model/') || to === 'harness/analysis/auditing/model.js';
    const leaves = (each) => /^(harness|reference)\//.test(each.to) && !isResultType(each);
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

it("has no shared code that tests for an ISA's name", () => {
  const comparison = new RegExp(`(=== |!== |case )'(${builtInIsas().join('|')})'`);
  const shared = sources.filter(({ file }) => !file.startsWith('reference/isas/'));
  expect(shared.filter(({ text }) => comparison.test(text)).map(({ file }) => file)).toEqual([]);
});
