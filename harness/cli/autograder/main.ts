import { ftruncateSync, openSync, writeSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gradescopeReport } from '../../../reports/platforms/gradescope.js';
import { terminalReport } from '../../../reports/terminal/terminal.js';
import { isBreakdown } from '../../../reports/text/breakdown.js';
import { gradeSubmission } from '../../grading/exporting/gradescope/grade.js';
import { exitNow, printError } from '../console.js';
import { breakdownOf } from '../reporting/breakdown.js';

// An exported `run_autograder` starts this, with Gradescope's folder as its argument.
const root = resolve(process.argv[2] ?? '/autograder');
// It is opened now, since grading gives up the right to open it.
const resultsFile = openSync(join(root, 'results', 'results.json'), 'r+');

const ending = await gradeSubmission(root).catch((error) => breakdownOf(error));
const report = gradescopeReport(ending);
ftruncateSync(resultsFile);
writeSync(resultsFile, report);

// Only staff see what is printed.
if (isBreakdown(ending)) printError(ending.details);
else process.stdout.write(terminalReport(ending));
await exitNow();
