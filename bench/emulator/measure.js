import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const DEFAULT_BUILD = fileURLToPath(new URL('../../dist', import.meta.url));
const ROUNDS = 3;

/** The exports of some modules of a build, together. */
export async function loadModules(build, paths) {
  const load = (path) => import(pathToFileURL(resolve(build ?? DEFAULT_BUILD, `${path}.js`)).href);
  return Object.assign({}, ...(await Promise.all(paths.map(load))));
}

/** The parts of a build that these benchmarks drive. */
export function loadBuild(build) {
  // The emulator's own `emulate` comes after the API's, and so takes its place.
  return loadModules(build, [
    'harness/index',
    'reference/emulator/emulate',
    'reference/generator/generate',
    'reference/generator/learning/repertoire',
  ]);
}

/** A busy machine only ever adds time, so the least of a few rounds is the truest. */
function quickest(measure) {
  return Array.from({ length: ROUNDS }, measure).sort((a, b) => a.seconds - b.seconds)[0];
}

/** The CPU time of all threads, so that the engine's background compiling counts. */
export function timeAction(action) {
  return quickest(() => {
    const start = process.cpuUsage();
    const result = action();
    const { user, system } = process.cpuUsage(start);
    return { result, seconds: (user + system) / 1e6 };
  });
}

/** Node cannot ask for a child's CPU time, but the shell's `times` can. Its last line is the children's. */
export function timeCommand(command, input) {
  return quickest(() => {
    const script = '"$@" || exit; times >&2';
    const { status, stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', ...command], {
      input,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
    const times = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
    const seconds = times.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
    return { result: stdout, seconds };
  });
}

/** `baseline` and `ours` are rates in `unit`, so a higher ratio is better. `target` is the ratio to reach. */
export function row(name, unit, baseline, ours, target) {
  return { name, unit, baseline, ours, ratio: baseline === undefined ? undefined : ours / baseline, target };
}

export const MILLIONS = 'million instructions a second';

export function millionsASecond(steps, seconds) {
  return steps / seconds / 1e6;
}
