import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { refuse } from '../../../reference/text/problems.js';
import { readSource } from '../../../reference/text/source.js';
import { auditReport } from '../../../reports/audit/terminal.js';
import { counted } from '../../../reports/text/visible.js';
import type { AuditOptions } from '../../analysis/auditing/audit.js';
import { auditSuites, type Suggestions } from '../../analysis/auditing/audit.js';
import { SUGGESTED_HEADING, suggestedSuites } from '../../analysis/auditing/suggested-suite.js';
import type { Audit } from '../../model/audit.js';
import { loadSuites } from '../../suites/find.js';
import { EXIT, printError, printWarnings, writeOutput } from '../console.js';
import { ProgressBar } from '../progress.js';

export interface AuditFlags extends Omit<AuditOptions, 'suggest'> {
  json?: string;
  minScore?: number;
  suggest?: string | true;
}

/** In `--suggest my-suite.yaml` the suite to audit is easily taken for the file to write. */
function checkReplaceable(file: string): void {
  if (file !== '-' && existsSync(file) && !readSource(file).text.startsWith(SUGGESTED_HEADING))
    refuse(undefined, `--suggest would overwrite ${file}, which it did not write`, 'Name another file.');
}

function writeSuggestions({ isas }: Audit, suggestions: readonly Suggestions[], wanted: string): void {
  const suites = suggestedSuites(suggestions, wanted);
  for (const { file } of suites) checkReplaceable(file);
  for (const [index, { file, text, tests }] of suites.entries()) {
    writeOutput(file, file === '-' && index > 0 ? `---\n${text}` : text);
    if (file !== '-') printError(`Wrote ${counted(tests, 'test')} to ${file}.`);
  }
  const survivors = isas.flatMap(({ mutation }) => mutation.survivors).length;
  const unserved = survivors - suggestions.flatMap(({ tests }) => tests).length;
  if (unserved > 0) printError(`The fuzzer found no test for ${counted(unserved, 'survivor')}.`);
  if (survivors === 0) printError('There is no test to suggest.');
}

function shortfalls({ isas }: Audit, least: number): string[] {
  return isas
    .filter(({ mutation }) => mutation.score < least)
    .map(
      ({ isa, mutation }) =>
        `The mutation score of ${isa} is ${mutation.score}%, below the ${least}% required.`,
    );
}

export async function audit(names: string[], flags: AuditFlags): Promise<void> {
  const { json, minScore = 0, fuzz, profile, jobs = availableParallelism() } = flags;
  const suggested = flags.suggest === true ? 'suggested.yaml' : flags.suggest;
  if (suggested && !fuzz) refuse(undefined, '--suggest needs the fuzzer, which --no-fuzz turns off');
  if (suggested && suggested === json) refuse(undefined, `--json and --suggest cannot both write to ${json}`);
  if (suggested) checkReplaceable(suggested);
  const suites = loadSuites(names);
  for (const suite of suites) printWarnings(suite.warnings);

  const progress = new ProgressBar('mutants');
  const onProgress = (done: number, total: number): void => progress.update(done, total);
  const options = { profile, fuzz, jobs, suggest: Boolean(suggested), onProgress };
  const { audit: result, suggestions } = await auditSuites(suites, options).finally(() => progress.stop());

  // A file that takes standard output must have it to itself.
  (json === '-' || suggested === '-' ? process.stderr : process.stdout).write(auditReport(result));
  if (json) writeOutput(json, `${JSON.stringify(result, null, 2)}\n`);
  if (suggested) writeSuggestions(result, suggestions, suggested);
  const low = shortfalls(result, minScore);
  for (const line of low) printError(line);
  process.exitCode = low.length > 0 ? EXIT.failed : EXIT.passed;
}
