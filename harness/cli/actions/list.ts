import { builtInIsas, loadIsa } from '../../../reference/description/load.js';
import { alignColumns } from '../../../reports/text/table.js';
import { loadSuites } from '../../suites/find.js';
import { printLines } from '../console.js';

function overview(): string[] {
  const rows = builtInIsas().map((id) => {
    const { name, instructions, profiles } = loadIsa(id);
    const tests = loadSuites([id]).flatMap((suite) => suite.tests);
    return [id, name, String(instructions.length), String(tests.length), [...profiles.keys()].join(', ')];
  });
  return alignColumns([['id', 'name', 'instructions', 'tests', 'profiles'], ...rows]);
}

export function list(_isa: string | undefined, _flags: { profile?: string }): void {
  printLines(overview());
}
