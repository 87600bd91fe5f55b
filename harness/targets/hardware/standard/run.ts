import type { Job, Outcome } from '../../../model/target.js';
import type { Simulation } from '../simulators/index.js';
import type { Bench } from './bench.js';
import { planEnding } from './ending.js';
import { cycleBudget, type Edges, inputFiles, presetsOf } from './inputs.js';
import { readOutcome } from './outcome.js';
import { surveyRun } from './survey.js';

/** What a test needs and the bench cannot do. */
function beyondBench(job: Job, { registers }: Bench): string | undefined {
  const { wanted, init, reference, program } = job;
  const isHidden = (name: string): boolean => !registers.some((register) => register.name === name);
  const unread = wanted.registers.find(isHidden);
  const unset = [...presetsOf(job).keys()].find(isHidden);
  if (unread !== undefined) return `cannot see ${unread}`;
  if (unset !== undefined) return `cannot preset ${unset}`;
  if (wanted.fault || reference.fault !== undefined) return 'cannot see a fault';
  if (wanted.output) return 'cannot see output';
  if (init.input !== undefined && init.input.length > 0) return 'cannot give input';
  if (program.entry !== program.isa.pc.reset) return 'can start a program only at the reset address';
  return undefined;
}

function unsupported(reason: string): Outcome {
  return { kind: 'unsupported', message: `the standard bench ${reason}` };
}

export async function runJob(job: Job, simulation: Simulation, bench: Bench, edges: Edges): Promise<Outcome> {
  const reason = beyondBench(job, bench);
  if (reason !== undefined) return unsupported(reason);
  const survey = surveyRun(job, bench);
  const ending = planEnding(job, bench.end, survey);
  if (!ending) return unsupported('has no room for the instructions that show the end of this program');
  const plan = { job, survey, ending, edges };
  const result = await simulation.run({
    files: inputFiles(plan, bench),
    cycles: cycleBudget(plan, bench),
    waves: job.waves,
  });
  return readOutcome(result, plan, bench);
}
