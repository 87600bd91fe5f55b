import { existsSync, statSync } from 'node:fs';
import { builtInIsas, loadIsa } from '../../../reference/loading/load.js';
import type { Isa } from '../../../reference/model/isa.js';
import { referenceCard } from '../../../reference/toolchain/text/card.js';
import { alignColumns } from '../../../reports/text/table.js';
import { counted, visibleLine } from '../../../reports/text/visible.js';
import { sumOfPoints } from '../../model/summary.js';
import { peekAt } from '../../suites/documents.js';
import { loadSuites } from '../../suites/find.js';
import type { Suite, Test } from '../../suites/model.js';
import { printLines, printWarnings } from '../console.js';

function overview(): string[] {
  const rows = builtInIsas().map((id) => {
    const { name, instructions, profiles } = loadIsa(id);
    const tests = loadSuites([id]).flatMap((suite) => suite.tests);
    return [id, name, String(instructions.length), String(tests.length), [...profiles.keys()].join(', ')];
  });
  return alignColumns([['id', 'name', 'instructions', 'tests', 'profiles'], ...rows]);
}

function indented(rows: readonly string[][]): string[] {
  return alignColumns(rows).map((line) => `  ${line}`.trimEnd());
}

function card(isa: Isa): string[] {
  const parts = referenceCard(isa).flatMap(({ title, rows }) => ['', title, ...indented(rows)]);
  return [`${isa.name} (${isa.id})`, ...(isa.description ? [isa.description] : []), ...parts];
}

function totalOf(tests: readonly Test[]): string {
  const points = sumOfPoints(tests.map((test) => test.points));
  return `${counted(tests.length, 'test')}, ${counted(points, 'point')}`;
}

function testList(suites: readonly Suite[]): string[] {
  const lists = suites.flatMap(({ name, file, isa, tests, warnings }) => {
    printWarnings(warnings);
    const rows = tests.map((test) => [
      visibleLine(test.name),
      counted(test.points, 'point'),
      [...(test.visibility === 'visible' ? [] : [test.visibility]), ...test.tags].join(', '),
    ]);
    return [`${name} (${file}, for ${isa.id})`, ...indented(rows), ''];
  });
  return [...lists, totalOf(suites.flatMap(({ tests }) => tests))];
}

function namesSuites(name: string): boolean {
  if (builtInIsas().includes(name.toLowerCase()) || !existsSync(name)) return false;
  if (statSync(name).isDirectory()) return true;
  const root = peekAt(name);
  return root.has('tests') || root.has('isa');
}

export function list(name: string | undefined, { profile }: { profile?: string }): void {
  if (name === undefined) printLines(overview());
  else printLines(namesSuites(name) ? testList(loadSuites([name])) : card(loadIsa(name, { profile })));
}
