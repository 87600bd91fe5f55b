import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileErrorReason } from '../../../reference/text/source.js';
import type { TestResult } from '../../model/results.js';
import type { Outcome, SimulatedTime, Write } from '../../model/target.js';
import type { TestEvidence } from '../../running/verdict.js';
import { addDiagnosis, failureOf, wasCutShort } from './failure.js';
import type { Reruns } from './reruns.js';
import { align } from './writes/changes.js';

export const MOST_WAVES = 20;
const LONGEST_NAME = 60;

/** Names may be alike, or hold anything, so a digest of the test's place keeps its file apart. */
function fileNameOf({ suite, name, file, line }: TestResult): string {
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? ['test'];
  const digest = createHash('sha256')
    .update(JSON.stringify([suite, name, file, line]))
    .digest('hex');
  return `${words.join('-').slice(0, LONGEST_NAME)}-${digest.slice(0, 8)}.vcd`;
}

function moment({ value, unit }: SimulatedTime): string {
  return `${value} ${unit}`;
}

function whereToLook(evidence: TestEvidence, outcome: Outcome): { words: string; write?: Write } {
  const failure = failureOf({ ...evidence, trial: { ...evidence.trial, outcome } });
  const wrong = failure?.wrong;
  if (wrong && wrong.kind !== 'missing' && wrong.found.time) {
    const { cycle, time } = wrong.found;
    return { words: ` Look at ${moment(time)} (cycle ${cycle}), the first wrong write.`, write: wrong.found };
  }
  if (failure && wrong?.due) {
    const { matched } = align(failure.trace, { writes: outcome.writes ?? [], state: undefined });
    const earlier = matched.filter(({ step }) => step.index < wrong.due.step.index);
    const write = earlier.sort((a, b) => b.write.cycle - a.write.cycle)[0]?.write;
    if (!write?.time) return { words: ' Look from 0 ns on: the very first write is missing.' };
    return {
      words: ` Look from ${moment(write.time)} (cycle ${write.cycle}) on, the last right write.`,
      write,
    };
  }
  return { words: outcome.endTime ? ` The run ends at ${moment(outcome.endTime)}.` : '' };
}

async function record(evidence: TestEvidence, folder: string, reruns: Reruns): Promise<void> {
  const { session, job } = evidence.trial;
  const file = join(folder, fileNameOf(evidence.result));
  const outcome = await reruns.run(session, { ...job, waves: resolve(file) });
  if (outcome?.waves === undefined) return;
  const { words, write } = whereToLook(evidence, outcome);
  addDiagnosis(evidence, { kind: 'waves', text: `The waveform is in ${file}.${words}`, cycle: write?.cycle });
}

function hasWaves({ result, trial: { outcome } }: TestEvidence): boolean {
  const isSimulated = outcome.writes !== undefined || outcome.endTime !== undefined;
  return (
    result.status === 'failed' && result.visibility === 'visible' && isSimulated && !wasCutShort(outcome)
  );
}

/** Runs failed tests again to keep their signals. A waveform shows the whole program, so a hidden test gets none. */
export async function keepWaves(
  evidence: readonly TestEvidence[],
  folder: string,
  reruns: Reruns,
): Promise<void> {
  const failed = evidence.filter(hasWaves);
  try {
    if (failed.length > 0) mkdirSync(folder, { recursive: true });
  } catch (error) {
    const text = `No waveform was kept in ${folder}: ${fileErrorReason(error)}.`;
    for (const each of failed) addDiagnosis(each, { kind: 'waves', text });
    return;
  }
  const text = `Only ${MOST_WAVES} waveforms are kept. For this one, run the test alone.`;
  for (const each of failed.slice(MOST_WAVES)) addDiagnosis(each, { kind: 'waves', text });
  await Promise.all(failed.slice(0, MOST_WAVES).map((each) => record(each, folder, reruns)));
}
