import { randomInt } from 'node:crypto';
import pc from 'picocolors';
import { loadIsa } from '../../../reference/loading/load.js';
import type { Isa } from '../../../reference/model/isa.js';
import { jsonReport } from '../../../reports/files/json.js';
import { junitReport } from '../../../reports/files/junit.js';
import { terminalReport } from '../../../reports/terminal/terminal.js';
import { explanationLines } from '../../../reports/text/explanation.js';
import { counted, visibleLine } from '../../../reports/text/visible.js';
import type { Campaign } from '../../analysis/fuzzing/campaign.js';
import type { FuzzResults } from '../../analysis/fuzzing/findings/results.js';
import { type FuzzRunOptions, fuzz } from '../../analysis/fuzzing/fuzz.js';
import type { TestResult } from '../../model/results.js';
import { exitCodeOf } from '../../model/summary.js';
import { isDescription } from '../../targets/description.js';
import { loadTarget } from '../../targets/load.js';
import { usesColour, writeOutput } from '../console.js';
import { ProgressBar } from '../progress.js';
import { type QueueFlags, queueOptionsOf } from '../queue.js';

const DEFAULT_SECONDS = 60;
const SEEDS = 1_000_000_000;
const EXIT_BY_SIGNAL = { SIGINT: 130, SIGTERM: 143 } as const;

export interface FuzzFlags extends QueueFlags, Omit<FuzzRunOptions, 'target' | 'against' | 'seed'> {
  target: string;
  against: string;
  seed?: number;
  time?: number;
  junit?: string;
  json?: string;
}

async function fuzzSomewhere(isa: Isa, options: FuzzRunOptions & QueueFlags): Promise<FuzzResults> {
  const queue = queueOptionsOf(options, 'fuzz');
  if (!queue) return fuzz(isa, options);
  const { fuzzOnWorkers } = await import('../../analysis/fuzzing/queued/campaign.js');
  return fuzzOnWorkers(isa, options, queue);
}

function runsInThisProcess(target: string): boolean {
  return target === 'reference' || isDescription(target);
}

function tallyText(programs: number, instructions: number, findings: number): string {
  return `${counted(programs, 'program')}, ${counted(instructions, 'instruction')} executed, ${counted(findings, 'finding')}`;
}

function findingText(result: TestResult, colour: boolean): string {
  const { red, bold, dim } = pc.createColors(colour);
  const heading = `${red('FOUND')} ${bold(visibleLine(result.name))} ${dim(`(after ${result.seconds.toFixed(1)} s)`)}`;
  // The message has said all that there is to say of one wrong value.
  const isSaid = result.differences.length === 1 && result.differences[0]?.kind !== 'output';
  const lines = [
    visibleLine(result.message),
    ...explanationLines(isSaid ? { ...result, differences: [] } : result),
  ];
  return `\n${[heading, ...lines.map((line) => `      ${line}`)].join('\n')}\n`;
}

function closingText(results: FuzzResults, findings: number, colour: boolean): string {
  const { seed, programs, instructions, ending } = results.fuzz;
  if (ending === 'build') return `\n${terminalReport(results, { colour })}`;
  const skipped = results.tests.filter(({ status }) => status === 'skipped').map(({ message }) => message);
  const notes = [...results.notes, ...skipped].map((note) => `note: ${visibleLine(note)}\n`);
  return `\n${notes.join('')}${tallyText(programs, instructions, findings)}; seed ${seed}\n`;
}

/** The first signal ends the campaign in good order. A second one finds no handler, and ends the process. */
function listenForSignals(): { signal: AbortSignal; stop(): void } {
  const controller = new AbortController();
  const stop = (): void => {
    for (const name of Object.keys(EXIT_BY_SIGNAL)) process.off(name, onSignal);
  };
  const onSignal = (name: keyof typeof EXIT_BY_SIGNAL): void => {
    controller.abort(EXIT_BY_SIGNAL[name]);
    stop();
  };
  for (const name of Object.keys(EXIT_BY_SIGNAL)) process.on(name, onSignal);
  return { signal: controller.signal, stop };
}

export async function fuzzCommand(name: string, flags: FuzzFlags): Promise<void> {
  const { seed = randomInt(SEEDS), runs } = flags;
  const seconds = flags.time ?? (runs === undefined ? DEFAULT_SECONDS : undefined);
  const isa = loadIsa(name);
  const [target, against] = [await loadTarget(flags.target), await loadTarget(flags.against)];
  // A report that takes standard output must have it to itself.
  const stream = flags.json === '-' || flags.junit === '-' ? process.stderr : process.stdout;
  const colour = usesColour(stream);
  stream.write(`${visibleLine(`Fuzzing ${target.name} against ${against.name} with seed ${seed}`)}\n`);

  const unit = runs === undefined ? 'seconds' : 'programs';
  const start = performance.now();
  const progress = new ProgressBar(unit);
  let found = 0;
  const onProgress = ({ programs, instructions }: Campaign): void => {
    const total = runs ?? Math.ceil(seconds ?? 0);
    const done = runs === undefined ? Math.floor((performance.now() - start) / 1000) : programs;
    progress.update(Math.min(done, total), total, tallyText(programs, instructions, found));
  };
  const onFinding = (result: TestResult): void => {
    progress.stop();
    found++;
    stream.write(findingText(result, colour));
  };
  const { signal, stop } = listenForSignals();
  const results = await fuzzSomewhere(isa, {
    ...flags,
    target,
    against,
    seed,
    seconds,
    signal,
    nameForThreads: [flags.target, flags.against].every(runsInThisProcess) ? name : undefined,
    onProgress,
    onFinding,
  }).finally(() => {
    progress.stop();
    stop();
  });

  stream.write(closingText(results, found, colour));
  if (flags.json) writeOutput(flags.json, jsonReport(results));
  if (flags.junit) writeOutput(flags.junit, await junitReport(results));
  process.exitCode = signal.aborted && found === 0 ? signal.reason : exitCodeOf(results);
}
