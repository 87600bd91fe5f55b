import { gradescopeReport } from '../../../reports/platforms/gradescope.js';
import { counted } from '../../../reports/text/visible.js';
import type { ExportOptions } from '../../grading/exporting/gradescope/archive.js';
import { gradescopeArchive } from '../../grading/exporting/gradescope/archive.js';
import { sumOfPoints } from '../../model/summary.js';
import { printLines, printWarnings, writeOutput } from '../console.js';
import { UNFINISHED } from '../reporting/breakdown.js';

export async function exportAutograder(
  suite: string,
  { out, ...options }: ExportOptions & { out: string },
): Promise<void> {
  const unfinished = gradescopeReport(UNFINISHED);
  const { zip, rubric, warnings } = await gradescopeArchive(suite, { ...options, unfinished });
  printWarnings(warnings);
  writeOutput(out, zip);
  const points = sumOfPoints(rubric.tests.map(({ maxScore }) => maxScore));
  if (out !== '-')
    printLines([`Wrote ${out}: ${counted(rubric.tests.length, 'test')}, ${counted(points, 'point')}.`]);
}
