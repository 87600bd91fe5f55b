import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadBuild, MILLIONS, millionsASecond, row, timeAction, timeCommand } from './measure.js';

export const URCL_PROGRAMS = ['count', 'bubble', 'sieve'];
const STEPS = 1e9;
const FUZZED_PROGRAMS = 200;
const RUNS_FOR_EACH_PROGRAM = 3;

function pathOf(name) {
  return fileURLToPath(new URL(name, import.meta.url));
}

function inFolder(action) {
  const folder = mkdtempSync(join(tmpdir(), 'assay-bench-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each round is a whole run, which warms up and compiles anew. */
async function runFile(isa, file, build) {
  const { assemble, emulate, loadIsa, wordsOf } = await loadBuild(build);
  const program = assemble(loadIsa(isa), readFileSync(file, 'utf8'));
  const { result: run, seconds } = timeAction(() => emulate(program, { steps: STEPS }));
  if (run.ending === 'fault' || run.ending === 'step-limit')
    throw new Error(`${file} ended in a ${run.ending}.`);
  return { run, rate: millionsASecond(run.steps, seconds), words: () => wordsOf(program) };
}

function runInC(words) {
  return inFolder((folder) => {
    const interpreter = join(folder, 'ece350');
    execFileSync('cc', ['-O2', '-o', interpreter, pathOf('ece350.c')]);
    const { result, seconds } = timeCommand([interpreter], words.join('\n'));
    return { state: result, rate: millionsASecond(Number.parseInt(result, 10), seconds) };
  });
}

export async function ece350Loop({ build } = {}) {
  const { run, rate, words } = await runFile('ece350', pathOf('ece350.s'), build);
  const baseline = runInC(words());
  if (baseline.state !== [run.steps, ...run.machine.stored[0]].join(' ')) {
    throw new Error('The emulator and the C interpreter end in different states.');
  }
  return row('ece350 loop, against a switch interpreter in C', MILLIONS, baseline.rate, rate, 2);
}

export async function risc64Loop({ build } = {}) {
  const { assemble, loadIsa, wordsOf } = await loadBuild(build);
  const { rate } = await runFile('risc64', pathOf('risc64.s'), build);
  const baseline = runInC(wordsOf(assemble(loadIsa('ece350'), readFileSync(pathOf('ece350.s'), 'utf8'))));
  return row('risc64 loop, against the ece350 loop in C', MILLIONS, baseline.rate, rate, undefined);
}

/** What a peer takes to start, which is not held against it. */
function startingTime(peer) {
  return inFolder((folder) => {
    writeFileSync(join(folder, 'empty.urcl'), 'HLT\n');
    return timeCommand([...peer, join(folder, 'empty.urcl')]).seconds;
  });
}

/** `peer` is a command, as a list of arguments, that runs the file named after it. Without one there is no ratio. */
export async function urclProgram(name, { build, peer, target = 1.5 } = {}) {
  const file = pathOf(`../urcl/${name}.urcl`);
  const expected = JSON.parse(/Expected output: (".*")/.exec(readFileSync(file, 'utf8'))[1]);
  const { run, rate } = await runFile('urcl', file, build);
  if (run.machine.output !== expected) throw new Error(`${name}.urcl printed ${run.machine.output}`);
  if (!peer) return row(`URCL ${name}`, MILLIONS, undefined, rate, target);

  const { result, seconds } = timeCommand([...peer, file]);
  if (!result.includes(expected.trim())) throw new Error(`The peer's output for ${name}.urcl is wrong.`);
  const baseline = millionsASecond(run.steps, seconds - startingTime(peer));
  return row(`URCL ${name}, against the peer`, MILLIONS, baseline, rate, target);
}

/** The emulator's part in fuzzing. The baseline is the rate that fuzzing as a whole should reach. */
export async function shortRuns({ build, isa = 'ece350' } = {}) {
  const { emulate, generate, loadIsa, repertoireOf } = await loadBuild(build);
  const style = { length: 100, input: false, faults: false };
  const programs = generate(repertoireOf(loadIsa(isa)), style, 1, FUZZED_PROGRAMS);
  const { seconds } = timeAction(() => {
    for (const { program } of programs)
      for (let run = 0; run < RUNS_FOR_EACH_PROGRAM; run++) emulate(program);
  });
  const name = `${isa} programs of 100 instructions, each run three times`;
  return row(name, 'programs a second', 2000, programs.length / seconds, 1);
}
