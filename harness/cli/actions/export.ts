import { gradescopeReport } from '../../../reports/platforms/gradescope.js';
import { counted } from '../../../reports/text/visible.js';
import { gradescopeArchive } from '../../exporting/gradescope/archive.js';
import { loadSuites } from '../../suites/find.js';
import { printLines, printWarnings, writeOutput } from '../console.js';
import { UNFINISHED } from '../reporting/breakdown.js';

export interface ExportFlags {
  out: string;
  target?: string;
  profile?: string;
  deadline: number;
}

export async function exportAutograder(names: string[], { out, ...options }: ExportFlags): Promise<void> {
  const suites = loadSuites(names);
  for (const suite of suites) printWarnings(suite.warnings);
  const { zip, warnings } = await gradescopeArchive(suites, {
    ...options,
    unfinished: gradescopeReport(UNFINISHED),
  });
  printWarnings(warnings.map((message) => ({ message })));
  writeOutput(out, zip);
  const tests = suites.flatMap((suite) => suite.tests);
  if (out !== '-')
    printLines([`Wrote ${out}, with ${counted(tests.length, 'test')}. Upload it as the autograder.`]);
}
