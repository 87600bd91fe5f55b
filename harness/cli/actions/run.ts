import { jsonReport } from '../../../reports/files/json.js';
import { junitReport } from '../../../reports/files/junit.js';
import { terminalReport } from '../../../reports/terminal/terminal.js';
import type { SandboxMode } from '../../processes/sandbox.js';
import { exitCodeOf } from '../../results/summary.js';
import { runSuites } from '../../running/run.js';
import { forStudents } from '../../scoring/visibility.js';
import { loadSuites } from '../../suites/find.js';
import { loadTarget } from '../../targets/load.js';
import { printWarnings, usesColour, writeOutput } from '../console.js';
import { Progress } from '../progress.js';

export interface RunFlags {
  target: string;
  junit?: string;
  json?: string;
  filter?: string;
  tag?: string[];
  bail?: boolean;
  reveal?: boolean;
  diagnosis: boolean;
  waves?: string | true;
  deadline?: number;
  profile?: string;
  jobs?: number;
  sandbox: SandboxMode;
}

export async function run(names: string[], flags: RunFlags): Promise<void> {
  const suites = loadSuites(names);
  for (const suite of suites) printWarnings(suite.warnings);
  const target = await loadTarget(flags.target);
  const progress = new Progress('tests');
  const { filter, tag: tags, profile, jobs, sandbox, bail, diagnosis } = flags;
  const waves = flags.waves === true ? 'waves' : flags.waves;
  const deadline = flags.deadline && Math.max(0, flags.deadline - process.uptime());
  const onResult = (_result: unknown, done: number, total: number): void => progress.update(done, total);
  const options = {
    target,
    filter,
    tags,
    profile,
    jobs,
    sandbox,
    bail,
    diagnosis,
    waves,
    deadline,
    onResult,
  };
  const whole = await runSuites(suites, options).finally(() => progress.stop());
  const results = flags.reveal ? whole : forStudents(whole);

  // A report that takes standard output must have it to itself.
  const stream = flags.json === '-' || flags.junit === '-' ? process.stderr : process.stdout;
  stream.write(terminalReport(results, { colour: usesColour(stream) }));
  if (flags.json) writeOutput(flags.json, jsonReport(results));
  if (flags.junit) writeOutput(flags.junit, await junitReport(results));
  process.exitCode = exitCodeOf(results);
}
